package dev.mathsies.internal.border;

import org.luaj.vm2.LuaValue;

/** A Lua function with a Java body. {@link Pinning} makes a hidden copy of this class, so it must stay simple. */
public final class PinnedFunction extends JavaFunction {
    private final Body body;

    public PinnedFunction(Bridge bridge, Body body) {
        super(bridge);
        this.body = body;
    }

    @Override
    protected LuaValue run(LuaValue[] args) {
        if (state.execution.isOnSpareStack()) {
            return runOnHostThread(args);
        }
        try {
            return body.call(bridge, args);
        } catch (Throwable thrown) {
            throw translate(thrown);
        }
    }
}
