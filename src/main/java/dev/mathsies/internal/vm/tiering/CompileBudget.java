package dev.mathsies.internal.vm.tiering;

/**
 * Hands HotSpot code no faster than it can optimise it, and the hottest first.
 *
 * <p>Generated code is slower than our interpreter until HotSpot's second compiler has been over it, and that manages
 * only some hundreds of Lua instructions a second. Code that waits in its queue is therefore a loss twice over: it runs
 * slowly, and the compilers take the processor from the script.
 */
final class CompileBudget {
    private static final long NANOS_PER_INSTRUCTION = 1_500_000;

    /** What a unit costs whatever its length, in instructions. */
    private static final int UNIT_OVERHEAD = 15;

    /** Time that may be saved up, so that a small program's few units need not wait. */
    private static final long MOST_SAVED_NANOS = 400_000_000;

    /** How long it takes to lower the bar by half, since the code that set it may have stopped running. */
    private static final long HALF_LIFE_NANOS = 25_000_000;

    /** When HotSpot should have finished with what it has been given. */
    private long freeAt = System.nanoTime() - MOST_SAVED_NANOS;

    /** The greatest hotness among those that wait, and when it was set. */
    private long bar;

    private long barSetAt;

    /** Whether code that is so hot should be compiled now. What is refused must ask again. */
    boolean admits(long hotness) {
        long now = System.nanoTime();
        long lowered = bar >> Math.min((now - barSetAt) / HALF_LIFE_NANOS, Long.SIZE - 1);
        if (hotness >= lowered) {
            bar = hotness;
            barSetAt = now;
        }
        return now - freeAt >= 0 && hotness >= lowered / 2;
    }

    void charge(int instructions) {
        long earliest = System.nanoTime() - MOST_SAVED_NANOS;
        freeAt = (freeAt - earliest > 0 ? freeAt : earliest) + (instructions + UNIT_OVERHEAD) * NANOS_PER_INSTRUCTION;
        bar = 0;
    }
}
