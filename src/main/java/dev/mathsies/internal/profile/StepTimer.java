package dev.mathsies.internal.profile;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.ThreadLocalRandom;
import org.jspecify.annotations.Nullable;

/**
 * Times a short run of consecutive steps, and picks one with a chance in proportion to its time. Simply taking the
 * first step after a tick would make a cheap function look as costly as an expensive one that is called as often.
 */
final class StepTimer {
    /** The stack at the start of a step, and at its end if that was seen. */
    record Step(CapturedStack start, @Nullable CapturedStack end) {}

    private static final int MOST_STEPS = 256;
    private static final long MOST_NANOS = 40_000;

    /**
     * An upper bound on the profiler's own cost for each step, as a multiple of the time that reading the clock takes.
     */
    private static final int MOST_OVERHEAD = 3;

    /** The same in the interpreter, where each timed step leaves the fused code for a slower path. */
    private static final int MOST_INTERPRETED_OVERHEAD = 10;

    private final List<CapturedStack> snapshots = new ArrayList<>();
    private final long[] nanos = new long[MOST_STEPS];
    private final long deadline;

    /** The part of each step's time that is the profiler's own. It can be no more than the quickest step took. */
    private long overhead = Long.MAX_VALUE;

    private long resumed;
    private long totalNanos;

    StepTimer(CapturedStack first) {
        snapshots.add(first);
        int mostOverhead = first.size > 0 && first.at(0).isLua() && !first.at(0).isCompiled()
                ? MOST_INTERPRETED_OVERHEAD
                : MOST_OVERHEAD;
        for (int i = 0; i < 4; i++) {
            long before = System.nanoTime();
            overhead = Math.min(overhead, mostOverhead * (System.nanoTime() - before));
        }
        deadline = System.nanoTime() + MOST_NANOS;
    }

    /** Starts timing the next step. Call it last, just before the script goes on. */
    void resume() {
        resumed = System.nanoTime();
    }

    /** Records that the script reached its next step at the given time. Returns true once enough steps are timed. */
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

    /**
     * Whether a step begins a new call from the host. The time before such a step includes whatever the host did
     * between its calls, so it is capped at the average.
     */
    private static boolean startsCallFromHost(CapturedStack next) {
        return next.size == 2 && next.at(0).pc < 0 && !next.at(1).isLua();
    }
}
