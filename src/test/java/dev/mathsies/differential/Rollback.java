package dev.mathsies.differential;

import dev.mathsies.host.Grant;
import dev.mathsies.host.Mod;
import dev.mathsies.host.ModBuilder;
import dev.mathsies.host.ModError;
import dev.mathsies.host.Snapshot;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.stream.LongStream;
import java.util.stream.Stream;

/**
 * Checks that a program which is rolled back at random ends exactly as one that runs straight through.
 *
 * <p>Run it from the project's root, with a first seed and a number of programs. With the folder of one of the speed benchmark's games, it plays that so many times instead.
 */
public final class Rollback {
    private static final String DRIVER = Grammar.resource("rollback.lua");
    private static final int[] THRESHOLDS = {1, 2, 3, 10};
    private static final int MOST_OPEN = 6;

    /** Has the prelude give way to the host after each line of output, and each yield of an inner coroutine. */
    private static final String BREATHING = "do local write, resume = out, coroutine.resume "
            + "function out(...) write(...) breathe() end "
            + "function coroutine.resume(...) breathe() return resume(...) end end ";

    private record Saved(Snapshot snapshot, int step) {}

    int restores;
    int trips;

    private final Grammar grammar = new Grammar();

    public static void main(String[] args) throws IOException {
        if (args.length != 2 && args.length != 3) {
            System.err.println("usage: Rollback FIRST_SEED COUNT [FOLDER_OF_A_BENCHMARK_MOD]");
            System.exit(2);
        }
        Rollback rollback = new Rollback();
        long first = Long.parseLong(args[0]);
        int count = Integer.parseInt(args[1]);
        List<String> failures = args.length == 2
                ? rollback.checkGenerated(first, count)
                : rollback.checkGame(Path.of(args[2]), first, count);
        failures.forEach(System.out::println);
        System.out.println(args[1] + " programs, " + rollback.restores + " restores, " + rollback.trips
                + " trips through bytes, " + failures.size() + " failures");
        System.exit(failures.isEmpty() ? 0 : 1);
    }

    List<String> checkGenerated(long firstSeed, int count) {
        List<String> failures = new ArrayList<>();
        for (long seed = firstSeed; seed < firstSeed + count && failures.size() < 10; seed++) {
            String source = "do " + Grammar.resource("prelude.lua") + "end " + BREATHING
                    + grammar.generate("program", seed).text() + "return report()";
            check(Mod.builder("test"), source, seed).ifPresent(failures::add);
        }
        return failures;
    }

    List<String> checkGame(Path folder, long firstSeed, int count) throws IOException {
        StringBuilder program = new StringBuilder();
        try (Stream<Path> files = Files.walk(folder)) {
            for (Path file : files.filter(path -> path.toString().endsWith(".lua"))
                    .sorted()
                    .toList()) {
                String module = folder.relativize(file)
                        .toString()
                        .replaceAll("\\.lua$", "")
                        .replace(File.separatorChar, '.');
                program.append(
                        "package.preload['" + module + "'] = function(...) " + Files.readString(file) + "\nend ");
            }
        }
        program.append("require('main') start() for _ = 1, 40 do update(1 / 60) breathe() end return checksum()");
        return LongStream.range(firstSeed, firstSeed + count)
                .mapToObj(seed -> check(Mod.builder("game").maxSteps(100_000_000), program.toString(), seed))
                .flatMap(Optional::stream)
                .toList();
    }

    /** The program calls {@code breathe()} wherever it may be interrupted. Gives what went wrong, if anything did. */
    Optional<String> check(ModBuilder builder, String program, long seed) {
        builder.script("return (function(...) " + DRIVER + " end)(function(...) " + program + "\nend)")
                .grant(Grant.DEBUG)
                .print(line -> {})
                .compiler(false);
        Mod plain = builder.load();
        int steps = 1;
        while (step(plain)) {
            steps++;
        }
        String expected = ending(plain);
        if (!expected.startsWith("true ")) {
            return Optional.of("seed " + seed + " does not run: " + expected);
        }
        // A second straight run supplies a snapshot of each step, so that the first has had none at all.
        Mod watched = builder.load();
        List<Snapshot> straight = new ArrayList<>(List.of(watched.snapshot()));
        for (int step = 0; step < steps; step++) {
            step(watched);
            straight.add(watched.snapshot());
        }
        for (boolean compiles : new boolean[] {false, true}) {
            builder.compiler(compiles).hotLoop(THRESHOLDS[Math.floorMod(seed, THRESHOLDS.length)]);
            String run = "seed " + seed + (compiles ? ", compiled: " : ": ");
            try {
                String actual = ending(wander(builder, straight, new Random(2 * seed + (compiles ? 1 : 0))));
                if (!actual.equals(expected)) {
                    return Optional.of(run + difference(expected, actual));
                }
            } catch (RuntimeException failure) {
                return Optional.of(run + failure + " at " + failure.getStackTrace()[0]);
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
