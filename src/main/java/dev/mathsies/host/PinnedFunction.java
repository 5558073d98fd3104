package dev.mathsies.host;

import org.luaj.vm2.LuaValue;

/** A Lua function with a Java body. {@link Pinning} makes a hidden copy of this class, so it must stay simple. */
final class PinnedFunction extends JavaFunction {
    private final Body body;

    PinnedFunction(Instance instance, Body body) {
        super(instance);
        this.body = body;
    }

    @Override
    protected LuaValue run(LuaValue[] args) {
        try {
            return body.call(instance, args);
        } catch (Throwable thrown) {
            throw translate(thrown);
        }
    }
}
