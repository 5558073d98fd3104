package dev.mathsies.internal.vm.gc;

import dev.mathsies.internal.value.journal.Rewindable;
import dev.mathsies.internal.value.record.RecordIn;
import dev.mathsies.internal.value.record.RecordOut;
import dev.mathsies.internal.vm.LuaState;
import dev.mathsies.internal.vm.Meter;

/**
 * The memory that a script is told it uses: the live bytes at the latest walk, and all that it has allocated since. A
 * game asks at every frame, so a new walk waits until the script has done about as much work as one takes.
 */
public final class HeapCount implements Rewindable {
    private final LuaState state;
    private long counted;
    private long allocatedWhenCounted;
    private long stepsWhenCounted;

    HeapCount(LuaState state) {
        this.state = state;
    }

    public long bytes() {
        Meter meter = state.meter;
        long since = meter.allocated() - allocatedWhenCounted;
        // Vectors are not charged as they are made, so steps alone lead to a walk too.
        if (since + meter.steps() - stepsWhenCounted < counted) {
            return counted + since;
        }
        long live = state.collector().measure();
        restart(state.collector().isStopped() ? Math.max(live, counted + since) : live);
        meter.chargeWalk(live);
        return counted;
    }

    /** The live bytes at the latest walk, and all that has been charged since. */
    long estimate() {
        return counted + state.meter.allocated() - allocatedWhenCounted;
    }

    void restart(long bytes) {
        counted = bytes;
        allocatedWhenCounted = state.meter.allocated();
        stepsWhenCounted = state.meter.steps();
    }

    @Override
    public Runnable checkpoint() {
        long oldCounted = counted;
        long oldAllocatedWhenCounted = allocatedWhenCounted;
        long oldStepsWhenCounted = stepsWhenCounted;
        return () -> {
            counted = oldCounted;
            allocatedWhenCounted = oldAllocatedWhenCounted;
            stepsWhenCounted = oldStepsWhenCounted;
        };
    }

    void write(RecordOut out) {
        out.whole(counted);
        out.whole(allocatedWhenCounted);
        out.whole(stepsWhenCounted);
    }

    void read(RecordIn in) {
        counted = in.whole();
        allocatedWhenCounted = in.whole();
        stepsWhenCounted = in.whole();
    }
}
