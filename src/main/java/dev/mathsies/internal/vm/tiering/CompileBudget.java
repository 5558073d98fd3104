package dev.mathsies.internal.vm.tiering;

import dev.mathsies.internal.code.Op;
import dev.mathsies.internal.vm.interpreter.InstructionSite;
import org.jspecify.annotations.Nullable;

/**
 * Hands HotSpot code no faster than it can optimise it.
 *
 * <p>Generated code is slower than our interpreter until HotSpot's second compiler has been over it, and that manages
 * only some hundreds of Lua instructions a second. Code that waits in its queue is therefore a loss twice over: it runs
 * slowly, and the compilers take the processor from the script.
 */
final class CompileBudget {
    /** What HotSpot is taken to need. Only on a slow or busy machine is it more, and then it is measured. */
    private static final long NANOS_PER_WEIGHT = 250_000;

    /** What a unit costs whatever its length. */
    private static final int UNIT_WEIGHT = 40;

    /** Time that may be saved up, so that a small program's few units need not wait. */
    private static final long MOST_SAVED_NANOS = 200_000_000;

    /** The share of the time for which HotSpot should compile. Any more, and it has a queue. */
    private static final double BUSY_SHARE = 0.8;

    /** However busy HotSpot is, perhaps with a game's own code, a unit is let through this often. */
    private static final long LONGEST_WAIT_NANOS = 1_000_000_000;

    /** HotSpot counts its time in whole milliseconds, so asking more often tells nothing. */
    private static final long MEASURING_NANOS = 1_000_000;

    /** Set by the compiler's thread, once the program has proved large enough to need it. */
    volatile @Nullable HotSpotLoad load;

    /** HotSpot's work up to a recent time, and by how much that was over its share. */
    private long busy;

    private long busyAt;
    private long excess;

    /** When HotSpot should have finished with what it has been given. */
    private long freeAt = System.nanoTime() - MOST_SAVED_NANOS;

    /** Whether a unit may be made now. */
    boolean allows(long now) {
        return now - freeAt >= 0 && (hasCaughtUp(now) || now - freeAt > LONGEST_WAIT_NANOS);
    }

    private boolean hasCaughtUp(long now) {
        HotSpotLoad measured = load;
        if (measured != null && (busyAt == 0 || now - busyAt > MEASURING_NANOS)) {
            long total = measured.busyNanos();
            long more = busyAt == 0 ? 0 : total - busy - (long) (BUSY_SHARE * (now - busyAt));
            excess = Math.max(-MOST_SAVED_NANOS / 2, Math.min(MOST_SAVED_NANOS, excess + more));
            busy = total;
            busyAt = now;
        }
        return excess <= 0;
    }

    void charge(CompilationUnit unit) {
        long weight = UNIT_WEIGHT;
        for (int pc : unit.hotPath) {
            weight += weight(unit.sites[pc]);
        }
        long earliest = System.nanoTime() - MOST_SAVED_NANOS;
        freeAt = (freeAt - earliest > 0 ? freeAt : earliest) + weight * NANOS_PER_WEIGHT;
    }

    /** Work on numbers makes next to no code. Anything else has guards, and helpers that HotSpot inlines. */
    private static int weight(InstructionSite site) {
        int weight = site.count == 0 || site.op == Op.MOVE ? 0 : site.flags == InstructionSite.NUMERIC ? 1 : 4;
        for (CompilationUnit callee : site.inlined) {
            for (InstructionSite inner : callee.sites) {
                weight += weight(inner);
            }
        }
        return weight;
    }
}
