package dev.mathsies.host;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;

/** Runs {@code runaways.lua} in JVMs with a 256 MB heap, interpreted and compiled. */
class RunawayTest {
    /** The JVM's collector or the compiler decides when these are caught, as docs/sandbox.md says. */
    private static final Set<String> UNEVEN =
            Set.of("functions that Java keeps", "a table hidden under a callback that Java kept");

    private record Outcome(String name, String kind, int line, String message, long steps, String neighbour) {
        static Outcome parse(String row) {
            String[] cells = row.split("\t", -1);
            assertEquals(7, cells.length, row);
            return new Outcome(
                    cells[0], cells[1], Integer.parseInt(cells[2]), cells[3], Long.parseLong(cells[4]), cells[5]);
        }
    }

    @TestFactory
    Stream<DynamicTest> eachEndsInItsErrorBesideAnUnharmedMod(@TempDir Path folder) throws Exception {
        List<Runaways.Script> scripts = Runaways.scripts();
        Process interpreter = start(folder, "interpreted");
        Process compiler = start(folder, "compiled");
        try {
            List<Outcome> interpreted = finish(interpreter, folder.resolve("interpreted.txt"));
            List<Outcome> compiled = finish(compiler, folder.resolve("compiled.txt"));
            return IntStream.range(0, scripts.size())
                    .mapToObj(i -> dynamicTest(scripts.get(i).name(), () -> {
                        check(scripts.get(i), i, interpreted.get(i));
                        check(scripts.get(i), i, compiled.get(i));
                        if (!UNEVEN.contains(scripts.get(i).name())) {
                            assertEquals(
                                    interpreted.get(i).steps,
                                    compiled.get(i).steps,
                                    scripts.get(i).name());
                        }
                    }));
        } finally {
            interpreter.destroyForcibly();
            compiler.destroyForcibly();
        }
    }

    private static void check(Runaways.Script script, int index, Outcome outcome) {
        assertEquals(script.kind().name(), outcome.kind, outcome::toString);
        assertTrue(outcome.line >= 1 && outcome.message.startsWith("runaway: "), outcome::toString);
        assertFalse(outcome.message.contains("not enough memory"), () -> "the JVM's heap ran out: " + outcome);
        assertEquals(String.valueOf(3 * (index + 1)), outcome.neighbour);
    }

    private static Process start(Path folder, String tier) throws IOException {
        return new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "-Xmx256m",
                        // A game's JVM has the optimising compiler, which takes much longer over so many short scripts.
                        "true".equals(System.getenv("CI")) ? "-XX:+TieredCompilation" : "-XX:TieredStopAtLevel=1",
                        "-cp",
                        System.getProperty("java.class.path"),
                        Runaways.class.getName(),
                        // Names of one length, since a script's steps depend on the length of the path that it tries.
                        folder.resolve(tier.substring(0, 1)).toString(),
                        tier)
                .redirectError(ProcessBuilder.Redirect.INHERIT)
                .redirectOutput(folder.resolve(tier + ".txt").toFile())
                .start();
    }

    private static List<Outcome> finish(Process process, Path output) throws Exception {
        assertTrue(process.waitFor(10, TimeUnit.MINUTES), "a script hung");
        String rows = new String(Files.readAllBytes(output), UTF_8);
        assertEquals(0, process.exitValue(), rows);
        return rows.lines().map(Outcome::parse).toList();
    }
}
