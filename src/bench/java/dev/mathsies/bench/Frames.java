package dev.mathsies.bench;

import dev.mathsies.host.Mod;
import dev.mathsies.host.ModFunction;
import java.io.IOException;
import java.lang.management.GarbageCollectorMXBean;
import java.lang.management.ManagementFactory;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.IntStream;

/** Times the frames of a sandboxed mod at 60 Hz, from a cold JVM, with our compiler on and off. */
public final class Frames {
    private static final int ENTITIES = 1000;
    private static final int LONG_RUN_FRAMES = 3600;
    private static final int SHORT_RUN_FRAMES = 75;
    private static final int SHORT_RUNS = 21;
    private static final long PERIOD_NANOS = 1_000_000_000 / 60;

    /** Entities first reach their goals after half a second, in code that has never run, so it is compiled again. */
    private static final String KIND = """
            kinds[#kinds + 1] = function(entity, dt)
              local offset = entity.goal - entity.position
              if #offset < 1 then
                entity.goal = vec3(math.random(50), math.random(7), math.random(31))
              else
                entity.velocity = entity.velocity * 0.98 + vec3.normalise(offset) * (20 * dt)
              end
              entity.position = entity.position + entity.velocity * dt
            end
            """;

    private static final String SCRIPT = """
            local vec3, kinds, entities = require "mathsies.vec3", {}, {}
            KINDS
            for i = 1, count do
              local position, move = vec3(i % 50, i % 7, i % 31), kinds[i % #kinds + 1]
              entities[i] = {position = position, velocity = vec3(), goal = vec3(25, 3, 15), move = move}
            end
            function update(id, dt) entities[id]:move(dt) end
            """;

    /** Milliseconds for each frame, and how many of them the JVM's collector took. */
    private record Run(double[] millis, double[] paused) {
        double unpaused(int frame) {
            return millis[frame] - paused[frame];
        }
    }

    private Frames() {}

    public static void main(String[] args) throws IOException {
        if (args.length > 0) {
            Run run = play(Integer.parseInt(args[0]), args[1].equals("on"), Integer.parseInt(args[2]));
            Peer.tell(run.millis, run.paused);
            return;
        }
        for (int kinds : new int[] {1, 100}) {
            reportLongRun(kinds, "on");
            reportLongRun(kinds, "off");
            reportStalls(kinds);
        }
    }

    private static void reportLongRun(int kinds, String compiler) throws IOException {
        Run run = playInNewJvm(kinds, compiler, LONG_RUN_FRAMES);
        Measure.print(
                "%d kinds, compiler %s: median %.2f ms, 99th percentile %.1f, worst after the first %.1f, "
                        + "longest pause %.0f",
                kinds,
                compiler,
                Measure.percentile(run.millis, 50),
                Measure.percentile(run.millis, 99),
                Measure.percentile(Arrays.copyOfRange(run.millis, 1, LONG_RUN_FRAMES), 100),
                Measure.percentile(run.paused, 100));
    }

    /**
     * Every run does the same work in the same frame. So a stall that compiling causes survives in that frame's median
     * over many runs, while one that the machine causes does not.
     */
    private static void reportStalls(int kinds) throws IOException {
        Run[] on = new Run[SHORT_RUNS];
        Run[] off = new Run[SHORT_RUNS];
        for (int run = 0; run < SHORT_RUNS; run++) {
            on[run] = playInNewJvm(kinds, "on", SHORT_RUN_FRAMES);
            off[run] = playInNewJvm(kinds, "off", SHORT_RUN_FRAMES);
        }
        double added = IntStream.range(0, SHORT_RUN_FRAMES)
                .mapToDouble(frame -> median(on, frame) - median(off, frame))
                .max()
                .orElseThrow();
        Measure.print(
                "%d kinds: first frame %.0f ms with the compiler on, %.0f with it off; it adds at most %.1f to any frame",
                kinds, median(on, 0), median(off, 0), added);
    }

    private static double median(Run[] runs, int frame) {
        return Measure.percentile(
                Arrays.stream(runs).mapToDouble(run -> run.unpaused(frame)).toArray(), 50);
    }

    private static Run playInNewJvm(int kinds, String compiler, int frames) throws IOException {
        try (Peer jvm = Peer.jvm(Frames.class, "" + kinds, compiler, "" + frames)) {
            return new Run(jvm.numbers(), jvm.numbers());
        }
    }

    private static Run play(int kinds, boolean compiles, int frames) {
        ModFunction update = Mod.builder("frames")
                .script(SCRIPT.replace("KINDS", KIND.repeat(kinds)))
                .global("count", ENTITIES)
                .compiler(compiles)
                .load()
                .function("update");
        Runnable work = () -> {
            for (int id = 1; id <= ENTITIES; id++) {
                update.call(id, 1 / 60.0);
            }
        };
        List<GarbageCollectorMXBean> collectors = ManagementFactory.getGarbageCollectorMXBeans();
        Run run = new Run(new double[frames], new double[frames]);
        long start = System.nanoTime();
        for (int frame = 0; frame < frames; frame++) {
            LockSupport.parkNanos(start + frame * PERIOD_NANOS - System.nanoTime());
            long paused = pausedMillis(collectors);
            run.millis[frame] = Measure.millis(work);
            run.paused[frame] = (double) (pausedMillis(collectors) - paused);
        }
        return run;
    }

    private static long pausedMillis(List<GarbageCollectorMXBean> collectors) {
        long total = 0;
        for (GarbageCollectorMXBean collector : collectors) {
            total += collector.getCollectionTime();
        }
        return total;
    }
}
