package dev.mathsies.internal.vm;

import dev.mathsies.internal.vm.error.ScriptError;
import org.jspecify.annotations.Nullable;
import org.luaj.vm2.LuaUserdata;
import org.luaj.vm2.LuaValue;

/**
 * The way into a state for a host that uses LuaJ's API, such as {@code LuaValue.call} or {@code LuaThread.resume}. The
 * host package implements it, so that those calls get the same checks and the same public errors as its own.
 */
public interface Gate {
    /** As {@link LuaState#call}, but it refuses a second thread, and throws no exception of an internal type. */
    LuaValue call(LuaValue function, LuaValue[] arguments);

    /** The engine's error behind one that {@link #call} threw, in any state, or null for any other exception. */
    @Nullable
    ScriptError originalOf(Throwable thrown);

    /** The state's own userdata for a Java object that LuaJ or another state has wrapped for reflection. */
    LuaValue adopt(LuaUserdata coerced);
}
