package dev.mathsies.bench;

import static java.util.stream.Collectors.joining;

import dev.mathsies.host.Mod;
import dev.mathsies.host.ModFunction;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.concurrent.locks.LockSupport;

/**
 * Our side of {@code lua/bench/frames.py}: plays a sandboxed mod at 60 Hz, again after a reload, and again as a second
 * mod. It uses the public API and no other class of the benchmarks, so that it compiles against any release's jar.
 */
public final class PacedMod {
    private static final int RATE = 60;
    private static final long PERIOD_NANOS = 1_000_000_000 / RATE;

    private PacedMod() {}

    /** Takes the mod's folder, the file in it to change, and the seconds of the first game and of each later one. */
    public static void main(String[] args) throws IOException {
        Path folder = Path.of(args[0]);
        Path edited = folder.resolve(args[1]);
        int laterSeconds = Integer.parseInt(args[3]);
        try (Mod first = Mod.builder("first").folder(folder).load()) {
            play(first, Integer.parseInt(args[2]));

            Files.writeString(edited, "edited = true\n" + Files.readString(edited));
            first.reload();
            if (!first.get("edited").toboolean()) {
                throw new IllegalStateException("the reload did not run " + edited);
            }
            play(first, laterSeconds);

            try (Mod second = Mod.builder("second").folder(folder).load()) {
                play(second, laterSeconds);
            }
        }
    }

    /** Prints a line of the frames' milliseconds, and a line of the checksums after each second. */
    private static void play(Mod mod, int seconds) {
        mod.function("start").call();
        ModFunction update = mod.function("update");
        double[] millis = new double[seconds * RATE];
        double[] checksums = new double[seconds];
        long due = System.nanoTime();
        for (int frame = 0; frame < millis.length; frame++) {
            LockSupport.parkNanos(due - System.nanoTime());
            long start = System.nanoTime();
            update.call(1.0 / RATE);
            millis[frame] = (double) (System.nanoTime() - start) / 1e6;
            // A late frame delays the rest, as in a game that waits for the screen: none is hurried to catch up.
            due = start + PERIOD_NANOS;
            if ((frame + 1) % RATE == 0) {
                checksums[frame / RATE] = mod.function("checksum").call().todouble();
            }
        }
        print(millis);
        print(checksums);
    }

    private static void print(double[] numbers) {
        System.out.println(Arrays.stream(numbers).mapToObj(Double::toString).collect(joining(" ")));
    }
}
