package dev.mathsies.internal.syntax;

import dev.mathsies.internal.code.Instruction;
import dev.mathsies.internal.code.Op;
import java.util.List;
import java.util.Objects;

/**
 * Generates the code of expressions.
 *
 * <p>A <em>target</em> is either the register of a local or the first free register. It is written last, so an
 * expression may read the local that it is assigned to.
 */
final class Expressions {
    /** As a number of results: all of them, in a multi-value. */
    static final int ALL = -1;

    private final Emitter out;
    private final Conditions conditions;

    Expressions(Emitter out) {
        this.out = out;
        conditions = new Conditions(out, this);
    }

    Conditions conditions() {
        return conditions;
    }

    /** Evaluates into a new temporary, which the expression stands for from then on. */
    int push(Expr e) {
        int register = out.top;
        into(e, register);
        e.kind = Expr.TEMPORARY;
        e.index = register;
        return register;
    }

    /**
     * Evaluates an operand, unless it is a constant or a local. As in LuaJIT, a local is read only when the instruction
     * runs, after any call in the other operands.
     */
    void prepare(Expr e) {
        if (e.kind != Expr.CONSTANT && e.kind != Expr.LOCAL && e.kind != Expr.TEMPORARY) {
            push(e);
        }
    }

    int register(Expr e) {
        if (e.kind == Expr.TEMPORARY) {
            return e.index;
        }
        return e.kind == Expr.LOCAL && !e.local().captured ? e.local().register : push(e);
    }

    int operand(Expr e) {
        return e.kind == Expr.CONSTANT ? Instruction.CONSTANT : register(e);
    }

    /** Emits an instruction whose B and C are two expressions, of which the first is prepared. */
    Instruction emit(Op op, int a, Expr first, Expr second, int line) {
        int c = operand(second);
        Instruction instruction = out.emit(op, a, operand(first), c, line);
        if (first.kind == Expr.CONSTANT) {
            instruction.kb = first.value;
        }
        if (second.kind == Expr.CONSTANT) {
            instruction.kc = second.value;
        }
        return instruction;
    }

    /** Emits an instruction whose B is an expression. */
    void emit(Op op, int a, Expr e, int line) {
        Instruction instruction = out.emit(op, a, operand(e), 0, line);
        if (e.kind == Expr.CONSTANT) {
            instruction.kb = e.value;
        }
    }

    void into(Expr e, int target) {
        int base = out.top;
        if (e.isChained()) {
            evaluateChainBelow(e);
            link(e, target, base);
            return;
        }
        switch (e.kind) {
            case Expr.CONSTANT -> emit(Op.MOVE, target, e, e.line);
            case Expr.TEMPORARY -> move(target, e.index, e.line);
            case Expr.LOCAL -> {
                if (e.local().upvalue >= 0) {
                    out.emit(Op.GET_UPVALUE, target, e.local().upvalue, 0, e.line);
                } else if (e.local().captured) {
                    out.emit(Op.GET_CAPTURED, target, e.local().register, 0, e.line);
                } else {
                    move(target, e.local().register, e.line);
                }
            }
            case Expr.UPVALUE -> out.emit(Op.GET_UPVALUE, target, e.index, 0, e.line);
            case Expr.GLOBAL -> out.emit(Op.GET_GLOBAL, target, 0, Instruction.CONSTANT, e.line).kc = e.value;
            case Expr.CDATA -> out.emit(Op.CDATA, target, (int) (e.bits >> 32), (int) e.bits, e.line).d = e.index;
            case Expr.VARARG -> out.emit(Op.VARARG, target, e.index, 1, e.line);
            case Expr.FUNCTION -> out.emit(Op.CLOSURE, target, e.index, 0, e.line);
            case Expr.PAGE -> {
                out.emit(Op.CLOSURE, target, out.children.size(), 0, e.line);
                out.children.add(e.page().placeholder());
            }
            case Expr.UNARY -> out.emit(e.op, target, register(e.right()), 0, e.line);
            case Expr.TABLE -> {
                new TableConstructor(out, this, e.items, e.line).generate(e.summary());
                move(target, base, e.line);
            }
            case Expr.CONCAT -> {
                for (int i = 0; i < e.items.size(); i++) {
                    push(e.items.get(i));
                }
                out.emit(Op.CONCAT, target, base, out.top - 1, e.line);
            }
            default -> conditions.logical(e, target);
        }
        out.wrote(target, base);
    }

    private void move(int target, int source, int line) {
        if (target != source) {
            out.emit(Op.MOVE, target, source, 0, line);
        }
    }

    /** If the left of a chained expression is chained too, makes it a temporary, from the far end up. */
    void evaluateChainBelow(Expr e) {
        int base = out.top;
        Expr link = e;
        while (link.left().isChained()) {
            link = link.left();
        }
        while (link != e) {
            link(link, base, base);
            link.kind = Expr.TEMPORARY;
            link.index = base;
            link = Objects.requireNonNull(link.parent);
        }
    }

    /** Generates one link of a chain, whose temporaries start at {@code base}. */
    private void link(Expr e, int target, int base) {
        switch (e.kind) {
            case Expr.ARITHMETIC -> {
                prepare(e.left());
                emit(e.op, target, e.left(), e.right(), e.line);
            }
            case Expr.INDEX -> {
                if (!isReadLate(e.left()) || !e.right().mayCall()) {
                    prepareObject(e.left());
                }
                emit(e.right().isString() ? Op.GET_FIELD : Op.GET_INDEX, target, e.left(), e.right(), e.line);
            }
            case Expr.COMPARISON -> conditions.comparison(e, target, base);
            default -> {
                call(e, Op.CALL, base, 1);
                move(target, base, e.line);
            }
        }
        out.wrote(target, base);
    }

    /**
     * Lua 5.2 reads an upvalue that is indexed only after the key and the value, as it does a local. That matters only if
     * those call a function, and otherwise the usual order makes quicker code.
     */
    boolean isReadLate(Expr object) {
        return out.lua52 && object.kind == Expr.UPVALUE && !object.parenthesized;
    }

    /** Prepares something to be indexed, which cannot stay a constant. */
    void prepareObject(Expr e) {
        if (e.kind != Expr.LOCAL && e.kind != Expr.TEMPORARY) {
            push(e);
        }
    }

    /** Stores a value under a key. The object and the key are prepared. */
    void store(Expr object, Expr key, Expr value, int line) {
        prepare(value);
        emit(key.isString() ? Op.SET_FIELD : Op.SET_INDEX, register(object), key, value, line);
    }

    private void call(Expr e, Op op, int base, int results) {
        Expr method = e.right;
        if (method != null) {
            out.emit(Op.METHOD, base, register(e.left()), Instruction.CONSTANT, method.line).kc = method.value;
            out.setTop(base + 2);
        } else if (e.left().kind != Expr.TEMPORARY) {
            push(e.left());
        }
        boolean open = pushAll(e.items);
        out.emit(op, base, out.top - base - 1, results, e.line).open = open;
        out.setTop(base + (results == ALL ? 1 : results));
    }

    void tailCall(Expr e) {
        int base = out.top;
        evaluateChainBelow(e);
        call(e, Op.TAIL_CALL, base, ALL);
    }

    /** Pushes some or {@link #ALL} results of a call or of {@code ...}. */
    void pushResults(Expr e, int results) {
        int base = out.top;
        if (e.kind == Expr.CALL) {
            evaluateChainBelow(e);
            call(e, Op.CALL, base, results);
        } else if (results != 0) {
            out.emit(Op.VARARG, base, e.index, results, e.line);
            out.setTop(base + (results == ALL ? 1 : results));
        }
    }

    /** Pushes a list, and tells whether its last register is a multi-value. */
    boolean pushAll(List<Expr> list) {
        for (int i = 0; i < list.size(); i++) {
            Expr e = list.get(i);
            if (i == list.size() - 1 && e.isMultiple()) {
                pushResults(e, ALL);
                return true;
            }
            push(e);
        }
        return false;
    }

    /** Pushes a list, cut or filled with nil to a length. */
    void pushExactly(List<Expr> list, int length, int line) {
        int end = out.top + length;
        for (int i = 0; i < list.size(); i++) {
            Expr e = list.get(i);
            if (i == list.size() - 1 && e.isMultiple()) {
                pushResults(e, Math.max(0, end - out.top));
            } else {
                push(e);
            }
        }
        if (out.top < end) {
            out.emit(Op.NIL, out.top, end - out.top, 0, line);
        }
        out.setTop(end);
    }
}
