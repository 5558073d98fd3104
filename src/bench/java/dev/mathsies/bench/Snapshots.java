package dev.mathsies.bench;

import dev.mathsies.host.Mod;
import dev.mathsies.host.ModFunction;
import dev.mathsies.host.Snapshot;
import java.lang.management.ManagementFactory;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.Locale;

/** What snapshots and the collector add to a frame. The arguments are any of "cost", "pauses" and "heap". */
public final class Snapshots {
    private static final int FRAMES = 1000;
    private static final int RING = 8;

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

    private Snapshots() {}

    public static void main(String[] args) {
        for (String part : args) {
            switch (part) {
                case "cost" -> cost();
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

    private static void cost() {
        System.out.println(
                "\n| 10,000 entities that move | Frame, ms | With a snapshot | A restore |\n|---|--:|--:|--:|");
        for (String move : new String[] {"numbers", "vectors"}) {
            for (int ballast : new int[] {0, BALLAST}) {
                ModFunction plain = load(10_000, ballast, move).function("update");
                Mod mod = load(10_000, ballast, move);
                ModFunction update = mod.function("update");
                Deque<Snapshot> ring = new ArrayDeque<>();
                double frame = median(time(() -> plain.call(0.016)));
                double logged = median(time(() -> frameInRing(mod, update, ring)));
                double[] restores = new double[FRAMES];
                for (int at = 0; at < FRAMES; at++) {
                    frameInRing(mod, update, ring);
                    long start = System.nanoTime();
                    mod.restore(ring.getLast());
                    restores[at] = (System.nanoTime() - start) / 1e6;
                }
                print(
                        "| %s%s | %.3f | %.1f frames | %.1f frames |",
                        move, ballast > 0 ? ", beside 50 MB" : "", frame, logged / frame, median(restores) / frame);
            }
        }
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
        time(() -> update.call(0.016));
        double[] times = new double[FRAMES];
        for (int at = 0; at < FRAMES; ) {
            long collections = jvmCollections();
            long start = System.nanoTime();
            update.call(0.016);
            times[at] = (System.nanoTime() - start) / 1e6;
            at += collections == jvmCollections() ? 1 : 0;
        }
        Arrays.sort(times);
        print(
                "%n%d MB live, 4,000 new tables a frame: median %.2f ms, 99th percentile %.2f ms, longest %.2f ms",
                live >> 20, times[FRAMES / 2], times[FRAMES * 99 / 100], times[FRAMES - 1]);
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

    private static double[] time(Runnable frame) {
        double[] times = new double[FRAMES];
        for (int at = -FRAMES; at < FRAMES; at++) {
            long start = System.nanoTime();
            frame.run();
            times[Math.max(0, at)] = (System.nanoTime() - start) / 1e6;
        }
        return times;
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
