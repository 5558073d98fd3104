package dev.mathsies.vm;

import org.luaj.vm2.LuaValue;

/** A call that was put off until the Java stack was shallower. */
final class LastCall extends Frame {
    private final LuaState state;
    private final LuaValue function;
    private final LuaValue[] args;

    LastCall(LuaState state, LuaValue function, LuaValue[] args, int depth) {
        super(depth);
        this.state = state;
        this.function = function;
        this.args = args;
    }

    @Override
    LuaValue resume(LuaValue result, int depth) {
        return depth >= state.depthLimit ? Unwind.raising(state.overflow()) : Calls.call(state, function, args, depth);
    }
}
