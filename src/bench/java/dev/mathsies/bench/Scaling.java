package dev.mathsies.bench;

import dev.mathsies.host.Mod;
import dev.mathsies.host.ModFunction;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/**
 * Prints how the time grows for ten times the entities, keys or source. Every turn handles as many items in all, in
 * small jobs or in large, so that each size pays its share of the JVM's collections.
 *
 * <p>A large job also outgrows the processor's caches. To tell that from a cost of the runtime's own, it is compared as
 * well with ten small jobs that are alive at once, in ten mods that take turns.
 */
public final class Scaling {
    private static final int TURNS = 9;

    /** A step runs the job to its next pause, and gives false at its end. */
    private static final String STEPPER = """
            local job = require("scaling." .. name)
            local resume
            local function pause() coroutine.yield(true) end
            function step()
              resume = resume or coroutine.wrap(function() job(size, pause) end)
              if resume() then return true end
              resume = nil
              return false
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
                Measure.print("lines, ten times %,d: %.1f times as long", lines, growth(large, small));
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
                Measure.print(
                        "%s, ten times %,d: %.1f times as long, %.1f with equal memory, %.1f on LuaJIT; "
                                + "LuaJIT's time over ours for the large job %.1f",
                        job,
                        size,
                        growth(large, small),
                        growth(large, tenSmall),
                        growth(luajitLarge, luajitSmall),
                        luajitLarge.warmTimeOver(large, 3));
            }
        }
    }

    private static double growth(Peer large, Peer small) throws IOException {
        return 10 * large.warmTimeOver(small, TURNS);
    }

    private static Peer ours(String job, int size, int items, int mods) throws IOException {
        return Peer.jvm(Scaling.class, job, "" + size, "" + items, "" + mods);
    }

    private static Peer luajit(String job, int size, int items) throws IOException {
        return new Peer(List.of("luajit", "lua/bench/scaling/serve.lua", job, "" + size, "" + items));
    }

    private static void serve(String job, int size, int items, int mods) throws IOException {
        Runnable once = job.equals("lines") ? loading(size) : inTurn(job, size, mods);
        Peer.serve(() -> {
            for (int done = 0; done < items; done += size * mods) {
                once.run();
            }
        });
    }

    private static Runnable loading(int lines) {
        Mod mod = Mod.builder("bench").trusted().load();
        String source = Loading.source(lines);
        return () -> mod.globals().load(source, "big").call();
    }

    private static Runnable inTurn(String job, int size, int mods) {
        List<ModFunction> steps =
                Stream.generate(() -> stepper(job, size)).limit(mods).toList();
        return () -> {
            boolean goesOn = true;
            while (goesOn) {
                for (ModFunction step : steps) {
                    goesOn = step.call().toboolean();
                }
            }
        };
    }

    private static ModFunction stepper(String job, int size) {
        Mod mod = Mod.builder(job)
                .folder(Path.of("lua/bench"))
                .main(null)
                .maxMemory(1L << 30)
                .global("name", job)
                .global("size", size)
                .load();
        mod.run(STEPPER);
        return mod.function("step");
    }
}
