package dev.mathsies.internal.vm.gc;

import dev.mathsies.internal.value.journal.Revision;
import dev.mathsies.internal.value.record.RecordIn;
import dev.mathsies.internal.value.record.RecordOut;
import dev.mathsies.internal.vm.LuaState;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Counts a large mod's live bytes a piece at a time, between the host's calls, so that no frame waits for a whole walk.
 *
 * <p>It counts a snapshot, so the result does not depend on how the work was divided, or on what was rolled back meanwhile. The result takes effect at a point that depends only on the script's steps, bytes and calls.
 */
public final class GradualCount {
    /** It spreads over at least this many calls, unless the script makes garbage so fast that it cannot. */
    private static final int LEAST_CALLS = 24;

    /** How far past its window it may go for that. The meter asks for a whole collection at twice the window. */
    private static final double LONGEST = 1.7;

    /** The walk is paced to end early, which leaves time for a mod that has grown, and for clearing the marks. */
    private static final double PACE = 1.25;

    /** Each piece goes to the snapshot and back, so a smaller one is not worth doing. */
    private static final long LEAST_PIECE = 256 << 10;

    final Span window;

    /** The live bytes, or -1 until they are known. */
    long live = -1;

    /** Whether a whole collection must follow: to clear weak entries, run finalisers, or look at what Java holds. */
    boolean needsCollection;

    private final LuaState state;
    private @Nullable Revision revision;
    private @Nullable Marker marker;
    private long rootBytes;

    /** Where a count starts, and the bytes and steps that it spreads over. */
    record Span(long allocated, long steps, long lengthInBytes, long lengthInSteps) {}

    GradualCount(LuaState state, Span window) {
        this.state = state;
        this.window = window;
    }

    void start() {
        revision = state.takeRevision();
        state.journal.closeWhenLost(revision, this);
    }

    /** From 0 at its start to 1 when its result takes effect. */
    double progress(int calls) {
        double used = Math.max(
                (state.meter.allocated() - window.allocated) / (double) window.lengthInBytes,
                (state.meter.steps() - window.steps) / (double) window.lengthInSteps);
        return Math.max(Math.min(used, calls / (double) LEAST_CALLS), used / LONGEST);
    }

    /** Does the share of the walk that is due. */
    void keepUp(double progress, long expectedBytes) {
        long due = (long) (progress * PACE * expectedBytes);
        if (live < 0 && due - (marker == null ? 0 : marker.bytes) >= LEAST_PIECE) {
            walkUpTo(due);
        }
    }

    /** Does whatever is left of the walk. No call may be under way. */
    public void finish() {
        if (live < 0) {
            walkUpTo(Long.MAX_VALUE);
        }
    }

    private void walkUpTo(long bytes) {
        Revision counted = Objects.requireNonNull(revision);
        if (state.journal.visit(counted, () -> walk(bytes))) {
            live = rootBytes;
            state.journal.close(counted);
            revision = null;
            marker = null;
        }
    }

    /** True once it has ended. Any other walk takes the marks away, and this one then starts again. */
    private boolean walk(long bytes) {
        Collector collector = state.collector();
        if (marker == null || !collector.isWalking(marker)) {
            marker = collector.startFromRoots();
            rootBytes = -1;
        }
        if (rootBytes < 0) {
            if (!marker.drainUpTo(bytes)) {
                return false;
            }
            rootBytes = marker.bytes;
            needsCollection = collector.hasGarbageToSweep(marker);
            collector.visitWhatHostHolds(marker);
        }
        if (!marker.drainUpTo(bytes)) {
            return false;
        }
        needsCollection |= marker.bytes / 2 > state.meter.memoryLimit();
        return true;
    }

    void write(RecordOut out) {
        for (long number :
                new long[] {window.allocated, window.steps, window.lengthInBytes, window.lengthInSteps, live}) {
            out.whole(number);
        }
        out.flag(needsCollection);
    }

    static GradualCount read(LuaState state, RecordIn in) {
        GradualCount count = new GradualCount(state, new Span(in.whole(), in.whole(), in.whole(), in.whole()));
        count.live = in.whole();
        count.needsCollection = in.flag();
        in.check(count.window.lengthInBytes > 0
                && count.window.lengthInSteps > 0
                && count.live >= 0
                && count.live < Collector.MOST_STORED);
        return count;
    }
}
