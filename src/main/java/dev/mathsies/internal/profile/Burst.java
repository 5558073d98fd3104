package dev.mathsies.internal.profile;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.ThreadLocalRandom;
import org.jspecify.annotations.Nullable;

/**
 * Times a short run of consecutive steps, and picks one with a chance in proportion to its time. Taking the first step
 * after a tick instead would make a cheap function look as costly as a dear one that is called as often.
 */
final class Burst {
    /** The two ends of a step. */
    record Step(CapturedStack start, @Nullable CapturedStack end) {}

    private static final int MOST_STEPS = 256;
    private static final long MOST_NANOS = 40_000;

    /** Leaving the profiler and coming back takes no longer than so many readings of the clock. */
    private static final int MOST_OVERHEAD = 3;

    private final List<CapturedStack> snapshots = new ArrayList<>();
    private final long[] nanos = new long[MOST_STEPS];
    private final long deadline;

    /** What each step's time has of the profiler's own: no more than the quickest step took. */
    private long overhead = Long.MAX_VALUE;

    private long resumed;
    private long totalNanos;

    Burst(CapturedStack first) {
        snapshots.add(first);
        for (int i = 0; i < 4; i++) {
            long before = System.nanoTime();
            overhead = Math.min(overhead, MOST_OVERHEAD * (System.nanoTime() - before));
        }
        deadline = System.nanoTime() + MOST_NANOS;
    }

    /** The last thing to call before the script goes on. */
    void resume() {
        resumed = System.nanoTime();
    }

    /** Notes a step that was reached at a time; true if that is enough. */
    boolean add(CapturedStack next, long reached) {
        int step = snapshots.size() - 1;
        long taken = reached - resumed;
        overhead = Math.min(overhead, taken);
        nanos[step] = startsCallFromHost(next) ? Math.min(taken, totalNanos / Math.max(1, step)) : taken;
        totalNanos += nanos[step];
        snapshots.add(next);
        return step + 1 == MOST_STEPS || reached - deadline > 0;
    }

    Step pick() {
        int picked = 0;
        long total = 0;
        for (int step = 0; step < snapshots.size() - 1; step++) {
            long weight = Math.max(1, nanos[step] - overhead);
            total += weight;
            picked = ThreadLocalRandom.current().nextLong(total) < weight ? step : picked;
        }
        return new Step(snapshots.get(picked), total == 0 ? null : snapshots.get(picked + 1));
    }

    /** If so, the time since the last step includes whatever the host did between its calls. */
    private static boolean startsCallFromHost(CapturedStack next) {
        return next.size == 2 && next.at(0).pc < 0 && !next.at(1).isLua();
    }
}
