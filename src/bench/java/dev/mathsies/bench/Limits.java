package dev.mathsies.bench;

import dev.mathsies.host.Mod;
import dev.mathsies.host.ModBuilder;
import dev.mathsies.host.ModFunction;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;

/**
 * What limits cost on the workloads in {@code lua/bench}: {@code Limits [ROUNDS [WORKLOAD...]]}. Each run has a JVM of
 * its own, since what HotSpot learns from one would shape the code of the other.
 */
public final class Limits {
    private static final List<String> WORKLOADS =
            List.of("gravity", "flock", "skeleton", "raytrace", "ballistics", "patrol", "pathfind", "events");

    private Limits() {}

    public static void main(String[] args) throws IOException, InterruptedException {
        String rounds = args.length > 0 ? args[0] : "30";
        for (String name : args.length > 1 ? List.of(args).subList(1, args.length) : WORKLOADS) {
            double free = fork(name, rounds, false);
            double limited = fork(name, rounds, true);
            Measure.print(
                    "%-10s %7.1f ms, with limits %7.1f ms (%+.0f%%)", name, free, limited, 100 * (limited / free - 1));
        }
    }

    private static double fork(String name, String rounds, boolean limited) throws IOException, InterruptedException {
        String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
        Process process = new ProcessBuilder(
                        java,
                        "-cp",
                        System.getProperty("java.class.path"),
                        Run.class.getName(),
                        name,
                        rounds,
                        "" + limited)
                .redirectError(ProcessBuilder.Redirect.INHERIT)
                .start();
        String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        if (process.waitFor() != 0) {
            throw new IOException(name + " failed");
        }
        return Double.parseDouble(output);
    }

    /** Prints the median round of one workload. */
    public static final class Run {
        private Run() {}

        public static void main(String[] args) {
            ModBuilder builder =
                    Mod.builder(args[0]).folder(Path.of("lua/bench")).main(null);
            Mod mod = (Boolean.parseBoolean(args[2]) ? builder.maxSteps(1_000_000_000) : builder.trusted()).load();
            ModFunction round = mod.function(mod.run("return require 'workloads." + args[0] + "'"));
            System.out.println(Measure.warmMillis(Integer.parseInt(args[1]), round::call));
        }
    }
}
