package dev.mathsies.internal.syntax;

/** What the {@link Pager}s of a chunk need to know about the code that is being parsed. */
final class Paging {
    /**
     * A page is several times slower than instructions, which matters only if it runs often. So this much of each
     * function and loop is never paged, and neither is anything in a smaller file.
     */
    static final int LONGEST_HOT_CODE = 1 << 16;

    /** From here on a chunk is taken for data, and large constructors are paged even in short functions. */
    static final int LONGEST_PROGRAM = 1 << 20;

    /** Counts what cannot be in a page, so an item is free of such things if the count is the same after it. */
    int obstacles;

    /** Where the innermost function or loop starts, or else the latest label in it. */
    int repeatsFrom;

    /** The deepest syntax level since the innermost item began. */
    int deepest;

    /** The most source that may become instructions. */
    long mostCodeBytes = Long.MAX_VALUE;
}
