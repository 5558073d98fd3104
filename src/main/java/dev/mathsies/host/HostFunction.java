package dev.mathsies.host;

import org.jspecify.annotations.Nullable;

/** A Java function that scripts can call with any arguments. {@link Mod#toLua} makes a Lua function of it. */
@FunctionalInterface
public interface HostFunction {
    /**
     * Runs on the script's thread.
     *
     * @return anything that {@link Mod#toLua} takes, LuaJ's {@code Varargs} for several values, or {@link Mod#yielding}
     * @throws Exception which becomes a Lua error that keeps it as its cause
     */
    @Nullable
    Object call(Arguments arguments) throws Exception;
}
