package dev.mathsies.internal.vm.tiering;

import dev.mathsies.internal.vm.FunctionInfo;
import dev.mathsies.internal.vm.interpreter.InstructionSite;
import dev.mathsies.internal.vm.interpreter.Interpreter;
import dev.mathsies.internal.vm.interpreter.OpHandler;
import dev.mathsies.internal.vm.interpreter.TypeSet;
import dev.mathsies.internal.vm.stack.LuaFrame;
import org.jspecify.annotations.Nullable;
import org.luaj.vm2.LuaValue;

/** A place where compiled code may take over from the interpreter: a function's start, a loop, or after a wait. */
public final class EntryPoint extends OpHandler {
    final FunctionInfo info;

    /** {@link LuaFrame#ENTERING} for the start of a call. */
    final int pc;

    /** The {@link TypeSet} seen in each live register. */
    final int[] types;

    /** Visits since it last had no code. */
    long hotness;

    /** {@link TieringPolicy}' measure of the compiled code's lead at the first of those visits, once there has been one. */
    long leadWhenCold = Long.MAX_VALUE;

    /** The hotness of the function's start at that time. */
    long callsWhenCold;

    /** How many times its code has been replaced for failing a guard. */
    int generation;

    public @Nullable CompilationUnit installed;

    public @Nullable CompilationUnit requested;

    public EntryPoint(FunctionInfo info, int pc, int live) {
        this.info = info;
        this.pc = pc;
        this.types = new int[live];
    }

    /**
     * Takes the frame's own depth. Part way through a call it gives what {@link TieringPolicy#enter} does. At the start it runs
     * the call, or gives back the frame if there is now compiled code to call instead.
     */
    @Override
    public LuaValue run(LuaFrame frame, InstructionSite site, int depth) {
        if (pc >= 0) {
            return frame.unwindIfParked(info.state.tiering.enter(this, frame, depth));
        }
        return info.state.tiering.warmCall(this, frame.registers) ? frame : Interpreter.run(frame, depth);
    }

    void observe(LuaValue[] registers) {
        for (int register = 0; register < types.length; register++) {
            types[register] |= TypeSet.of(registers[register]);
        }
    }

    int line() {
        return pc < 0 ? info.prototype.firstLine() : info.prototype.code().get(pc).line;
    }
}
