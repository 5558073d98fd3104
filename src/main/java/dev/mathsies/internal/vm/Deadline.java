package dev.mathsies.internal.vm;

import dev.mathsies.internal.vm.error.Abort;
import java.math.BigDecimal;

/** Ends a call from the host that takes too long by the clock. It needs no thread: the script's own looks at the time. */
public final class Deadline implements Runnable {
    /** Reading the clock costs about as much as ten steps. */
    private static final int STEPS_PER_LOOK = 1000;

    private final Meter meter;
    private final long limitNanos;

    /** By {@link System#nanoTime}. */
    private long end;

    private long leftAtPause;

    public Deadline(Meter meter, long limitNanos) {
        this.meter = meter;
        this.limitNanos = limitNanos;
        meter.addPoller(this);
    }

    void start() {
        end = System.nanoTime() + limitNanos;
        meter.pollWithin(STEPS_PER_LOOK);
    }

    /** Stops the clock while another mod runs, under a limit of its own. */
    public void pause() {
        leftAtPause = end - System.nanoTime();
    }

    public void resume() {
        end = System.nanoTime() + leftAtPause;
    }

    /** Throws if the time is up. A host's function is one step however slow it is, so each one calls this. */
    public void check() {
        if (System.nanoTime() - end > 0) {
            String millis =
                    BigDecimal.valueOf(limitNanos, 6).stripTrailingZeros().toPlainString();
            throw meter.abort(Abort.Reason.INTERRUPT, "time limit of " + millis + " ms exceeded");
        }
    }

    @Override
    public void run() {
        check();
        meter.pollWithin(STEPS_PER_LOOK);
    }
}
