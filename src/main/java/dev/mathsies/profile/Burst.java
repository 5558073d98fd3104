package dev.mathsies.profile;

import java.util.concurrent.ThreadLocalRandom;
import org.jspecify.annotations.Nullable;

/**
 * Times a short run of consecutive steps, and picks one with a chance in proportion to its time. Taking the first step
 * after a tick instead would make a cheap function look as costly as a dear one that is called as often.
 */
final class Burst {
    private static final int MOST_STEPS = 256;
    private static final long MOST_NANOS = 60_000;

    /** The ends of the step picked so far. */
    Snapshot start;

    @Nullable
    Snapshot end;

    private final long deadline;
    private long clockCost = Long.MAX_VALUE;
    private Snapshot previous;
    private long resumed;
    private long totalNanos;
    private int steps;

    Burst(Snapshot first) {
        start = first;
        previous = first;
        for (int i = 0; i < 4; i++) {
            long before = System.nanoTime();
            clockCost = Math.min(clockCost, System.nanoTime() - before);
        }
        deadline = System.nanoTime() + MOST_NANOS;
    }

    /** The last thing to call before the script goes on. */
    void resume() {
        resumed = System.nanoTime();
    }

    /** Notes a step that was reached at a time; true if that is enough. */
    boolean add(Snapshot next, long reached) {
        long nanos = Math.max(1, reached - resumed - clockCost);
        if (startsCallFromHost(next)) {
            nanos = Math.min(nanos, 1 + totalNanos / Math.max(1, steps));
        }
        totalNanos += nanos;
        if (ThreadLocalRandom.current().nextLong(totalNanos) < nanos) {
            start = previous;
            end = next;
        }
        previous = next;
        return ++steps == MOST_STEPS || reached - deadline > 0;
    }

    /** If so, the time since the last step includes whatever the host did between its calls. */
    private static boolean startsCallFromHost(Snapshot next) {
        return next.size == 2 && next.at(0).pc < 0 && !next.at(1).isLua();
    }
}
