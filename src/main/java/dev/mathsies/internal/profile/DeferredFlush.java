package dev.mathsies.internal.profile;

import dev.mathsies.internal.vm.LuaState;
import dev.mathsies.internal.vm.Meter;

/**
 * Drops compiled code some seconds after sampling has ended. HotSpot has by then compiled the profiler's calls into the
 * hot loops, which can cost them a tenth of their speed even unused. The wait spares a script that starts and stops
 * often.
 */
final class DeferredFlush implements Runnable {
    private static final long QUIET_NANOS = 2_000_000_000;

    private final LuaState state;
    private final long deadline = System.nanoTime() + QUIET_NANOS;

    private DeferredFlush(LuaState state) {
        this.state = state;
    }

    static void begin(LuaState state) {
        // Under a memory limit hot loops poll anyway.
        if (state.meter.memoryLimit() == Meter.UNLIMITED && state.meter.pollerCount() == 0) {
            state.meter.addPoller(new DeferredFlush(state));
            state.meter.pollWithin(Meter.DEFAULT_SLICE);
        }
    }

    /** Called by the meter at each poll, on the script's thread. */
    @Override
    public void run() {
        if (state.meter.pollerCount() > 1) {
            state.meter.removePoller(this);
        } else if (System.nanoTime() - deadline > 0) {
            state.meter.removePoller(this);
            state.tiering.flush();
        } else {
            state.meter.pollWithin(Meter.DEFAULT_SLICE);
        }
    }
}
