package dev.mathsies.internal.vm.gc;

import dev.mathsies.internal.value.journal.Rewindable;
import dev.mathsies.internal.value.record.RecordIn;
import dev.mathsies.internal.value.record.RecordOut;
import dev.mathsies.internal.vm.LuaState;
import dev.mathsies.internal.vm.Meter;
import org.jspecify.annotations.Nullable;

/**
 * Decides when the {@link Collector} next walks, and whether a {@link GradualCount} does so in its place.
 *
 * <p>After a moment that was counted, a mod may allocate its {@link #room} before the next count starts. A gradual count
 * then has at most a quarter of the memory limit more in which to end. Either way the meter holds the deadline, and asks
 * for a whole collection if it passes.
 */
final class CollectionSchedule implements Rewindable {
    /** No count that a snapshot holds comes near this, so sums of them cannot overflow. */
    static final long MOST_STORED = 1L << 56;

    private static final long LEAST_CREDIT = 4L << 20;
    private static final long IDLE_CREDIT = 64L << 20;
    private static final long LEAST_STEPS = 1L << 23;

    /** A walk of this many bytes takes a few milliseconds. A larger mod is counted gradually. */
    private static final long LEAST_GRADUAL = 4L << 20;

    /** Whether the meter asks for collections. Until then they happen only when a script asks. */
    boolean active;

    boolean stopped;

    /** The live bytes at the latest collection or gradual count. */
    long lastLive;

    @Nullable
    GradualCount gradual;

    private final LuaState state;
    private final Collector collector;

    CollectionSchedule(LuaState state, Collector collector) {
        this.state = state;
        this.collector = collector;
    }

    void activate() {
        active = true;
        state.meter.grant(Math.min(LEAST_CREDIT, state.meter.memoryLimit() / 2), LEAST_STEPS);
    }

    /** Plans the next walk after a whole one. An idle mod, with no weak table or finaliser, can wait longer. */
    void afterCollection(long live, boolean idle) {
        noteCount(live);
        if (active) {
            state.meter.grant(Math.min(wantedBytes(idle), room()), Math.max(LEAST_STEPS, 8 * live));
        } else {
            state.meter.grant(Meter.UNLIMITED, Meter.UNLIMITED);
        }
    }

    private void noteCount(long live) {
        lastLive = live;
        gradual = null;
        collector.countsGradually = active && live >= LEAST_GRADUAL;
    }

    private long wantedBytes(boolean idle) {
        return idle ? Math.max(IDLE_CREDIT, 8 * lastLive) : Math.max(LEAST_CREDIT, 2 * lastLive);
    }

    /** Charges are estimates, which a table of matrices outgrows several times, so only half the room is given. */
    private long room() {
        long limit = state.meter.memoryLimit();
        return Math.max((limit - lastLive) / 2, limit / 4);
    }

    void afterCall() {
        Meter meter = state.meter;
        if (meter.isCollectionDue()) {
            return;
        }
        if (gradual == null) {
            Meter.Counters now = meter.reading();
            startIfDue(now.credit(), now.collectionStep() - now.steps());
        } else if (gradual.keepUp()) {
            afterGradualCount(gradual);
        }
    }

    /** The count is of the moment when it started, so all that the mod has done since comes off its next allowance. */
    private void afterGradualCount(GradualCount ended) {
        Meter meter = state.meter;
        if (ended.needsCollection || ended.live > meter.memoryLimit()) {
            meter.requestCollection();
            return;
        }
        noteCount(ended.live);
        if (!stopped) {
            collector.count.restart(ended.live + ended.bytesSinceStart());
        }
        long bytes = Math.min(wantedBytes(ended.idle), room() - ended.bytesSinceStart());
        long steps = Math.max(LEAST_STEPS, 8 * lastLive - ended.stepsSinceStart());
        meter.grant(Math.max(0, bytes), steps);
        if (collector.countsGradually) {
            startIfDue(bytes, steps);
        }
    }

    /** It starts somewhat before a whole collection is due, since it can start only between calls. */
    private void startIfDue(long bytesLeft, long stepsLeft) {
        Meter meter = state.meter;
        long mostLive = Math.max(lastLive, Math.min(collector.count.estimate(), meter.memoryLimit()));
        if (bytesLeft <= Math.min(room(), mostLive) / 4 || stepsLeft <= 2 * lastLive) {
            long extension = Math.min(meter.memoryLimit() / 4, mostLive);
            long bytes = Math.max(extension / 2, Math.min(bytesLeft, extension) + extension);
            long steps = 4 * Math.min(lastLive, meter.memoryLimit());
            meter.grant(bytes, steps);
            gradual = GradualCount.start(state, bytes, steps, mostLive);
        }
    }

    @Override
    public Runnable checkpoint() {
        boolean oldCountsGradually = collector.countsGradually;
        GradualCount oldGradual = gradual;
        boolean oldActive = active;
        boolean oldStopped = stopped;
        long oldLastLive = lastLive;
        Runnable oldCount = collector.count.checkpoint();
        return () -> {
            collector.countsGradually = oldCountsGradually;
            gradual = oldGradual;
            active = oldActive;
            stopped = oldStopped;
            lastLive = oldLastLive;
            oldCount.run();
        };
    }

    /** Writes the meter's counts too. */
    void write(RecordOut out) {
        Meter.Counters meter = state.meter.reading();
        for (boolean flag :
                new boolean[] {collector.countsGradually, active, stopped, meter.collectionDue(), meter.urgent()}) {
            out.flag(flag);
        }
        for (long number :
                new long[] {lastLive, meter.steps(), meter.allocated(), meter.credit(), meter.collectionStep()}) {
            out.whole(number);
        }
        collector.count.write(out);
        GradualCount.write(gradual, out);
    }

    /** Whatever a snapshot says, a mod with a memory limit is collected as soon as it could have been before. */
    void read(RecordIn in) {
        long limit = state.meter.memoryLimit();
        boolean limited = limit != Meter.UNLIMITED;
        collector.countsGradually = in.flag();
        active = in.flag() || limited;
        stopped = in.flag();
        boolean due = in.flag();
        boolean urgent = in.flag();
        lastLive = in.whole();
        long steps = in.whole();
        long allocated = in.whole();
        long credit = in.whole();
        long collectionStep = in.whole();
        in.check(lastLive >= 0
                && lastLive < MOST_STORED
                && steps >= 0
                && steps < MOST_STORED
                && credit >= 0
                && collectionStep >= 0);
        if (limited && !due) {
            credit = Math.min(credit, limit);
            collectionStep = Math.min(collectionStep, steps + LEAST_STEPS + 16 * Math.min(limit, MOST_STORED));
        }
        collector.count.read(in);
        gradual = GradualCount.read(state, in);
        in.check(!collector.countsGradually || lastLive >= LEAST_GRADUAL);
        state.meter.reset(new Meter.Counters(steps, allocated, credit, collectionStep, due, urgent));
    }
}
