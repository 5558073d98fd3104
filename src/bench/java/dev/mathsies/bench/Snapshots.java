package dev.mathsies.bench;

import dev.mathsies.host.Mod;
import dev.mathsies.host.ModFunction;
import dev.mathsies.host.Snapshot;
import java.lang.management.ManagementFactory;
import java.lang.management.ThreadMXBean;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.Locale;
import java.util.function.DoubleSupplier;

/** What snapshots and the collector add to a frame. The arguments are any of "numbers", "vectors", "pauses" and "heap". */
public final class Snapshots {
    private static final int FRAMES = 1000;
    private static final int RING = 8;
    private static final int FRAMES_IN_TURN = 50;
    private static final long WARM_UP_NANOS = 4_000_000_000L;

    private static final String ENTITIES = """
            local vec2 = require("mathsies").vec2
            local count, ballast, move = ...
            local entities, still = {}, {}
            for i = 1, count do
              entities[i] = {id = i, x = i, y = 0, vx = 1, vy = i % 7, at = vec2(i, 0), velocity = vec2(1, i % 7)}
            end
            for i = 1, ballast do still[i] = {id = i, weight = i} end
            local moves = {
              numbers = function(dt) for _, e in ipairs(entities) do e.x, e.y = e.x + e.vx * dt, e.y + e.vy * dt end end,
              vectors = function(dt) for _, e in ipairs(entities) do e.at = e.at + e.velocity * dt end end,
              garbage = function(dt) for _, e in ipairs(entities) do e.last = {e.x, dt} end end,
            }
            function keep() return still end
            update = moves[move]""";

    /** So many records of two numbers count as 50 MB. */
    private static final int BALLAST = 395_000;

    /** A mod is counted after at most eight steps for each of its bytes. */
    private static final long STEPS_TO_COUNT = 8 * (64L << 20);

    private Snapshots() {}

    public static void main(String[] args) {
        for (String part : args) {
            switch (part) {
                case "numbers", "vectors" -> cost(part);
                case "pauses" -> pauses();
                case "heap" -> heap();
                default -> throw new IllegalArgumentException(part);
            }
        }
    }

    private static Mod load(int entities, int ballast, String move) {
        Mod mod = Mod.builder("bench").load();
        mod.compile(ENTITIES, "entities.lua").call(entities, ballast, move);
        return mod;
    }

    private static void cost(String move) {
        ModFunction plain = load(10_000, 0, move).function("update");
        Mod large = load(10_000, BALLAST, move);
        ModFunction counted = large.function("update");
        // The collector's first count of a large mod gives its code write barriers, and steps bring that on.
        for (ModFunction wait = large.compile("for _ = 1, 1e6 do end", "wait.lua"); large.steps() < STEPS_TO_COUNT; ) {
            wait.call();
        }
        List<DoubleSupplier> trials = new ArrayList<>();
        trials.add(() -> millis(() -> plain.call(0.016)));
        trials.add(() -> millis(() -> counted.call(0.016)));
        for (int ballast : new int[] {0, BALLAST}) {
            Mod mod = load(10_000, ballast, move);
            ModFunction update = mod.function("update");
            Deque<Snapshot> ring = new ArrayDeque<>();
            trials.add(() -> millis(() -> frameInRing(mod, update, ring)));
            trials.add(() -> {
                frameInRing(mod, update, ring);
                return millis(() -> mod.restore(ring.getLast()));
            });
        }
        // Otherwise only the mods that were loaded before a collection would lie compactly in memory.
        System.gc();
        double[] times = mediansInTurns(trials);
        double frame = times[0];
        print(
                "%n| 10,000 %s, %.3f ms a frame | No snapshot | With a snapshot | A restore |%n|---|--:|--:|--:|",
                move, frame);
        print("| Alone | 1.00 | %.2f | %.2f |", times[2] / frame, times[3] / frame);
        print("| Beside 50 MB | %.2f | %.2f | %.2f |", times[1] / frame, times[4] / frame, times[5] / frame);
    }

    /** The trials take turns, so that a change in the machine's speed falls on them all. */
    private static double[] mediansInTurns(List<DoubleSupplier> trials) {
        double[][] times = new double[trials.size()][FRAMES];
        long warm = System.nanoTime() + WARM_UP_NANOS;
        for (boolean isLast = false; !isLast; ) {
            isLast = System.nanoTime() - warm > 0;
            for (int first = 0; first < FRAMES; first += FRAMES_IN_TURN) {
                for (int trial = 0; trial < trials.size(); trial++) {
                    for (int at = first; at < first + FRAMES_IN_TURN; at++) {
                        times[trial][at] = trials.get(trial).getAsDouble();
                    }
                }
            }
        }
        return Arrays.stream(times).mapToDouble(Snapshots::median).toArray();
    }

    private static double millis(Runnable work) {
        long start = System.nanoTime();
        work.run();
        return (System.nanoTime() - start) / 1e6;
    }

    private static void frameInRing(Mod mod, ModFunction update, Deque<Snapshot> ring) {
        ring.add(mod.snapshot());
        if (ring.size() > RING) {
            ring.remove().close();
        }
        update.call(0.016);
    }

    /** The JVM's own collections are not ours, so frames that had one are left out. */
    private static void pauses() {
        Mod mod = load(4000, BALLAST, "garbage");
        ModFunction update = mod.function("update");
        long live = mod.memoryUsed();
        for (int frame = 0; frame < 2 * FRAMES; frame++) {
            update.call(0.016);
        }
        double[] times = new double[FRAMES];
        double[] threadTimes = new double[FRAMES];
        ThreadMXBean threads = ManagementFactory.getThreadMXBean();
        for (int at = 0; at < FRAMES; ) {
            long collections = jvmCollections();
            long start = threads.getCurrentThreadCpuTime();
            times[at] = millis(() -> update.call(0.016));
            threadTimes[at] = (threads.getCurrentThreadCpuTime() - start) / 1e6;
            at += collections == jvmCollections() ? 1 : 0;
        }
        Arrays.sort(times);
        print(
                "%n%d MB live, 4,000 new tables a frame: median %.2f ms, 99th percentile %.2f ms, longest %.2f ms",
                live >> 20, times[FRAMES / 2], times[FRAMES * 99 / 100], times[FRAMES - 1]);
        print(
                "Without the time that other threads and processes took: longest %.2f ms",
                Arrays.stream(threadTimes).max().orElseThrow());
    }

    private static long jvmCollections() {
        return ManagementFactory.getGarbageCollectorMXBeans().stream()
                .mapToLong(bean -> bean.getCollectionCount())
                .sum();
    }

    private static void heap() {
        Mod mod = load(50, 0, "garbage");
        ModFunction update = mod.function("update");
        Deque<Snapshot> ring = new ArrayDeque<>();
        for (int frame = 1; frame <= 1_000_000; frame++) {
            frameInRing(mod, update, ring);
            if (frame % 250_000 == 0) {
                System.gc();
                print(
                        "After %,d frames with a ring of eight: %d KB of heap",
                        frame,
                        (Runtime.getRuntime().totalMemory()
                                        - Runtime.getRuntime().freeMemory())
                                >> 10);
            }
        }
    }

    private static double median(double[] times) {
        Arrays.sort(times);
        return times[times.length / 2];
    }

    @SuppressWarnings("AnnotateFormatMethod") // The annotation is not on the class path.
    private static void print(String format, Object... arguments) {
        System.out.println(String.format(Locale.ROOT, format, arguments));
    }
}
