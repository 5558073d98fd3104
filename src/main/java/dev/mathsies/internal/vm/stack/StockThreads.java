package dev.mathsies.internal.vm.stack;

import dev.mathsies.internal.value.table.GlobalsView;
import dev.mathsies.internal.vm.HostTask;
import dev.mathsies.internal.vm.LuaState;
import org.jspecify.annotations.Nullable;
import org.luaj.vm2.LuaError;
import org.luaj.vm2.LuaThread;
import org.luaj.vm2.LuaValue;
import org.luaj.vm2.Varargs;

/**
 * Lets a function yield from {@code new LuaThread(globals, function)}. LuaJ runs that on a Java thread, which blocks to
 * yield. The function runs in a {@link Coroutine}, and the thread blocks only between resumes, when it holds no state.
 */
public final class StockThreads {
    private StockThreads() {}

    /** The thread of LuaJ's that the host is resuming, if no script has been entered since; else null. */
    public static @Nullable LuaThread resumed(LuaState state) {
        GlobalsView globals = state.shapes.globalsView;
        LuaThread thread = globals == null ? null : globals.running;
        return thread == null || thread instanceof Coroutine || thread.isMainThread() || state.isRunning()
                ? null
                : thread;
    }

    /** Runs a thread's function to its end. */
    public static Varargs run(LuaState state, LuaThread thread, Varargs arguments) {
        LuaThread coroutine = (LuaThread) state.callFromHost(new HostTask(state, null) {
            @Override
            protected LuaValue run(LuaValue[] args) {
                return new Coroutine(state, thread.state.function);
            }
        });
        Varargs results = coroutine.resume(arguments);
        while (coroutine.state.status != LuaThread.STATUS_DEAD) {
            results = coroutine.resume(thread.state.lua_yield(results.subargs(2)));
        }
        if (!results.arg1().toboolean()) {
            throw new LuaError(results.arg(2));
        }
        return results.subargs(2);
    }
}
