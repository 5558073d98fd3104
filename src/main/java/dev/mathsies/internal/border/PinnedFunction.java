package dev.mathsies.internal.border;

import dev.mathsies.internal.vm.Deadline;
import org.jspecify.annotations.Nullable;
import org.luaj.vm2.LuaValue;

/** A Lua function with a Java body. {@link Pinning} makes a hidden copy of this class, so it must stay simple. */
public final class PinnedFunction extends JavaFunction {
    private final Body body;
    private final @Nullable Deadline deadline;

    public PinnedFunction(Bridge bridge, Body body) {
        super(bridge);
        this.body = body;
        deadline = state.meter.deadline;
    }

    @Override
    protected LuaValue run(LuaValue[] args) {
        if (state.execution.isOnSpareStack()) {
            return runOnHostThread(args);
        }
        try {
            if (deadline != null) {
                deadline.check();
            }
            return body.call(bridge, args);
        } catch (Throwable thrown) {
            throw translate(thrown);
        }
    }
}
