package dev.mathsies.differential;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.mathsies.differential.Comparison.Difference;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.LongStream;

/**
 * Checks that random programs do the same on {@code luajit -joff}, stepped, fused and compiled.
 *
 * <p>Run it from the project's root, with a first seed, a number of programs and, to leave out one of the comparisons,
 * {@code oracle} or {@code tiers}. A last word of {@code lua52} compares Lua 5.2 with {@code lua5.2} instead. It prints each failure shrunk, and saves it whole under {@code target/differential}.
 */
public final class Differential {
    private static final int BATCH = 200;
    private static final int MOST_FAILURES = 10;

    /** Besides 1, which compiles everything unseen. These compile on what the interpreter saw, and speculate wrongly. */
    private static final int[] THRESHOLDS = {2, 3, 5, 10};

    /** The programs are short, so only such limits give them side paths and regions that end part way through a loop. */
    private static final int[] SHORT_REGIONS = {7, 13, 20, 31, 50};

    record Failure(long seed, Phrase program, Difference difference) {
        @Override
        public String toString() {
            return "seed " + seed + ", " + difference + "\n" + program.text();
        }
    }

    final Comparison comparison;

    private final Grammar grammar;
    private final boolean asksOracle;
    private final boolean tiering;

    Differential(Oracle oracle, boolean asksOracle, boolean tiering) {
        comparison = new Comparison(oracle);
        grammar = new Grammar(oracle);
        this.asksOracle = asksOracle;
        this.tiering = tiering;
    }

    public static void main(String[] args) throws IOException {
        if (args.length < 2) {
            System.err.println("usage: Differential FIRST_SEED COUNT [oracle|tiers] [lua52]");
            System.exit(2);
        }
        long first = Long.parseLong(args[0]);
        long count = Long.parseLong(args[1]);
        String only = args.length > 2 ? args[2] : "";
        Differential differential = new Differential(
                args[args.length - 1].equals("lua52") ? Oracle.LUA52 : Oracle.LUAJIT,
                !only.equals("tiers"),
                !only.equals("oracle"));
        long done = 0;
        int failures = 0;
        while (done < count && failures < MOST_FAILURES) {
            int size = (int) Math.min(BATCH, count - done);
            for (Failure failure : differential.check(first + done, size)) {
                System.out.println(failure);
                differential.save(failure);
                failures++;
            }
            done += size;
            System.err.print(done + "\r");
        }
        System.out.println(done + " programs, " + differential.comparison.compilations() + " compilations, "
                + differential.comparison.sidePaths() + " side paths, " + failures + " failures");
        System.exit(failures == 0 ? 0 : 1);
    }

    private void save(Failure failure) throws IOException {
        Path folder = Files.createDirectories(Path.of("target", "differential"));
        String script =
                comparison.source(failure.program()).replaceFirst("return report\\(\\)\n$", "print(report())\n");
        Files.writeString(folder.resolve(failure.seed() + ".lua"), script, ISO_8859_1);
    }

    /** Gives the first failures, shrunk. */
    List<Failure> check(long firstSeed, int count) {
        List<Phrase> programs = LongStream.range(firstSeed, firstSeed + count)
                .mapToObj(seed -> grammar.generate("program", seed))
                .toList();
        List<String> expected = asksOracle ? comparison.askOracle(programs) : List.of();
        List<Failure> failures = new ArrayList<>();
        for (int i = 0; i < count && failures.size() < MOST_FAILURES; i++) {
            long seed = firstSeed + i;
            Phrase program = programs.get(i);
            Run stepped = comparison.run(program, TierSettings.STEPPED);
            Optional<Difference> found =
                    asksOracle ? comparison.withOracle(stepped, expected.get(i)) : Optional.empty();
            for (TierSettings tier : tiering ? tiersFor(seed) : List.<TierSettings>of()) {
                found = found.or(() -> comparison.withTier(stepped, program, tier));
            }
            found.ifPresent(difference -> failures.add(shrunk(seed, program, difference)));
        }
        return failures;
    }

    private static List<TierSettings> tiersFor(long seed) {
        int threshold = THRESHOLDS[Math.floorMod(seed, THRESHOLDS.length)];
        int longestRegion = SHORT_REGIONS[Math.floorMod(seed, SHORT_REGIONS.length)];
        return List.of(
                TierSettings.fusedAfter(threshold - 1),
                TierSettings.compiledAfter(threshold),
                TierSettings.compiledAfter(1),
                TierSettings.compiledInPieces(threshold, longestRegion));
    }

    private Failure shrunk(long seed, Phrase program, Difference difference) {
        Phrase small = new Shrinker(grammar)
                .shrink(
                        program,
                        candidate -> comparison.repeat(difference, candidate).isPresent());
        return new Failure(seed, small, comparison.repeat(difference, small).orElse(difference));
    }
}
