package dev.mathsies.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The samples in the pages on the tools succeed, and show something. */
@DisabledOnOs(OS.WINDOWS)
class ManualTest {
    private static final Pattern SAMPLE = Pattern.compile("```(sh|lua)\n(.*?)```", Pattern.DOTALL);

    @ParameterizedTest
    @ValueSource(strings = {"command-line.md", "profiler.md"})
    void samplesRun(String page, @TempDir Path folder) throws Exception {
        Files.createSymbolicLink(folder.resolve("examples"), Path.of("examples").toAbsolutePath());
        List<MatchResult> samples = SAMPLE.matcher(Files.readString(Path.of("docs", page)))
                .results()
                .toList();
        assertFalse(samples.isEmpty());
        for (MatchResult sample : samples) {
            String code = sample.group(2);
            Cli.Result result = sample.group(1).equals("lua")
                    ? Cli.run(folder, "-e", code)
                    : Cli.execute(folder, List.of("sh", "-ec", code.replace("bin/mathsies", Cli.shellCommand())));
            assertEquals(0, result.status(), code + result.errors());
            assertFalse((result.out() + result.errors()).isBlank(), code);
        }
        Files.delete(folder.resolve("examples"));
    }
}
