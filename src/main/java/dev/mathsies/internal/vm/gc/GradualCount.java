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
 * <p>It counts a snapshot, so the result does not depend on how the work was divided, or on what was rolled back
 * meanwhile. The result takes effect at a point that depends only on the script's steps and bytes.
 */
public final class GradualCount {
    /** The share of its window after which it ends. The rest is for the call that passes that point. */
    private static final double LENGTH = 0.8;

    /** The walk is paced to end early, which leaves time for clearing the marks. */
    private static final double PACE = 1.1;

    /** Each piece goes to the snapshot and back, so a smaller one is not worth doing. */
    private static final long LEAST_PIECE = 256 << 10;

    /** The live bytes, or -1 until they are known. */
    long live = -1;

    /** Whether a whole collection must follow: to clear weak entries, run finalisers, or look at what Java holds. */
    boolean needsCollection;

    /** Whether the mod has no weak table and no finaliser. */
    boolean idle;

    private final LuaState state;
    private final Span window;
    private long expectedBytes;
    private @Nullable Revision revision;
    private @Nullable Marker marker;
    private long rootBytes;

    /** Where a count starts, and the bytes and steps after which the meter asks for a whole collection instead. */
    private record Span(long allocated, long steps, long lengthInBytes, long lengthInSteps) {}

    private GradualCount(LuaState state, Span window) {
        this.state = state;
        this.window = window;
    }

    /** Starts a count of the present moment, which must end within so many bytes and steps. */
    static GradualCount start(LuaState state, long bytes, long steps, long expectedBytes) {
        GradualCount count =
                new GradualCount(state, new Span(state.meter.allocated(), state.meter.steps(), bytes, steps));
        count.expectedBytes = expectedBytes;
        count.revision = state.takeRevisionToCount();
        state.journal.closeWhenLost(count.revision, count);
        return count;
    }

    /** Never negative, even if a forged snapshot put the start in the future. */
    long bytesSinceStart() {
        return Math.max(0, state.meter.allocated() - window.allocated);
    }

    long stepsSinceStart() {
        return Math.max(0, state.meter.steps() - window.steps);
    }

    /** Does the share of the walk that is due. Gives whether its result now takes effect. */
    boolean keepUp() {
        double used = Math.max(
                bytesSinceStart() / (double) window.lengthInBytes, stepsSinceStart() / (double) window.lengthInSteps);
        if (used >= LENGTH) {
            finish();
            return true;
        }
        long due = (long) (used / LENGTH * PACE * expectedBytes);
        if (live < 0 && due - (marker == null ? 0 : marker.bytes) >= LEAST_PIECE) {
            walkUpTo(due);
        }
        return false;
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
            idle = collector.isIdle(marker);
            collector.visitWhatHostHolds(marker);
        }
        if (!marker.drainUpTo(bytes)) {
            return false;
        }
        needsCollection |= marker.bytes / 2 > state.meter.memoryLimit();
        return true;
    }

    /** Writes a count whose walk has ended, or that there is none. */
    static void write(@Nullable GradualCount count, RecordOut out) {
        out.whole(count == null ? -1 : count.live);
        if (count != null) {
            Span window = count.window;
            for (long number :
                    new long[] {window.allocated, window.steps, window.lengthInBytes, window.lengthInSteps}) {
                out.whole(number);
            }
            out.flag(count.needsCollection);
            out.flag(count.idle);
        }
    }

    static @Nullable GradualCount read(LuaState state, RecordIn in) {
        long live = in.whole();
        if (live == -1) {
            return null;
        }
        GradualCount count = new GradualCount(state, new Span(in.whole(), in.whole(), in.whole(), in.whole()));
        count.live = live;
        count.needsCollection = in.flag();
        count.idle = in.flag();
        in.check(count.window.lengthInBytes > 0
                && count.window.lengthInSteps > 0
                && live >= 0
                && live < CollectionSchedule.MOST_STORED);
        return count;
    }
}
