package dev.mathsies.internal.vm.fused;

import dev.mathsies.internal.vm.interpreter.InstructionSite;
import dev.mathsies.internal.vm.interpreter.Stepper;
import dev.mathsies.internal.vm.stack.LuaFrame;

/** One instruction that has no quicker form, or whose quicker form keeps missing. */
final class Unfused extends Superinstruction {
    private final InstructionSite site;
    private final int pc;

    Unfused(InstructionSite site, int pc) {
        this.site = site;
        this.pc = pc;
    }

    @Override
    public int run(LuaFrame frame, int depth) {
        return Stepper.perform(frame, site, pc, depth);
    }
}
