package dev.mathsies.bench;

import dev.mathsies.host.Mod;
import dev.mathsies.host.ModFunction;
import dev.mathsies.host.ModProfile;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;

/**
 * What the profiler costs on one workload of {@code lua/bench}: {@code Sampling WORKLOAD} prints the time of a mod that
 * has been profiled, and of one that is being, over that of one that never was. Each mod has compiled code of its own.
 */
public final class Sampling {
    private enum Kind {
        NEVER(2.0, 0),
        /** Its code is dropped two seconds after it is stopped, and must warm up again. */
        STOPPED(1.0, 4.0),
        SAMPLED(2.5, 0);

        final double firstSeconds;
        final double laterSeconds;

        Kind(double firstSeconds, double laterSeconds) {
            this.firstSeconds = firstSeconds;
            this.laterSeconds = laterSeconds;
        }
    }

    private static final int INTERVAL_MILLIS = 10;
    private static final int MODS_OF_A_KIND = 2;
    private static final int PASSES = 41;

    private final Kind kind;
    private final Mod mod;
    private final ModFunction round;

    private Sampling(String workload, Kind kind) {
        this.kind = kind;
        Workload loaded = Workload.load(workload, false);
        mod = loaded.mod();
        round = loaded.round();
        try (ModProfile unused = kind == Kind.NEVER ? null : mod.profile(INTERVAL_MILLIS)) {
            runFor(kind.firstSeconds);
        }
        runFor(kind.laterSeconds);
    }

    private void runFor(double seconds) {
        long end = System.nanoTime() + (long) (seconds * 1e9);
        while (System.nanoTime() < end) {
            round.call();
        }
    }

    /** The timer runs only for this round, or it would cost the other mods too. Closing names the samples, so it counts. */
    private double time() {
        try (ModProfile profile = kind == Kind.SAMPLED ? mod.profile(INTERVAL_MILLIS) : null) {
            return Measure.millis(() -> {
                round.call();
                if (profile != null) {
                    profile.close();
                }
            });
        }
    }

    public static void main(String[] args) {
        // The first mod of a JVM also waits for HotSpot to compile the engine, so it is thrown away.
        new Sampling(args[0], Kind.SAMPLED).time();
        List<Sampling> mods = new ArrayList<>();
        for (int i = 0; i < MODS_OF_A_KIND; i++) {
            for (Kind kind : Kind.values()) {
                mods.add(new Sampling(args[0], kind));
            }
        }
        double[] stopped = new double[PASSES];
        double[] sampled = new double[PASSES];
        for (int pass = 0; pass < PASSES; pass++) {
            Map<Kind, Double> millis = new EnumMap<>(Kind.class);
            for (Sampling each : mods) {
                millis.merge(each.kind, each.time(), Double::sum);
            }
            stopped[pass] = millis.get(Kind.STOPPED) / millis.get(Kind.NEVER);
            sampled[pass] = millis.get(Kind.SAMPLED) / millis.get(Kind.NEVER);
        }
        Measure.print("%.4f %.4f", Measure.percentile(stopped, 50), Measure.percentile(sampled, 50));
    }
}
