package dev.mathsies.vm;

import org.jspecify.annotations.Nullable;
import org.luaj.vm2.LuaValue;

/** A place where compiled code may take over from the interpreter: a function's start, a loop, or after a wait. */
final class EntryPoint extends Action {
    final Routine routine;

    /** {@link LuaFrame#ENTERING} for the start of a call. */
    final int pc;

    /** The {@link Kinds} seen in each live register. */
    final int[] kinds;

    /** Visits since it last had no code. */
    long heat;

    /** {@link Tiers}' measure of the compiled code's lead at the first of those visits, once there has been one. */
    long leadWhenCold = Long.MAX_VALUE;

    /** The heat of the function's start at that time. */
    long callsWhenCold;

    /** How many times its code has been replaced for guessing wrongly. */
    int generation;

    @Nullable
    Unit installed;

    @Nullable
    Unit requested;

    EntryPoint(Routine routine, int pc, int live) {
        this.routine = routine;
        this.pc = pc;
        this.kinds = new int[live];
    }

    /**
     * Takes the frame's own depth. Part way through a call it gives what {@link Tiers#enter} does. At the start it runs
     * the call, or gives back the frame if there is now compiled code to call instead.
     */
    @Override
    LuaValue run(LuaFrame frame, Site site, int depth) {
        if (pc >= 0) {
            return frame.unwindIfParked(routine.state.tiers.enter(this, frame, depth));
        }
        return routine.state.tiers.warmCall(this, frame.registers) ? frame : Interpreter.run(frame, depth);
    }

    void observe(LuaValue[] registers) {
        for (int register = 0; register < kinds.length; register++) {
            kinds[register] |= Kinds.of(registers[register]);
        }
    }

    int line() {
        return pc < 0 ? routine.prototype.firstLine() : routine.prototype.code().get(pc).line;
    }
}
