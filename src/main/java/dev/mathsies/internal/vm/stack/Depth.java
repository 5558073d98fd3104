package dev.mathsies.internal.vm.stack;

/**
 * Where a call stands, as one int that every call passes on.
 *
 * <p>The high bits count the Lua frames of the coroutine, which is what "stack overflow" means. The low bits are the
 * <em>level</em>: an estimate of the Java stack in use, and an index into the {@link ShadowStack}. When it has no more
 * room, the frames move to the heap, so deep recursion and endless tail calls need little Java stack.
 */
public final class Depth {
    private static final int LEVEL_BITS = 15;

    public static final int LEVEL_MASK = (1 << LEVEL_BITS) - 1;
    public static final int FRAME = LEVEL_MASK + 1;
    /** The greatest limit on frames that leaves room in the int for a message handler's. */
    public static final int MOST_FRAMES = 65_000;

    /**
     * The levels that any thread is taken to have room for. A 256 KB thread can use about 145 KB, and a level takes up
     * to 170 bytes before the JVM has compiled anything. The rest is for the host's frames and for a library's own
     * recursion.
     */
    public static final int USUAL_LEVELS = 400;

    /** The levels for {@link #LARGE_STACK} bytes. With those that the shadow stack adds, they must fit {@link #LEVEL_MASK}. */
    public static final int MOST_LEVELS = 29_000;

    public static final long LARGE_STACK = 64 << 20;

    /** More than this for each frame, and the stack is mostly tail calls, which are better dropped. */
    private static final int LEVELS_PER_FRAME = 12;

    /** Up to here, tail calls are not worth dropping. */
    private static final int FEW_LEVELS = 800;

    /** The levels that the interpreter's Java frames count for. */
    public static final int INTERPRETER_LEVELS = 10;

    /** The same for a library function that ends by calling Lua. A library's switch can have a large frame. */
    public static final int LIBRARY_LEVELS = 12;

    private Depth() {}

    /** Whether a call may start on a Java stack that holds so many levels. */
    public static boolean hasRoom(int depth, int mostLevels) {
        int level = level(depth);
        return level <= mostLevels && (level <= FEW_LEVELS || level <= frames(depth) * LEVELS_PER_FRAME);
    }

    /** The levels that the Java frame of a compiled function counts for. */
    public static int levelsOfCompiled(int registers) {
        return 1 + registers / 16;
    }

    public static int level(int depth) {
        return depth & LEVEL_MASK;
    }

    static int frames(int depth) {
        return depth >>> LEVEL_BITS;
    }
}
