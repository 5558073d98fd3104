package dev.mathsies.internal.vm.stack;

import dev.mathsies.internal.vm.LuaState;
import dev.mathsies.internal.vm.ops.Calls;
import org.luaj.vm2.LuaValue;

/** A call that was put off until the Java stack was shallower. */
public final class DeferredCall extends Frame {
    private final LuaState state;
    private final LuaValue function;
    private final LuaValue[] args;

    public DeferredCall(LuaState state, LuaValue function, LuaValue[] args, int depth) {
        super(depth);
        this.state = state;
        this.function = function;
        this.args = args;
    }

    @Override
    public LuaValue resume(LuaValue result, int depth) {
        return depth >= state.execution.depthLimit()
                ? Unwind.raising(state.execution.overflow())
                : Calls.call(state, function, args, depth);
    }
}
