package dev.mathsies.lib;

import dev.mathsies.vm.Meter;

/** Gathers the work of a loop, and charges it in pieces that are large enough for the limits to be checked. */
final class Effort {
    private static final int PIECE = 4096;

    private final Meter meter;
    private long units;

    Effort(Meter meter) {
        this.meter = meter;
    }

    void add(long more) {
        units += more;
        if (units >= PIECE) {
            settle();
        }
    }

    /** Charges what is left: before the function returns or fails. */
    void settle() {
        long owed = units;
        units = 0;
        meter.work(owed);
    }
}
