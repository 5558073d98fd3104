package dev.mathsies.bench;

import dev.mathsies.host.Mod;
import dev.mathsies.host.ModFunction;
import java.io.IOException;
import java.lang.management.GarbageCollectorMXBean;
import java.lang.management.ManagementFactory;
import java.util.List;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.IntStream;
import org.apache.commons.lang3.function.FailableFunction;

/** Times the frames of a sandboxed mod at 60 Hz, with our compiler on and off. */
public final class Frames {
    private static final int ENTITIES = 1000;

    /** How many functions share the entities. */
    private static final List<Integer> KINDS = List.of(1, 100);

    private static final int LONG_RUN_FRAMES = 1800;
    private static final int SHORT_RUN_FRAMES = 75;
    private static final int SHORT_RUNS = 11;
    private static final int WARMING_RUNS = 8;
    private static final long PERIOD_NANOS = 1_000_000_000 / 60;

    /** Entities reach their goals only after the function is compiled, so a new branch has it compiled again. */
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
        /** After the first frame, and less the collector's pauses. */
        double worst() {
            return IntStream.range(1, millis.length)
                    .mapToDouble(frame -> millis[frame] - paused[frame])
                    .max()
                    .orElseThrow();
        }
    }

    private Frames() {}

    public static void main(String[] args) throws IOException {
        if (args.length > 0) {
            Run run = play(Integer.parseInt(args[0]), args[1].equals("on"), Integer.parseInt(args[2]), PERIOD_NANOS);
            Peer.tell(run.millis, run.paused);
            return;
        }
        for (int kinds : KINDS) {
            reportLongRun(kinds, "on");
            reportLongRun(kinds, "off");
            reportShortRuns(kinds, "cold", compiler -> playInNewJvm(kinds, compiler, SHORT_RUN_FRAMES));
        }
        for (int kinds : KINDS) {
            for (int run = 0; run < WARMING_RUNS; run++) {
                play(kinds, run % 2 == 0, LONG_RUN_FRAMES / 4, 0);
            }
            reportShortRuns(
                    kinds, "warm", compiler -> play(kinds, compiler.equals("on"), SHORT_RUN_FRAMES, PERIOD_NANOS));
        }
    }

    private static void reportLongRun(int kinds, String compiler) throws IOException {
        Run run = playInNewJvm(kinds, compiler, LONG_RUN_FRAMES);
        Measure.print(
                "%d kinds, compiler %s, long run: median %.2f ms, 99th percentile %.1f, longest pause %.0f",
                kinds,
                compiler,
                Measure.percentile(run.millis, 50),
                Measure.percentile(run.millis, 99),
                Measure.percentile(run.paused, 100));
    }

    /** Each run is of a new mod, whose code is compiled during it. */
    private static void reportShortRuns(int kinds, String jvm, FailableFunction<String, Run, IOException> player)
            throws IOException {
        List<String> settings = List.of("on", "off");
        double[][] first = new double[2][SHORT_RUNS];
        double[][] worst = new double[2][SHORT_RUNS];
        for (int turn = 0; turn < SHORT_RUNS; turn++) {
            for (int i = 0; i < 2; i++) {
                Run run = player.apply(settings.get(i));
                first[i][turn] = run.millis[0];
                worst[i][turn] = run.worst();
            }
        }
        for (int i = 0; i < 2; i++) {
            Measure.print(
                    "%d kinds, compiler %s, %s JVM: first frame %.1f ms; worst later one %.1f in the median run, %.1f in any",
                    kinds,
                    settings.get(i),
                    jvm,
                    Measure.percentile(first[i], 50),
                    Measure.percentile(worst[i], 50),
                    Measure.percentile(worst[i], 100));
        }
    }

    private static Run playInNewJvm(int kinds, String compiler, int frames) throws IOException {
        try (Peer jvm = Peer.jvm(Frames.class, "" + kinds, compiler, "" + frames)) {
            return new Run(jvm.numbers(), jvm.numbers());
        }
    }

    private static Run play(int kinds, boolean compiles, int frames, long periodNanos) {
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
            LockSupport.parkNanos(start + frame * periodNanos - System.nanoTime());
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
