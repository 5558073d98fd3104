package dev.mathsies.internal.vm.stack;

/**
 * What runs at each level of the Java stack, so that tracebacks and the profiler can see frames that are not on the
 * heap. Compiled code pays one store of a constant for each call, with no write barrier.
 *
 * <p>A mark holds a compiled function's number (0 for anything else), one more than its instruction or else a kind, and
 * how many levels on the next mark is.
 */
public final class ShadowStack {
    /** A function that has made a tail call. */
    public static final int HIDDEN = 0;

    /** The engine itself calling Lua, as for a hook. */
    public static final int UNSEEN = 1;

    public static final int JAVA = 2;

    /** A Java function that lets an {@link Unwind} through, such as {@code pcall}. */
    public static final int YIELDABLE = 3;

    public static final int INTERPRETER = 4;
    /** A {@link Trampoline}, or a coroutine that has so far needed none. */
    static final int TRAMPOLINE = 5;

    /** Calls from Java may go on past {@link #mostLevels}, by a few levels each. */
    private static final int LEVELS_FOR_JAVA = (Depth.INTERPRETER_LEVELS + 6) * Execution.MOST_NESTED_CALLS + 96;

    /** The levels that the Java frames of a function that calls Lua, such as {@code sort}, count for. */
    private static final int CALLER_LEVELS = 12;

    private static final int SPARE_LEVELS = 64;

    /** What the thread's stack holds. */
    public final int mostLevels;

    /** Its length is a power of two, so that compiled code can mask a level rather than check it. */
    public final long[] marks;

    /** The frame of an interpreter's mark, the trampoline or coroutine of a trampoline's, or a hooked Java function. */
    public final Object[] owners;

    public ShadowStack(int mostLevels) {
        this.mostLevels = mostLevels;
        owners = new Object[mostLevels + LEVELS_FOR_JAVA + SPARE_LEVELS];
        if (owners.length > Depth.LEVEL_MASK) {
            // The mask of a longer array would take in a bit of the count of frames.
            throw new IllegalArgumentException("too many levels: " + owners.length);
        }
        marks = new long[2 * Integer.highestOneBit(owners.length)];
    }

    public boolean hasRoom(int depth) {
        return Depth.hasRoom(depth, mostLevels);
    }

    public boolean hasRoomForJava(int depth) {
        return Depth.level(depth) <= mostLevels + LEVELS_FOR_JAVA;
    }

    public static long mark(int functionNumber, int detail, int stride) {
        return (long) functionNumber << 32 | (long) detail << 8 | stride;
    }

    /** The mark of a function that has made a tail call. */
    public static long hidden(int stride) {
        return mark(0, HIDDEN, stride);
    }

    /** Leaves a compiled function's mark, and gives the depth of what it calls. */
    public static int enter(long[] marks, int depth, long mark) {
        marks[depth & (marks.length - 1)] = mark;
        return depth + rise(mark);
    }

    /** How much deeper than a compiled function's mark its callee is. */
    public static int rise(long mark) {
        return (functionNumber(mark) == 0 ? 0 : Depth.FRAME) + stride(mark);
    }

    /** Marks a level as a Java function's, and gives the depth of what it calls. */
    public int enterJava(int depth) {
        int stride = callerStride(depth);
        marks[Depth.level(depth)] = mark(0, JAVA, stride);
        return depth + Depth.FRAME + stride;
    }

    public int enterYieldable(int depth, int stride) {
        marks[Depth.level(depth)] = mark(0, YIELDABLE, stride);
        return depth + Depth.FRAME + stride;
    }

    public int enterUnseen(int depth) {
        int stride = callerStride(depth);
        marks[Depth.level(depth)] = mark(0, UNSEEN, stride);
        return depth + stride;
    }

    /** Past {@link #mostLevels}, {@link DeepCalls} measures the stack, so levels need no longer estimate it. */
    private int callerStride(int depth) {
        return Depth.level(depth) <= mostLevels ? CALLER_LEVELS : 1;
    }

    /** Marks a level as having made a tail call, and gives the depth of the callee. */
    public int enterHidden(int depth, int stride) {
        marks[Depth.level(depth)] = hidden(stride);
        return depth + stride;
    }

    public static int functionNumber(long mark) {
        return (int) (mark >>> 32);
    }

    public static int detail(long mark) {
        return (int) mark >>> 8;
    }

    /** Whether a mark is of a kind, such as {@link #JAVA}, whatever its stride. */
    public static boolean isOfKind(long mark, int kind) {
        return functionNumber(mark) == 0 && detail(mark) == kind;
    }

    public static int stride(long mark) {
        return (int) mark & 0xFF;
    }
}
