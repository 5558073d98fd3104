package dev.mathsies.internal.vm;

import dev.mathsies.internal.NotInlined;
import dev.mathsies.internal.value.Failure;
import dev.mathsies.internal.value.MultiValue;
import dev.mathsies.internal.value.Num;
import dev.mathsies.internal.vm.error.ArgumentError;
import dev.mathsies.internal.vm.gc.Marker;
import dev.mathsies.internal.vm.gc.Traceable;
import dev.mathsies.internal.vm.stack.JavaFrame;
import dev.mathsies.internal.vm.stack.Unwind;
import org.luaj.vm2.LuaValue;

/**
 * A Lua function written in Java. Those of the standard libraries extend {@code LibraryFunction}, which adds a
 * declaration and a quicker way in for compiled code.
 *
 * <p>One subclass usually serves many functions, since each lambda or class costs start-up time.
 */
public abstract class Builtin extends StateFunction implements Traceable {
    public final LuaState state;
    public final String name;

    protected Builtin(LuaState state, String name) {
        this.state = state;
        this.name = name;
    }

    /**
     * Does the work. The arguments are {@link MultiValue#canonical}, and the array must not be written; {@link Args}
     * checks them. The result is a multi-value of canonical values, so every number in it is a {@link Num}. To fail,
     * throw a {@link Failure} or an {@link ArgumentError}. To call Lua, use {@link LuaState#call} and its neighbours.
     */
    protected abstract LuaValue run(LuaValue[] args);

    /**
     * Whether the callers' frames must be on the heap first, which is slower. That is so for a function that needs
     * their closures or locals, collects garbage, or runs a whole chunk. Their names and lines can be had without it.
     */
    protected boolean needsFrames(LuaValue[] args) {
        return false;
    }

    /**
     * Whether a call with up to three arguments, whatever they are, has no effect, charges nothing and calls no Lua.
     */
    public boolean isPure() {
        return false;
    }

    /** Whether the game supplied it, and not the runtime. */
    public boolean isHosts() {
        return false;
    }

    /** The bare call of a function that {@link #isPure}. It may throw. */
    public final LuaValue runPure(LuaValue[] args) {
        return run(args);
    }

    /** A function that holds values, such as an iterator, overrides this. */
    @Override
    public void trace(Marker marker) {}

    @Override
    final LuaState owner() {
        return state;
    }

    @Override
    public final String name() {
        return name;
    }

    /** The call from Lua code: gives a multi-value or an {@link Unwind}, and never throws. */
    @NotInlined
    public LuaValue enter(LuaValue[] args, int depth) {
        return needsFrames(args) ? JavaFrame.pending(this, args, depth) : runAt(args, depth);
    }

    public final LuaValue runAt(LuaValue[] args, int depth) {
        state.execution.depth = depth;
        state.execution.activity = Activity.LIBRARY;
        try {
            int invalidations = state.debug.invalidations();
            LuaValue result = run(args);
            if (state.meter.urgent) {
                return Unwind.collect(result);
            }
            return state.debug.invalidations() == invalidations ? result : Unwind.leaveCode(result);
        } catch (Throwable thrown) {
            return JavaFrame.failed(this, thrown, depth);
        } finally {
            state.execution.activity = Activity.LUA;
        }
    }
}
