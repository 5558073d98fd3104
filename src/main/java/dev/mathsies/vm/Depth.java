package dev.mathsies.vm;

/**
 * Where a call stands, as one int that every call passes on.
 *
 * <p>The high bits count the Lua frames of the coroutine, which is what "stack overflow" means. The low bits are the
 * <em>level</em>: an estimate of the Java stack in use, and an index into the {@link Trail}. Past {@link #MOST_LEVELS}
 * the frames move to the heap, so deep recursion and endless tail calls need little Java stack.
 */
public final class Depth {
    public static final int LEVEL_MASK = 0xFFF;
    public static final int FRAME = LEVEL_MASK + 1;
    public static final int MOST_LEVELS = 800;

    /** The levels that the interpreter's Java frames count for. */
    static final int INTERPRETER_LEVELS = 6;

    private Depth() {}

    static int level(int depth) {
        return depth & LEVEL_MASK;
    }

    static int frames(int depth) {
        return depth / FRAME;
    }
}
