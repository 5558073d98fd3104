package dev.mathsies.internal.jit.codegen;

import static org.objectweb.asm.Opcodes.DADD;
import static org.objectweb.asm.Opcodes.IADD;
import static org.objectweb.asm.Opcodes.IFEQ;
import static org.objectweb.asm.Opcodes.IFGT;
import static org.objectweb.asm.Opcodes.IFNE;
import static org.objectweb.asm.Opcodes.IF_ACMPEQ;
import static org.objectweb.asm.Opcodes.IF_ICMPGE;
import static org.objectweb.asm.Opcodes.IF_ICMPGT;
import static org.objectweb.asm.Opcodes.IF_ICMPLE;
import static org.objectweb.asm.Opcodes.IF_ICMPLT;

import dev.mathsies.internal.code.Op;
import dev.mathsies.internal.jit.RuntimeSupport;
import dev.mathsies.internal.jit.bytecode.Assembler;
import dev.mathsies.internal.value.Num;
import dev.mathsies.internal.value.table.ArrayPart;
import dev.mathsies.internal.value.table.IterablePart;
import dev.mathsies.internal.value.table.Table;
import dev.mathsies.internal.vm.LuaState;
import dev.mathsies.internal.vm.interpreter.InstructionSite;
import dev.mathsies.internal.vm.interpreter.TypeSet;
import dev.mathsies.internal.vm.ops.Loops;
import java.util.List;
import org.luaj.vm2.LuaValue;
import org.objectweb.asm.Label;

/** Both types of {@code for}. */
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
        InstructionSite[] sites = cx.unit.sites;
        for (int pc = 1; pc < cx.unit.pc; pc++) {
            InstructionSite start = sites[pc];
            InstructionSite before = sites[pc - 1];
            if (start.op == Op.FOR_START
                    && start.d > cx.unit.pc
                    && start.a + 2 < cx.unit.types.length
                    && before.op == Op.MOVE
                    && before.a == start.a + 2
                    && before.kb instanceof Num
                    && !cx.region.isTarget(pc)) {
                registers.setConstant(before.a, before.kb);
            }
        }
    }

    void start() {
        InstructionSite site = cx.site;
        int types = 0;
        for (int i = 0; i < 3; i++) {
            types |= cx.likely(site.a + i, site.left);
        }
        if (types != TypeSet.INT && cx.skipIfUnreached(site.left)) {
            return;
        }
        if (types == TypeSet.NUMBER && cx.expects(site.right, TypeSet.INT)) {
            // Only loops that did not run were out of range, as in "for i = n * n, limit".
            for (int i = 0; i < 3; i++) {
                cx.guard(site.a + i, Representation.DOUBLE);
            }
            adjustForLua52(Representation.DOUBLE);
            skipIfEmpty(Representation.DOUBLE);
            types = canBe(site.a, TypeSet.INT) && canBe(site.a + 1, TypeSet.INT) && canBe(site.a + 2, TypeSet.INT)
                    ? TypeSet.INT
                    : types;
        }
        Representation representation = types == TypeSet.INT ? Representation.INT : Representation.DOUBLE;
        for (int i = 0; i < 3; i++) {
            if (TypeSet.only(types, TypeSet.NUMBER)) {
                cx.guard(site.a + i, representation);
            } else {
                registers.push(site.a + i);
                asm.push(i);
                asm.call(Loops.class, "control", LuaValue.class, int.class);
                cx.checkNotUnwinding();
                registers.store(site.a + i, Representation.ANY);
            }
        }
        for (int i = 0; i < 3; i++) {
            if (registers.at(site.a + i).constant == null) {
                registers.convert(site.a + i, representation);
            }
        }
        adjustForLua52(representation);
        skipIfEmpty(representation);
        registers.copy(site.a, site.a + 3);
    }

    /** See {@link Op#FOR_START}. Among ints only a step of 0 needs adjusting, which is left to the interpreter. */
    private void adjustForLua52(Representation representation) {
        int index = cx.site.a;
        boolean stepStays = registers.at(index + 2).constant instanceof Num step && step.value != 0;
        if (cx.site.c == 0 || (representation == Representation.INT && stepStays)) {
            return;
        }
        if (representation == Representation.INT) {
            registers.push(index + 2, representation);
            asm.jump(IFEQ, cx.deoptimize());
            return;
        }
        if (!stepStays) {
            registers.push(index + 2, representation);
            asm.call(Op.class, "lua52Step", double.class);
            registers.store(index + 2, representation);
        }
        registers.push(index, representation);
        registers.push(index + 2, representation);
        asm.call(Op.class, "lua52Index", double.class, double.class);
        registers.store(index, representation);
    }

    private void skipIfEmpty(Representation representation) {
        int index = cx.site.a;
        if (representation == Representation.INT && registers.at(index + 2).constant instanceof Num step) {
            registers.push(index, representation);
            registers.push(index + 1, representation);
            asm.jump(step.value >= 0 ? IF_ICMPGT : IF_ICMPLT, cx.flow.edge(cx.site.d));
            return;
        }
        pushControls(representation);
        asm.call(Loops.class, "continues", representation.type, representation.type, representation.type);
        asm.jump(IFEQ, cx.flow.edge(cx.site.d));
    }

    private void pushControls(Representation representation) {
        for (int i = 0; i < 3; i++) {
            registers.push(cx.site.a + i, representation);
        }
    }

    void head() {
        if (!new CountedLoops(cx).head()) {
            StepCode steps = new StepCode(cx);
            cx.flow.placeInnerHead(cx.pc);
            steps.leaveNowAndThen();
            steps.chargeIteration();
        }
    }

    void next() {
        if (!new CountedLoops(cx).next()) {
            boolean ints = true;
            for (int i = 0; i < 3; i++) {
                ints &= registers.representation(cx.site.a + i) == Representation.INT;
            }
            testAndAdvance(ints ? Representation.INT : Representation.DOUBLE);
        }
    }

    private void testAndAdvance(Representation representation) {
        int index = cx.site.a;
        Label ended = new Label();
        if (representation == Representation.INT
                && registers.at(index + 2).constant instanceof Num step
                && Math.abs(step.value) == 1) {
            registers.push(index, representation);
            registers.push(index + 1, representation);
            asm.jump(step.value > 0 ? IF_ICMPGE : IF_ICMPLE, ended);
        } else {
            pushControls(representation);
            asm.call(
                    RuntimeSupport.class,
                    "hasNextIteration",
                    representation.type,
                    representation.type,
                    representation.type);
            asm.jump(IFEQ, ended);
        }
        List<AbstractValue> before = registers.snapshot(index + 3);
        advance(cx, index, representation);
        cx.flow.jumpToInnerHead(cx.site.d);
        asm.place(ended);
        registers.restore(before);
        cx.flow.reachable = true;
    }

    static void advance(Context cx, int index, Representation representation) {
        Registers registers = cx.registers;
        registers.push(index, representation);
        registers.push(index + 2, representation);
        cx.asm.op(representation == Representation.INT ? IADD : DADD);
        registers.store(index, representation);
        registers.copy(index, index + 3);
    }

    void iterate() {
        InstructionSite site = cx.site;
        if (cx.skipIfUnreached(site.flags)) {
            return;
        }
        for (int i = 2; i < site.c; i++) {
            registers.setConstant(site.a + 4 + i, LuaValue.NIL);
        }
        boolean possible = cx.speculates() && canBe(site.a, TypeSet.OTHER) && canBe(site.a + 1, TypeSet.TABLE);
        int flags = site.flags & (InstructionSite.IPAIRS | InstructionSite.PAIRS | InstructionSite.IRREGULAR);
        if (possible && flags == InstructionSite.IPAIRS && canBe(site.a + 2, TypeSet.INT)) {
            iterateItems();
        } else if (possible && flags == InstructionSite.PAIRS) {
            iterateEntries();
        } else if (cx.sawOnly(InstructionSite.CALLED_CLOSURE) && canBe(site.a, TypeSet.CLOSURE)) {
            cx.guard(site.a, Representation.CLOSURE);
            new LuaCalls(cx).call(site.a, List.of(site.a + 1, site.a + 2));
            if (cx.flow.reachable) {
                endIfNil();
            }
        } else {
            iterateByCall();
        }
    }

    private boolean canBe(int register, int types) {
        return (registers.at(register).types() & types) != 0;
    }

    private void pushNextItem() {
        registers.push(cx.site.a + 1, Representation.TABLE);
        registers.push(registers.secondScratch, Representation.INT);
    }

    private void iterateItems() {
        InstructionSite site = cx.site;
        cx.guardSame(site.a, cx.state.nextItem);
        cx.guard(site.a + 1, Representation.TABLE);
        cx.guard(site.a + 2, Representation.INT);
        registers.push(site.a + 2, Representation.INT);
        asm.push(1);
        asm.op(IADD);
        registers.store(registers.secondScratch, Representation.INT);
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

    private Representation loadItem() {
        InstructionSite site = cx.site;
        if (site.flags == (InstructionSite.IPAIRS | InstructionSite.REFERENCE)) {
            asm.call(ArrayPart.class, "referenceAt", int.class);
        } else if (site.flags == (InstructionSite.IPAIRS | InstructionSite.PACKED)
                && TypeSet.only(site.secondResult, TypeSet.NUMBER)) {
            asm.call(ArrayPart.class, "numberAt", int.class);
            registers.store(registers.scratch, Representation.DOUBLE);
            IndexCode.pushIsNaN(cx, registers.scratch);
            asm.jump(IFGT, cx.deoptimize());
            registers.push(registers.scratch, Representation.DOUBLE);
            return Representation.DOUBLE;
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
        registers.push(cx.site.a + 3, Representation.INT);
    }

    private void iterateEntries() {
        InstructionSite site = cx.site;
        pushIteration();
        asm.call(
                Loops.class,
                "followsCursor",
                LuaState.class,
                LuaValue.class,
                LuaValue.class,
                LuaValue.class,
                int.class);
        asm.jump(IFEQ, cx.deoptimize());
        callOnCursor("advance");
        registers.store(site.a + 3, Representation.INT);
        registers.push(site.a + 3, Representation.INT);
        asm.jump(IFEQ, cx.flow.edge(site.d));
        callOnCursor("keyAt");
        registers.store(site.a + 4, Representation.ANY);
        registers.copy(site.a + 4, site.a + 2);
        if (site.c > 1) {
            callOnCursor("valueAt");
            registers.store(site.a + 5, Representation.ANY);
        }
    }

    private void callOnCursor(String method) {
        registers.push(cx.site.a + 1, Representation.TABLE);
        registers.push(cx.site.a + 3, Representation.INT);
        asm.call(IterablePart.class, method, int.class);
    }

    private void endIfNil() {
        int key = cx.site.a + 4;
        if (canBe(key, TypeSet.NIL)) {
            registers.push(key);
            asm.nil();
            asm.jump(IF_ACMPEQ, cx.flow.edge(cx.site.d));
        }
        registers.copy(key, cx.site.a + 2);
    }

    private void iterateByCall() {
        InstructionSite site = cx.site;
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
        registers.store(registers.scratch, Representation.MULTI);
        for (int i = 0; i < site.c; i++) {
            registers.push(registers.scratch);
            asm.push(i);
            asm.call(Loops.class, "valueOf", LuaValue.class, int.class);
            registers.store(site.a + 4 + i, Representation.ANY);
        }
        endIfNil();
        registers.push(registers.scratch);
        asm.call(Loops.class, "cursorOf", LuaValue.class);
        registers.store(site.a + 3, Representation.INT);
    }
}
