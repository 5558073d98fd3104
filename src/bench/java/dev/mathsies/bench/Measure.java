package dev.mathsies.bench;

import java.lang.management.ManagementFactory;
import java.lang.ref.Reference;
import java.util.Arrays;
import java.util.Locale;
import java.util.function.Supplier;

/** Stopwatch and scales for the plain measuring programs. */
final class Measure {
    private Measure() {}

    static double millis(Runnable work) {
        long start = System.nanoTime();
        work.run();
        return (System.nanoTime() - start) / 1e6;
    }

    /** The median of so many runs, after as many to warm up. */
    static double warmMillis(int runs, Runnable work) {
        double[] times = new double[2 * runs];
        Arrays.setAll(times, run -> millis(work));
        return percentile(Arrays.copyOfRange(times, runs, 2 * runs), 50);
    }

    static double percentile(double[] values, double percent) {
        double[] sorted = values.clone();
        Arrays.sort(sorted);
        return sorted[(int) Math.ceil(percent / 100 * sorted.length) - 1];
    }

    static double medianRatio(double[] above, double[] below) {
        double[] ratios = new double[above.length];
        Arrays.setAll(ratios, i -> above[i] / below[i]);
        return percentile(ratios, 50);
    }

    /** How much the live heap grows by keeping what is made. */
    static long retainedBytes(Supplier<?> maker) {
        long before = liveBytes();
        Object kept = maker.get();
        long after = liveBytes();
        Reference.reachabilityFence(kept);
        return after - before;
    }

    private static long liveBytes() {
        System.gc();
        System.gc();
        return ManagementFactory.getMemoryMXBean().getHeapMemoryUsage().getUsed();
    }

    static void print(String format, Object... values) {
        System.out.println(String.format(Locale.ROOT, format, values));
    }
}
