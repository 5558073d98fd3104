package dev.mathsies.internal.jit.codegen;

import static org.objectweb.asm.Opcodes.DUP;
import static org.objectweb.asm.Opcodes.GOTO;
import static org.objectweb.asm.Opcodes.IFEQ;
import static org.objectweb.asm.Opcodes.IFLT;
import static org.objectweb.asm.Opcodes.IFNE;
import static org.objectweb.asm.Opcodes.IFNONNULL;
import static org.objectweb.asm.Opcodes.ISUB;
import static org.objectweb.asm.Opcodes.POP;

import dev.mathsies.internal.jit.bytecode.Assembler;
import dev.mathsies.internal.vm.Meter;
import dev.mathsies.internal.vm.stack.LuaFrame;
import dev.mathsies.internal.vm.tiering.CompilationUnit;
import org.objectweb.asm.Label;
import org.objectweb.asm.Opcodes;

/** Charges steps exactly as the interpreter does. */
final class StepCode {
    /** In a unit that is entered part way, after its closure, depth and frame. */
    private static final int ITERATIONS_LOCAL = 3;

    private final Context cx;
    private final Assembler asm;

    StepCode(Context cx) {
        this.cx = cx;
        asm = cx.asm;
    }

    private void pushSpareSlices() {
        asm.constant(cx.state.meter);
        asm.get(Meter.class, "spareSlices");
    }

    void allowIterations() {
        if (cx.unit.isLoop()) {
            asm.constant(cx.unit);
            asm.call(CompilationUnit.class, "iterationsForThisEntry");
            asm.store(int.class, ITERATIONS_LOCAL);
        }
    }

    /** See {@link CompilationUnit#iterationsForThisEntry}. */
    void leaveNowAndThen() {
        if (cx.pc == cx.unit.pc) {
            asm.load(int.class, ITERATIONS_LOCAL);
            asm.push(1);
            asm.op(ISUB);
            // The mask keeps HotSpot from taking this for the loop's own counter.
            asm.push(Short.MAX_VALUE);
            asm.op(Opcodes.IAND);
            asm.op(DUP);
            asm.store(int.class, ITERATIONS_LOCAL);
            asm.jump(IFEQ, cx.exits.to(cx.pc, CompilationUnit.Reason.END, SideExits.Stack.EMPTY));
        }
    }

    int costOfIteration(int head) {
        return Meter.stepsFor(cx.unit.sites[head].d - head);
    }

    /** Leaves the meter and the sum on the stack. */
    private void pushFuelPlus(int amount) {
        asm.constant(cx.state.meter);
        asm.op(DUP);
        asm.get(Meter.class, "fuel");
        asm.pushLong(amount);
        asm.op(Opcodes.LADD);
    }

    void addFuel(int amount) {
        pushFuelPlus(amount);
        asm.put(Meter.class, "fuel");
    }

    /** Adds the {@link Meter#overdraft} to the fuel on the stack. */
    void addOverdraft() {
        asm.constant(cx.state.meter);
        asm.call(Meter.class, "overdraft");
        asm.op(Opcodes.LADD);
    }

    /** Takes fuel for a loop, and jumps by the sign of what it has left. */
    void spend(int steps, int opcode, Label target) {
        pushFuelPlus(-steps);
        asm.op(Opcodes.DUP2_X1);
        asm.put(Meter.class, "fuel");
        addOverdraft();
        asm.op(Opcodes.LCONST_0);
        asm.op(Opcodes.LCMP);
        asm.jump(opcode, target);
    }

    private void leaveIfUnwinding(int pc) {
        asm.op(DUP);
        asm.jump(IFNONNULL, cx.exits.to(pc, CompilationUnit.Reason.RESULT, SideExits.Stack.RESULT));
        asm.op(POP);
    }

    void chargeCall() {
        asm.constant(cx.state.meter);
        asm.push(cx.unit.info.steps);
        if (cx.caller == null) {
            cx.pushOwnDepth();
            asm.pushLong(cx.markAt(LuaFrame.ENTERING));
            asm.call(Meter.class, "spendOrPoll", int.class, int.class, long.class);
            leaveIfUnwinding(LuaFrame.ENTERING);
            return;
        }
        asm.call(Meter.class, "spendInline", int.class);
        Label fuelled = new Label();
        asm.jump(IFNE, fuelled);
        poll(LuaFrame.ENTERING);
        asm.place(fuelled);
    }

    private void poll(int pc) {
        asm.constant(cx.state.meter);
        cx.pushCalleeDepth(pc);
        asm.call(Meter.class, "poll", int.class);
        leaveIfUnwinding(pc);
    }

    /**
     * With new fuel the step is refunded and the iteration starts again. HotSpot then sees an outer loop that refuels,
     * and an inner one out of which it can move loads and checks. It would not inline a method at so rare a place.
     */
    void chargeIteration() {
        int pc = cx.pc;
        int steps = costOfIteration(pc);
        spend(steps, IFLT, cx.flow.slowPath(cx.site.live, new SlowPath() {
            @Override
            void write() {
                Label noSpare = new Label();
                Label fuelled = new Label();
                pushSpareSlices();
                asm.jump(IFEQ, noSpare);
                asm.constant(cx.state.meter);
                asm.get(Meter.class, "interrupted");
                asm.jump(IFNE, noSpare);
                asm.constant(cx.state.meter);
                pushSpareSlices();
                asm.push(1);
                asm.op(ISUB);
                asm.put(Meter.class, "spareSlices");
                addFuel(Meter.DEFAULT_SLICE);
                asm.jump(GOTO, fuelled);
                asm.place(noSpare);
                poll(pc);
                asm.place(fuelled);
                addFuel(steps);
                cx.flow.jump(pc);
            }
        }));
    }
}
