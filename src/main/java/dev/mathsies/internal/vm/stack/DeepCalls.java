package dev.mathsies.internal.vm.stack;

import dev.mathsies.internal.SpareStack;
import dev.mathsies.internal.StackProbe;
import dev.mathsies.internal.vm.LuaState;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.luaj.vm2.LuaValue;

/**
 * Finds Java stack for calls that go past {@link ShadowStack#mostLevels}, the levels that any thread is taken to have.
 * Only Java code that has called Lua, such as {@code gsub} inside {@code gsub}, can get there, since its frames cannot
 * move to the heap. Such a call stays on the host's thread if that has room, and otherwise goes on in a
 * {@link SpareStack}.
 */
final class DeepCalls {
    /** One probe answers for this many further levels. */
    private static final int LEVELS_PER_PROBE = 96;

    /** What those levels can take, with the deepest library function on top, before the JVM has compiled any of it. */
    private static final int BYTES_PER_PROBE = 128 << 10;

    /** Running out of stack half way through a switch would leave both threads waiting. */
    private static final int BYTES_TO_SWITCH = 2 << 10;

    private final LuaState state;
    private @Nullable SpareStack spare;

    /** The host's call that the next two fields describe. Another may come on another thread, or from deeper in one. */
    private int probedCall;

    private int highestSafeLevel;
    private int lowestUnsafeLevel = Integer.MAX_VALUE;

    DeepCalls(LuaState state) {
        this.state = state;
    }

    /** Runs a trampoline that starts past the usual levels. */
    LuaValue run(Trampoline trampoline, LuaValue unwind, int level) {
        if (isOnSpare() || hasRoomAt(level)) {
            return trampoline.run(unwind);
        }
        if (!StackProbe.hasBytes(BYTES_TO_SWITCH)) {
            // The host's own functions have filled its thread, and they may run nowhere else.
            throw state.execution.overflow();
        }
        if (spare == null) {
            spare = new SpareStack(state.guard);
        }
        return spare.switchTo(() -> trampoline.run(unwind));
    }

    private boolean hasRoomAt(int level) {
        if (probedCall != state.shapes.hostCalls) {
            probedCall = state.shapes.hostCalls;
            highestSafeLevel = 0;
            lowestUnsafeLevel = Integer.MAX_VALUE;
        }
        if (level > highestSafeLevel && level < lowestUnsafeLevel) {
            if (StackProbe.hasBytes(BYTES_PER_PROBE)) {
                highestSafeLevel = level + LEVELS_PER_PROBE;
            } else {
                lowestUnsafeLevel = level;
            }
        }
        return level <= highestSafeLevel;
    }

    boolean isOnSpare() {
        return spare != null && spare.isInUse();
    }

    <T> T onHostThread(Supplier<T> work) {
        return spare != null && spare.isInUse() ? spare.switchTo(work) : work.get();
    }
}
