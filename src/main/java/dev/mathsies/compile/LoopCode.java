package dev.mathsies.compile;

import static org.objectweb.asm.Opcodes.DADD;
import static org.objectweb.asm.Opcodes.IADD;
import static org.objectweb.asm.Opcodes.IFEQ;
import static org.objectweb.asm.Opcodes.IFGT;
import static org.objectweb.asm.Opcodes.IFLT;
import static org.objectweb.asm.Opcodes.IFNE;
import static org.objectweb.asm.Opcodes.IF_ACMPEQ;
import static org.objectweb.asm.Opcodes.IF_ICMPGE;
import static org.objectweb.asm.Opcodes.IF_ICMPGT;
import static org.objectweb.asm.Opcodes.IF_ICMPLE;
import static org.objectweb.asm.Opcodes.IF_ICMPLT;

import dev.mathsies.code.Op;
import dev.mathsies.value.ArrayPart;
import dev.mathsies.value.Num;
import dev.mathsies.value.Table;
import dev.mathsies.vm.Kinds;
import dev.mathsies.vm.Loops;
import dev.mathsies.vm.LuaState;
import dev.mathsies.vm.Site;
import java.util.List;
import org.luaj.vm2.LuaValue;
import org.objectweb.asm.Label;

/** Both kinds of {@code for}. */
final class LoopCode {
    private final Context cx;
    private final Assembler asm;
    private final Registers registers;

    LoopCode(Context cx) {
        this.cx = cx;
        asm = cx.asm;
        registers = cx.registers;
    }

    /** Code that is entered inside numeric loops gets their steps from a frame, though most are constants. */
    void recoverConstantSteps() {
        Site[] sites = cx.unit.sites;
        for (int pc = 1; pc < cx.unit.pc; pc++) {
            Site start = sites[pc];
            Site before = sites[pc - 1];
            if (start.op == Op.FOR_START
                    && start.d > cx.unit.pc
                    && start.a + 2 < cx.unit.kinds.length
                    && before.op == Op.MOVE
                    && before.a == start.a + 2
                    && before.kb instanceof Num
                    && !cx.region.isTarget(pc)) {
                registers.setConstant(before.a, before.kb);
            }
        }
    }

    void start() {
        Site site = cx.site;
        int kinds = 0;
        for (int i = 0; i < 3; i++) {
            kinds |= cx.likely(site.a + i, site.left);
        }
        if (kinds != Kinds.INT && cx.skipIfUnreached(site.left)) {
            return;
        }
        if (kinds == Kinds.NUMBER && cx.expects(site.right, Kinds.INT)) {
            // Only loops that did not run were out of range, as in "for i = n * n, limit".
            for (int i = 0; i < 3; i++) {
                cx.require(site.a + i, Kind.DOUBLE);
            }
            skipIfEmpty(Kind.DOUBLE);
            kinds = canBe(site.a, Kinds.INT) && canBe(site.a + 1, Kinds.INT) && canBe(site.a + 2, Kinds.INT)
                    ? Kinds.INT
                    : kinds;
        }
        Kind kind = kinds == Kinds.INT ? Kind.INT : Kind.DOUBLE;
        for (int i = 0; i < 3; i++) {
            if (Kinds.only(kinds, Kinds.NUMBER)) {
                cx.require(site.a + i, kind);
            } else {
                registers.push(site.a + i);
                asm.push(i);
                asm.call(Loops.class, "control", LuaValue.class, int.class);
                cx.checkNotUnwinding();
                registers.store(site.a + i, Kind.ANY);
            }
        }
        for (int i = 0; i < 3; i++) {
            if (registers.at(site.a + i).constant == null) {
                registers.convert(site.a + i, kind);
            }
        }
        skipIfEmpty(kind);
        registers.copy(site.a, site.a + 3);
    }

    private void skipIfEmpty(Kind kind) {
        int index = cx.site.a;
        if (kind == Kind.INT && registers.at(index + 2).constant instanceof Num step) {
            registers.push(index, kind);
            registers.push(index + 1, kind);
            asm.jump(step.value >= 0 ? IF_ICMPGT : IF_ICMPLT, cx.flow.edge(cx.site.d));
            return;
        }
        pushControls(kind);
        asm.call(Loops.class, "continues", kind.type, kind.type, kind.type);
        asm.jump(IFEQ, cx.flow.edge(cx.site.d));
    }

    private void pushControls(Kind kind) {
        for (int i = 0; i < 3; i++) {
            registers.push(cx.site.a + i, kind);
        }
    }

    /** Whether a loop's head belongs to an innermost numeric loop that counts up in ints on every path. */
    private boolean isCounted(int head) {
        List<Content> contents = cx.region.contains(head) ? cx.region.contentsAt(head) : null;
        if (contents == null
                || !cx.unit.guesses
                || cx.unit.sites[head].failures > 0
                || head == 0
                || cx.unit.sites[head - 1].op != Op.FOR_START) {
            return false;
        }
        for (int pc = head + 1; pc < cx.unit.sites[head].d; pc++) {
            // Code that is entered in the middle of the loop has not passed the checks at its head.
            if (cx.unit.sites[pc].op == Op.LOOP || pc == cx.unit.pc) {
                return false;
            }
        }
        int index = cx.unit.sites[head - 1].a;
        return contents.get(index).kind == Kind.INT
                && contents.get(index + 1).kind == Kind.INT
                && contents.get(index + 2).constant instanceof Num step
                && step.value == 1;
    }

    /**
     * HotSpot frees a loop of bounds checks only if it looks like Java's own: tested at its head, against an exclusive
     * limit, with no other way out before the checks. So each turn but the first is charged at the end of the one
     * before, and the charge is refunded if there is no such turn.
     */
    void head() {
        int head = cx.pc;
        StepCode steps = new StepCode(cx);
        steps.leaveNowAndThen();
        if (!isCounted(head)) {
            steps.chargeTurn();
            return;
        }
        Site start = cx.unit.sites[head - 1];
        registers.push(start.a + 1, Kind.INT);
        asm.push(Context.SMALL);
        asm.jump(IF_ICMPGT, cx.wrongGuess());
        registers.push(start.a, Kind.INT);
        asm.push(-Context.SMALL);
        asm.jump(IF_ICMPLT, cx.wrongGuess());
        cx.countedHead = head;
        steps.chargeTurn();
        cx.flow.placeInnerHead(head);
        registers.copy(start.a, start.a + 3);
        registers.push(start.a, Kind.INT);
        registers.push(start.a + 1, Kind.INT);
        asm.push(1);
        asm.op(IADD);
        asm.jump(IF_ICMPGE, cx.flow.later(start.a, () -> {
            steps.addFuel(steps.costOfTurn(head));
            cx.flow.jump(start.d);
        }));
    }

    void next() {
        int index = cx.site.a;
        int head = cx.site.d;
        boolean ints = true;
        for (int i = 0; i < 3; i++) {
            ints &= registers.kind(index + i) == Kind.INT;
        }
        if (!ints || !isCounted(head)) {
            testAndAdvance(ints ? Kind.INT : Kind.DOUBLE);
            return;
        }
        int end = cx.pc + 1;
        StepCode steps = new StepCode(cx);
        steps.spend(steps.costOfTurn(head), IFLT, cx.flow.later(index + 3, () -> {
            steps.addFuel(steps.costOfTurn(head));
            registers.push(index, Kind.INT);
            registers.push(index + 1, Kind.INT);
            asm.jump(IF_ICMPGE, cx.flow.edge(end));
            advance(index, Kind.INT);
            cx.flow.jump(head);
        }));
        advance(index, Kind.INT);
        cx.flow.jumpToInnerHead(head);
    }

    private void testAndAdvance(Kind kind) {
        int index = cx.site.a;
        Label ended = new Label();
        if (kind == Kind.INT && registers.at(index + 2).constant instanceof Num step && Math.abs(step.value) == 1) {
            registers.push(index, kind);
            registers.push(index + 1, kind);
            asm.jump(step.value > 0 ? IF_ICMPGE : IF_ICMPLE, ended);
        } else {
            pushControls(kind);
            asm.call(Support.class, "hasNextTurn", kind.type, kind.type, kind.type);
            asm.jump(IFEQ, ended);
        }
        List<Content> before = registers.snapshot(index + 3);
        advance(index, kind);
        cx.flow.jump(cx.site.d);
        asm.place(ended);
        registers.restore(before);
        cx.flow.reachable = true;
    }

    private void advance(int index, Kind kind) {
        registers.push(index, kind);
        registers.push(index + 2, kind);
        asm.op(kind == Kind.INT ? IADD : DADD);
        registers.store(index, kind);
        registers.copy(index, index + 3);
    }

    void iterate() {
        Site site = cx.site;
        if (cx.skipIfUnreached(site.flags)) {
            return;
        }
        for (int i = 2; i < site.c; i++) {
            registers.setConstant(site.a + 4 + i, LuaValue.NIL);
        }
        boolean possible = cx.guesses() && canBe(site.a, Kinds.OTHER) && canBe(site.a + 1, Kinds.TABLE);
        int flags = site.flags & (Site.IPAIRS | Site.PAIRS | Site.IRREGULAR);
        if (possible && flags == Site.IPAIRS && canBe(site.a + 2, Kinds.INT)) {
            iterateItems();
        } else if (possible && flags == Site.PAIRS) {
            iterateEntries();
        } else if (cx.sawOnly(Site.CALLED_CLOSURE) && canBe(site.a, Kinds.CLOSURE)) {
            cx.require(site.a, Kind.CLOSURE);
            new LuaCalls(cx).call(site.a, List.of(site.a + 1, site.a + 2));
            if (cx.flow.reachable) {
                endIfNil();
            }
        } else {
            iterateByCall();
        }
    }

    private boolean canBe(int register, int kinds) {
        return (registers.at(register).kinds() & kinds) != 0;
    }

    private void pushNextItem() {
        registers.push(cx.site.a + 1, Kind.TABLE);
        registers.push(registers.secondScratch, Kind.INT);
    }

    private void iterateItems() {
        Site site = cx.site;
        cx.requireSame(site.a, cx.state.nextItem);
        cx.require(site.a + 1, Kind.TABLE);
        cx.require(site.a + 2, Kind.INT);
        registers.push(site.a + 2, Kind.INT);
        asm.push(1);
        asm.op(IADD);
        registers.store(registers.secondScratch, Kind.INT);
        pushNextItem();
        asm.call(Table.class, "lacks", int.class);
        asm.jump(IFNE, cx.flow.edge(site.d));
        if (site.c > 1) {
            pushNextItem();
            registers.store(site.a + 5, loadItem());
        }
        registers.copy(registers.secondScratch, site.a + 2);
        registers.copy(registers.secondScratch, site.a + 4);
    }

    private Kind loadItem() {
        Site site = cx.site;
        if (site.flags == (Site.IPAIRS | Site.REFERENCE)) {
            asm.call(ArrayPart.class, "referenceAt", int.class);
        } else if (site.flags == (Site.IPAIRS | Site.PACKED) && Kinds.only(site.secondResult, Kinds.NUMBER)) {
            asm.call(ArrayPart.class, "numberAt", int.class);
            registers.store(registers.scratch, Kind.DOUBLE);
            IndexCode.pushIsNaN(cx, registers.scratch);
            asm.jump(IFGT, cx.wrongGuess());
            registers.push(registers.scratch, Kind.DOUBLE);
            return Kind.DOUBLE;
        } else {
            asm.call(Table.class, "lookup", int.class);
        }
        return cx.checkLoaded(site.secondResult);
    }

    private void pushIteration() {
        cx.pushState();
        for (int i = 0; i < 3; i++) {
            registers.push(cx.site.a + i);
        }
        registers.push(cx.site.a + 3, Kind.INT);
    }

    private void iterateEntries() {
        Site site = cx.site;
        pushIteration();
        asm.call(
                Loops.class,
                "followsCursor",
                LuaState.class,
                LuaValue.class,
                LuaValue.class,
                LuaValue.class,
                int.class);
        asm.jump(IFEQ, cx.wrongGuess());
        callOnCursor("advance");
        registers.store(site.a + 3, Kind.INT);
        registers.push(site.a + 3, Kind.INT);
        asm.jump(IFEQ, cx.flow.edge(site.d));
        callOnCursor("keyAt");
        registers.store(site.a + 4, Kind.ANY);
        registers.copy(site.a + 4, site.a + 2);
        if (site.c > 1) {
            callOnCursor("valueAt");
            registers.store(site.a + 5, Kind.ANY);
        }
    }

    private void callOnCursor(String method) {
        registers.push(cx.site.a + 1, Kind.TABLE);
        registers.push(cx.site.a + 3, Kind.INT);
        asm.call(Table.class, method, int.class);
    }

    private void endIfNil() {
        int key = cx.site.a + 4;
        if (canBe(key, Kinds.NIL)) {
            registers.push(key);
            asm.nil();
            asm.jump(IF_ACMPEQ, cx.flow.edge(cx.site.d));
        }
        registers.copy(key, cx.site.a + 2);
    }

    private void iterateByCall() {
        Site site = cx.site;
        pushIteration();
        cx.pushCalleeDepth();
        asm.call(
                Loops.class,
                "iterate",
                LuaState.class,
                LuaValue.class,
                LuaValue.class,
                LuaValue.class,
                int.class,
                int.class);
        cx.checkNotUnwinding();
        registers.store(registers.scratch, Kind.PACK);
        for (int i = 0; i < site.c; i++) {
            registers.push(registers.scratch);
            asm.push(i);
            asm.call(Loops.class, "valueOf", LuaValue.class, int.class);
            registers.store(site.a + 4 + i, Kind.ANY);
        }
        endIfNil();
        registers.push(registers.scratch);
        asm.call(Loops.class, "cursorOf", LuaValue.class);
        registers.store(site.a + 3, Kind.INT);
    }
}
