package dev.mathsies.internal.vm.tiering;

import dev.mathsies.internal.vm.fused.Superinstruction;
import dev.mathsies.internal.vm.interpreter.Interpreter;
import dev.mathsies.internal.vm.stack.LuaFrame;
import org.luaj.vm2.LuaValue;

/** Stands at an {@link EntryPoint} that has code, so that the interpreter needs no test for one. */
final class CompiledEntry extends Superinstruction {
    private final EntryPoint entry;

    CompiledEntry(EntryPoint entry) {
        this.entry = entry;
        countdown = 1;
    }

    @Override
    public int run(LuaFrame frame, int depth) {
        // It is never sampled.
        countdown = 1;
        frame.pc = entry.pc;
        LuaValue outcome = entry.info.state.tiering.enter(entry, frame, depth);
        return outcome == frame ? Interpreter.takeOver(frame, depth) : frame.stop(frame.unwindIfParked(outcome));
    }
}
