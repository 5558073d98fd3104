package dev.mathsies.internal.vm.tiering;

import dev.mathsies.internal.code.Prototype;
import org.jspecify.annotations.Nullable;

/**
 * How eagerly a state compiles. Change these on the script's thread; {@link TieringPolicy#flush} drops existing code.
 */
public final class CompilerOptions {
    public static final int DEFAULT_HOT_LOOP = 2000;

    /** HotSpot's time for a method grows faster than its length, and starts again at each branch first taken. */
    public static final int DEFAULT_LONGEST_REGION = 200;

    /** Hears what the compiler does, on the script's thread. */
    public interface Listener {
        /** The code starts at a line; the class file is its JVM bytecode. */
        void compiled(Prototype function, int line, String kind, byte[] classFile);

        /** Code was dropped in the ordinary way, because its guards kept failing. */
        void abandoned(Prototype function, int line, String reason);

        /** Code could not be made, so the interpreter goes on running it. */
        default void failed(Prototype function, int line, String reason) {
            abandoned(function, line, reason);
        }
    }

    public boolean enabled = true;

    /**
     * Calls of a function, or iterations of a loop, before it is compiled. At 1 every function is compiled, whole,
     * before it first runs. Below 50 the script waits for the compiler, which makes runs repeatable; otherwise the
     * compiler works on a thread of its own.
     */
    public int hotLoop = DEFAULT_HOT_LOOP;

    /** Failed guards before code is compiled again. From them the interpreter learns what the new code should do. */
    public int hotExit = 50;

    /** The most instructions that a unit covers. Tests lower it, so that short programs have side paths too. */
    public int longestRegion = DEFAULT_LONGEST_REGION;

    /** False leaves all interpreted code to the stepper, with which tests compare the faster ways. */
    public boolean fuses = true;

    public @Nullable Listener listener;
}
