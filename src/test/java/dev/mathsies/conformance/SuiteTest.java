package dev.mathsies.conformance;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.mathsies.internal.vm.LuaState;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Runs the scripts in lua/tests, as its README describes. */
class SuiteTest {
    private static final Path ROOT = Path.of("lua/tests");

    static List<Path> scripts() throws IOException {
        try (var files = Files.walk(ROOT)) {
            return files.filter(file -> file.toString().endsWith(".lua")
                            && !file.getParent().equals(ROOT))
                    .sorted()
                    .toList();
        }
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("scripts")
    void interpreted(Path file) throws IOException {
        check(file, script(file).run(Tier.INTERPRETED.newState()));
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("scripts")
    void compiled(Path file) throws IOException {
        check(file, script(file).run(Tier.COMPILED.newState()));
    }

    /** Code that is compiled after some feedback makes guesses, which forced compilation does not. */
    @ParameterizedTest(name = "{0}")
    @MethodSource("scripts")
    void compiledOnceWarm(Path file) throws IOException {
        LuaState state = Tier.MIXED.newState();
        state.tiering.options.hotLoop = 5;
        check(file, script(file).run(state));
    }

    static List<Path> scriptsForLuaJit() throws IOException {
        List<Path> scripts = new ArrayList<>();
        for (Path file : scripts()) {
            if (!Files.readString(file, ISO_8859_1).startsWith("-- Not on LuaJIT:")) {
                scripts.add(file);
            }
        }
        return scripts;
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("scriptsForLuaJit")
    void onLuaJit(Path file) throws IOException, InterruptedException {
        check(file, script(file).runOnLuaJit());
    }

    private static Script script(Path file) {
        return new Script(file, ROOT, List.of());
    }

    private static void check(Path file, String printed) throws IOException {
        Path expected = Path.of(file.toString().replaceFirst("\\.lua$", ".out"));
        if (Files.exists(expected)) {
            assertEquals(Files.readString(expected, ISO_8859_1), printed);
        }
    }
}
