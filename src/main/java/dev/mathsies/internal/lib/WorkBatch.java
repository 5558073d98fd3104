package dev.mathsies.internal.lib;

import dev.mathsies.internal.vm.Meter;

/** Gathers the work of a loop, and charges it in pieces that are large enough for the limits to be checked. */
public final class WorkBatch {
    /** The work of reading an item of a table and writing it somewhere. */
    public static final int PER_ITEM = 4;

    private static final int PIECE = 4096;

    private final Meter meter;
    private long units;

    public WorkBatch(Meter meter) {
        this.meter = meter;
    }

    public void add(long more) {
        units += more;
        if (units >= PIECE) {
            settle();
        }
    }

    /** Exactly as so many calls of {@link #add}, whose pieces each round down to whole steps. */
    public void addEach(int count, int each) {
        long left = count;
        while (units + left * each >= PIECE) {
            long taken = (PIECE - units + each - 1) / each;
            add(taken * each);
            left -= taken;
        }
        units += left * each;
    }

    /** Charges what is left: before the function returns or fails. */
    public void settle() {
        long owed = units;
        units = 0;
        meter.work(owed);
    }
}
