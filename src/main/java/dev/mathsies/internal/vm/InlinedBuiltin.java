package dev.mathsies.internal.vm;

import dev.mathsies.internal.vm.stack.JavaFrame;
import org.luaj.vm2.LuaValue;

/**
 * A {@link Builtin} that is one short function, not a library's switch, and so is worth inlining into compiled code.
 */
public abstract class InlinedBuiltin extends Builtin {
    protected InlinedBuiltin(LuaState state, String name) {
        super(state, name);
    }

    /** Declared again because compiled code keeps the inherited method from being inlined. */
    @Override
    public final LuaValue enter(LuaValue[] args, int depth) {
        return needsFrames(args) ? JavaFrame.pending(this, args, depth) : runAt(args, depth);
    }
}
