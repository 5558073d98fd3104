package dev.mathsies.bench;

import dev.mathsies.host.Mod;
import dev.mathsies.host.ModFunction;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;

/**
 * Prints how the time grows for ten times the entities, keys or source. Every turn handles as many items in all, in
 * small jobs or in large, so that each size pays its share of the JVM's collections.
 *
 * <p>A large job also outgrows the processor's caches. To tell that from a cost of the runtime's own, it is compared as
 * well with ten small jobs that are alive at once and take turns.
 */
public final class Scaling {
    private static final int TURNS = 7;

    /** Each step takes every job to its next pause, and gives nil at their end. */
    private static final String STEPPER = """
            local job, running = require("scaling." .. name), {}
            local function pause() coroutine.yield(true) end
            function start()
              for i = 1, jobs do running[i] = coroutine.wrap(function() job(size, pause) end) end
            end
            function step()
              local paused
              for _, resume in ipairs(running) do paused = resume() end
              return paused
            end
            """;

    private Scaling() {}

    public static void main(String[] args) throws IOException {
        if (args.length > 0) {
            serve(args[0], Integer.parseInt(args[1]), Integer.parseInt(args[2]), Integer.parseInt(args[3]));
            return;
        }
        compare("entities", 500_000, 1_000, 10_000);
        compare("keys", 2_000_000, 2_000, 20_000, 200_000);
        for (int lines : new int[] {1_000, 10_000}) {
            try (Peer large = ours("lines", 10 * lines, 1_000_000, 1);
                    Peer small = ours("lines", lines, 1_000_000, 1)) {
                Measure.print("lines, ten times %,d: %.1f times as long", lines, 10 * large.warmTimeOver(small, TURNS));
            }
        }
    }

    private static void compare(String job, int items, int... sizes) throws IOException {
        for (int size : sizes) {
            try (Peer large = ours(job, 10 * size, items, 1);
                    Peer small = ours(job, size, items, 1);
                    Peer tenSmall = ours(job, size, items, 10);
                    Peer luajitLarge = luajit(job, 10 * size, items);
                    Peer luajitSmall = luajit(job, size, items)) {
                double[][] times = Peer.warmMillis(TURNS, large, small, tenSmall, luajitLarge, luajitSmall);
                Measure.print(
                        "%s, ten times %,d: %.1f times as long, %.1f with equal memory, %.1f on LuaJIT; "
                                + "LuaJIT's time over ours for the large job %.1f",
                        job,
                        size,
                        10 * Measure.medianRatio(times[0], times[1]),
                        10 * Measure.medianRatio(times[0], times[2]),
                        10 * Measure.medianRatio(times[3], times[4]),
                        Measure.medianRatio(times[3], times[0]));
            }
        }
    }

    private static Peer ours(String job, int size, int items, int jobs) throws IOException {
        return Peer.jvm(Scaling.class, job, "" + size, "" + items, "" + jobs);
    }

    private static Peer luajit(String job, int size, int items) throws IOException {
        return new Peer(List.of("luajit", "lua/bench/scaling/serve.lua", job, "" + size, "" + items));
    }

    private static void serve(String job, int size, int items, int jobs) throws IOException {
        Runnable once = job.equals("lines") ? loading(size) : inTurn(job, size, jobs);
        Peer.serve(() -> {
            for (int done = 0; done < items; done += size * jobs) {
                once.run();
            }
        });
    }

    private static Runnable loading(int lines) {
        Mod mod = Mod.builder("bench").trusted().load();
        String source = Loading.source(lines);
        return () -> mod.globals().load(source, "big").call();
    }

    private static Runnable inTurn(String job, int size, int jobs) {
        Mod mod = Mod.builder(job)
                .folder(Path.of("lua/bench"))
                .main(null)
                .maxMemory(1L << 30)
                .global("name", job)
                .global("size", size)
                .global("jobs", jobs)
                .load();
        mod.run(STEPPER);
        ModFunction start = mod.function("start");
        ModFunction step = mod.function("step");
        return () -> {
            start.call();
            while (step.call().toboolean()) {
                // Each step is a call from the host, with a step budget of its own.
            }
        };
    }
}
