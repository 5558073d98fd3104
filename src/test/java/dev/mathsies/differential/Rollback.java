package dev.mathsies.differential;

import dev.mathsies.host.Grant;
import dev.mathsies.host.Mod;
import dev.mathsies.host.ModBuilder;
import dev.mathsies.host.ModError;
import dev.mathsies.host.Snapshot;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Random;

/**
 * Checks that a program which is rolled back at random ends exactly as one that runs straight through.
 *
 * <p>Run it from the project's root, with a first seed and a number of generated programs. With the word
 * {@code benchmark} after those, each seed takes another way through each of the speed benchmark's programs instead.
 * It is quickest with {@code -XX:+UseSerialGC -Xms1g -Xmn600m -XX:MetaspaceSize=512m}, and for up to a thousand seeds
 * with {@code -XX:TieredStopAtLevel=1} too.
 */
public final class Rollback {
    private static final String DRIVER = Grammar.resource("rollback.lua");
    private static final int[] THRESHOLDS = {1, 2, 3, 10};

    /** Below 50 a script waits for the compiler, so a run repeats. */
    private static final int[] BENCHMARK_THRESHOLDS = {45, 20};

    /** The spoiler is the same for every program, and compiling it takes longer than compiling the program. */
    private static final int SEEDS_PER_COMPILED_SPOILER = 7;

    private static final int MOST_OPEN = 6;

    /** Enough for a call that spoils the mod. */
    private static final int SPARE_STEPS = 100_000;

    /** Has the prelude give way to the host after each line of output, and each yield of an inner coroutine. */
    private static final String BREATHING = "do local write, resume = out, coroutine.resume "
            + "function out(...) write(...) breathe() end "
            + "function coroutine.resume(...) breathe() return resume(...) end end ";

    private record Saved(Snapshot snapshot, int step) {}

    /** How a program ends if it is left alone, and a snapshot of each step on the way. */
    private record Straight(ModBuilder builder, String ending, List<Snapshot> snapshots) {}

    int restores;
    int trips;

    public static void main(String[] args) throws IOException {
        boolean benchmark = args.length == 3 && args[2].equals("benchmark");
        if (args.length != 2 && !benchmark) {
            System.err.println("usage: Rollback FIRST_SEED COUNT [benchmark]");
            System.exit(2);
        }
        if (benchmark && !BenchmarkPrograms.arePrepared()) {
            System.err.println("run lua/bench/programs/prepare first");
            System.exit(2);
        }
        Rollback rollback = new Rollback();
        long first = Long.parseLong(args[0]);
        int count = Integer.parseInt(args[1]);
        List<String> failures =
                benchmark ? rollback.checkBenchmark(first, count) : rollback.checkGenerated(first, count);
        failures.forEach(System.out::println);
        System.out.println(count + " seeds, " + rollback.restores + " restores, " + rollback.trips
                + " trips through bytes, " + failures.size() + " failures");
        System.exit(failures.isEmpty() ? 0 : 1);
    }

    List<String> checkGenerated(long firstSeed, int count) {
        Grammar grammar = new Grammar();
        String prelude = "do " + Grammar.resource("prelude.lua") + "end " + BREATHING;
        List<String> failures = new ArrayList<>();
        for (long seed = firstSeed; seed < firstSeed + count && failures.size() < 10; seed++) {
            String source = prelude + grammar.generate("program", seed).text() + "return report()";
            check(runStraight(Mod.builder("test"), source, seed % SEEDS_PER_COMPILED_SPOILER == 0), seed, THRESHOLDS)
                    .ifPresent(failures::add);
        }
        return failures;
    }

    List<String> checkBenchmark(long firstSeed, int count) throws IOException {
        List<String> failures = new ArrayList<>();
        for (String name : BenchmarkPrograms.names()) {
            Straight straight = runStraight(BenchmarkPrograms.builder(), BenchmarkPrograms.source(name), true);
            for (long seed = firstSeed; seed < firstSeed + count; seed++) {
                check(straight, seed, BENCHMARK_THRESHOLDS).ifPresent(failure -> failures.add(name + ", " + failure));
            }
        }
        return failures;
    }

    /** The program calls {@code breathe()} wherever it may be interrupted. */
    private static Straight runStraight(ModBuilder builder, String program, boolean compilesSpoiler) {
        builder.script("return (function(...) " + DRIVER + " end)(function(...) " + program + "\nend, "
                        + compilesSpoiler + ")")
                .grant(Grant.DEBUG)
                .print(line -> {})
                .compiler(false);
        Mod plain = builder.load();
        long longestCall = 0;
        int steps = 0;
        for (boolean goesOn = true; goesOn; steps++) {
            long before = plain.steps();
            goesOn = step(plain);
            longestCall = Math.max(longestCall, plain.steps() - before);
        }
        // A spoilt program may loop for ever, and a long wait for the usual limit would show nothing more.
        builder.maxSteps(2 * longestCall + SPARE_STEPS);
        // A second straight run supplies the snapshots, so that the first has had none at all.
        Mod watched = builder.load();
        List<Snapshot> snapshots = new ArrayList<>(List.of(watched.snapshot()));
        for (int step = 0; step < steps; step++) {
            step(watched);
            snapshots.add(watched.snapshot());
        }
        return new Straight(builder, ending(plain), snapshots);
    }

    /** Gives what went wrong, if anything did. */
    private Optional<String> check(Straight straight, long seed, int[] thresholds) {
        if (!straight.ending.startsWith("true ")) {
            return Optional.of("seed " + seed + " does not run: " + straight.ending);
        }
        for (boolean compiles : new boolean[] {false, true}) {
            straight.builder.compiler(compiles).hotLoop(thresholds[Math.floorMod(seed, thresholds.length)]);
            String run = "seed " + seed + (compiles ? ", compiled: " : ": ");
            try {
                Random random = new Random(2 * seed + (compiles ? 1 : 0));
                String actual = ending(wander(straight.builder, straight.snapshots, random));
                if (!actual.equals(straight.ending)) {
                    return Optional.of(run + difference(straight.ending, actual));
                }
            } catch (RuntimeException failure) {
                return Optional.of(run + failure + " at "
                        + Arrays.stream(failure.getStackTrace()).limit(6).toList());
            }
        }
        return Optional.empty();
    }

    /** Gets to the end of the program by way of about thirty snapshots, wrong turns and restores. */
    private Mod wander(ModBuilder builder, List<Snapshot> straight, Random random) {
        int steps = straight.size() - 1;
        Mod mod = builder.load();
        List<Saved> open = new ArrayList<>();
        int step = 0;
        for (int events = 30; step < steps; events--) {
            for (int run = events > 0 ? random.nextInt(2 + steps / 8) : steps; run > 0 && step < steps; run--) {
                step(mod);
                step++;
            }
            open.add(new Saved(mod.snapshot(), step));
            if (open.size() > MOST_OPEN) {
                open.remove(random.nextInt(open.size())).snapshot.close();
            }
            if (events > 0 && random.nextBoolean()) {
                takeWrongTurn(mod, random);
                Saved chosen = open.get(random.nextBoolean() ? open.size() - 1 : random.nextInt(open.size()));
                if (random.nextInt(5) == 0) {
                    // Older snapshots belong to the old mod, and restoring those goes through bytes too.
                    mod = random.nextBoolean() ? mod : builder.load();
                    mod.restore(Snapshot.fromBytes(chosen.snapshot.toBytes()));
                    trips++;
                } else {
                    mod.restore(chosen.snapshot);
                }
                if (events % 4 == 0) {
                    expectAsInStraightRun(mod, chosen, straight);
                }
                step = chosen.step;
                restores++;
            }
        }
        return mod;
    }

    private static void expectAsInStraightRun(Mod mod, Saved chosen, List<Snapshot> straight) {
        try (Snapshot now = mod.snapshot()) {
            Snapshot expected = straight.get(chosen.step);
            if (now.checksum() != expected.checksum()) {
                throw new IllegalStateException(
                        "at step " + chosen.step + ", " + expected.diff(now).orElse("only the checksum differs"));
            }
        }
    }

    private static void takeWrongTurn(Mod mod, Random random) {
        List<Snapshot> abandoned = new ArrayList<>();
        for (int moves = random.nextInt(8); moves > 0; moves--) {
            try {
                switch (random.nextInt(6)) {
                    case 0 -> mod.function("spoil").call(random.nextInt(1000));
                    case 1 -> abandoned.add(mod.snapshot());
                    default -> step(mod);
                }
            } catch (ModError spoilt) {
                // Anything may fail once the mod has been spoilt.
            }
        }
        abandoned.forEach(Snapshot::close);
    }

    private static boolean step(Mod mod) {
        return mod.function(mod.get("step")).call().toboolean();
    }

    private static String ending(Mod mod) {
        return mod.function(mod.get("outcome")).call().tojstring() + "\n" + mod.steps() + " steps\n" + mod.memoryUsed()
                + " bytes\nchecksum " + mod.snapshot().checksum();
    }

    private static String difference(String expected, String actual) {
        List<String> left = (expected + "\n(the end)").lines().toList();
        List<String> right = (actual + "\n(the end)").lines().toList();
        int line = 0;
        while (left.get(line).equals(right.get(line))) {
            line++;
        }
        return "line " + (line + 1) + " of " + left.size() + " is " + right.get(line) + ", not " + left.get(line);
    }
}
