package dev.mathsies.internal.vm.gc;

/**
 * The last line of defence for a memory limit. Allocations are charged by estimate, and a script can be written to
 * outgrow the estimates; this notices the JVM's heap filling up, so that the script is measured before it is full.
 */
public final class HeapWatch {
    private final long limit;
    private final long heap = Runtime.getRuntime().maxMemory();

    /** The least use of the heap since the latest alarm. */
    private long floor;

    public HeapWatch(long limit) {
        this.limit = limit;
    }

    /** Whether over half of the JVM's heap is in use, counting garbage. */
    static boolean isHalfFull() {
        Runtime runtime = Runtime.getRuntime();
        return runtime.totalMemory() - runtime.freeMemory() > runtime.maxMemory() / 2;
    }

    /** True when the heap is over half full, and has grown by half of what was left. */
    public boolean isAlarming() {
        Runtime runtime = Runtime.getRuntime();
        long total = runtime.totalMemory();
        if (total < heap / 2) {
            return false;
        }
        long used = total - runtime.freeMemory();
        floor = Math.min(floor, used);
        if (used < heap / 2 || used - floor < Math.max(limit / 2, (heap - floor) / 2)) {
            return false;
        }
        floor = used;
        return true;
    }
}
