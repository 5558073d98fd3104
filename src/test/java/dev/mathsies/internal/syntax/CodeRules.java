package dev.mathsies.internal.syntax;

import dev.mathsies.internal.code.Instruction;
import dev.mathsies.internal.code.Listing;
import dev.mathsies.internal.code.Op;
import dev.mathsies.internal.code.Prototype;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;

/** Follows every path through a function, to check what {@link Op} and {@link Instruction#live} promise. */
public final class CodeRules {
    private enum Content {
        NOTHING,
        VALUE,
        CAPTURE,
        PACK
    }

    private final Prototype function;
    private final Content[][] before;
    private final Deque<Integer> work = new ArrayDeque<>();
    private Content[] now = {};
    private int pc;

    private CodeRules(Prototype function) {
        this.function = function;
        before = new Content[function.code().size()][];
    }

    public static void check(Prototype placed) {
        Prototype function = placed.page() == null ? placed : placed.page().generate();
        new CodeRules(function).run();
        function.children().forEach(CodeRules::check);
    }

    private void run() {
        now = new Content[function.registers()];
        Arrays.fill(now, Content.NOTHING);
        write(0, function.parameters(), Content.VALUE);
        write(function.parameters(), function.vararg() ? 1 : 0, Content.PACK);
        flowTo(0);
        while (!work.isEmpty()) {
            pc = work.pop();
            now = before[pc].clone();
            Instruction i = function.code().get(pc);
            for (Prototype.LocalVariable local : function.locals()) {
                require(pc < local.start() || pc >= local.end() || local.register() < i.live, "a local is not live");
            }
            require(i.line > 0, "no line");
            if (step(i)) {
                flowTo(pc + 1);
            }
        }
    }

    /** Tells whether the next instruction can follow. */
    private boolean step(Instruction i) {
        read(i);
        switch (i.op) {
            case SET_UPVALUE, SET_CAPTURED, SET_GLOBAL, SET_FIELD, SET_INDEX, SET_LIST, LOOP -> {}
            case NIL -> write(i.a, i.b, Content.VALUE);
            case CAPTURE -> write(i.a, 1, Content.CAPTURE);
            case METHOD -> write(i.a, 2, Content.VALUE);
            case CALL, TAIL_CALL, VARARG -> {
                if (i.op != Op.VARARG) {
                    write(i.a, i.b + 1, Content.NOTHING);
                }
                write(i.a, i.c < 0 ? 1 : i.c, i.c < 0 ? Content.PACK : Content.VALUE);
            }
            case CONCAT -> {
                write(i.b, i.c - i.b + 1, Content.NOTHING);
                write(i.a, 1, Content.VALUE);
            }
            case JUMP -> jump(i, i.d <= pc);
            case TEST, EQUAL, LESS, LESS_EQUAL -> jump(i, false);
            case FOR_START -> {
                jump(i, false);
                write(i.a + 3, 1, Content.VALUE);
            }
            case FOR_NEXT -> {
                write(i.a + 3, 1, Content.VALUE);
                jump(i, true);
                write(i.a + 3, 1, Content.NOTHING);
            }
            case ITERATE -> {
                jump(i, false);
                write(i.a + 4, i.c, Content.VALUE);
            }
            case RETURN -> {}
            default -> write(i.a, 1, Content.VALUE);
        }
        return i.op != Op.JUMP && i.op != Op.RETURN;
    }

    private void read(Instruction i) {
        switch (i.op) {
            case MOVE, SET_UPVALUE -> operand(i.b);
            case CAPTURE -> value(i.a);
            case GET_CAPTURED -> holds(i.b, Content.CAPTURE);
            case SET_CAPTURED -> {
                holds(i.a, Content.CAPTURE);
                operand(i.b);
            }
            case SET_GLOBAL -> operand(i.c);
            case NEGATE, NOT, LENGTH, TEST -> value(i.b);
            case GET_FIELD, GET_INDEX, METHOD -> {
                value(i.b);
                operand(i.c);
            }
            case SET_FIELD, SET_INDEX -> {
                value(i.a);
                operand(i.b);
                operand(i.c);
            }
            case ADD, SUB, MUL, DIV, MOD, POW, EQUAL, LESS, LESS_EQUAL -> {
                operand(i.b);
                operand(i.c);
            }
            case NEW_RECORD, NEW_LIST -> {
                require(i.b >= 1 && i.b <= 32, "bad length");
                list(i.a, i.b, i.open);
            }
            case RETURN -> list(i.a, i.b, i.open);
            case SET_LIST, CALL, TAIL_CALL -> list(i.a, i.b + 1, i.open);
            case CONCAT -> list(i.b, i.c - i.b + 1, false);
            case FOR_START, FOR_NEXT -> list(i.a, 3, false);
            case ITERATE -> list(i.a, 4, false);
            case VARARG -> holds(i.b, Content.PACK);
            case CLOSURE ->
                function.children().get(i.b).captures().stream()
                        .filter(Prototype.UpvalueSource::fromRegister)
                        .forEach(capture -> holds(capture.index(), Content.CAPTURE));
            default -> {}
        }
    }

    private void jump(Instruction i, boolean back) {
        require(back == (i.d <= pc), "jumps the wrong way");
        Instruction target = function.code().get(i.d);
        require(!back || (target.op == Op.LOOP && target.d > pc), "goes back to something other than its loop");
        flowTo(i.d);
    }

    private void flowTo(int target) {
        Content[] arriving = now.clone();
        int live = function.code().get(target).live;
        Arrays.fill(arriving, live, arriving.length, Content.NOTHING);
        require(!Arrays.asList(arriving).subList(0, live).contains(Content.NOTHING), "a live register is unwritten");
        if (before[target] == null) {
            before[target] = arriving;
            work.push(target);
        }
        require(Arrays.equals(before[target], arriving), "paths disagree");
    }

    private void write(int first, int count, Content content) {
        require(first + count <= now.length, "too few registers");
        Arrays.fill(now, first, first + count, content);
    }

    private void list(int first, int count, boolean open) {
        for (int n = 0; n < count; n++) {
            holds(first + n, open && n == count - 1 ? Content.PACK : Content.VALUE);
        }
    }

    private void operand(int register) {
        if (register != Instruction.CONSTANT) {
            value(register);
        }
    }

    private void value(int register) {
        holds(register, Content.VALUE);
    }

    private void holds(int register, Content content) {
        require(register >= 0 && now[register] == content, "a register holds the wrong thing");
    }

    private void require(boolean holds, String problem) {
        if (!holds) {
            throw new AssertionError(problem + " at " + pc + " of\n" + Listing.of(function));
        }
    }
}
