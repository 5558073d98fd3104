package dev.mathsies.differential;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.TimeUnit;

/** Asks {@code luajit -joff} many questions in one process. Strings have a byte in each char. */
public final class LuaJit {
    private static final int PATIENCE_SECONDS = 120;
    private static final String DRIVER = """
            local answer = assert(loadstring(%s))
            for length in io.lines() do
              local text = answer(io.read(tonumber(length)))
              io.write(#text, "\\n", text)
            end
            """;

    private LuaJit() {}

    /** Skips the test if there is no {@code luajit}, except in CI, where the test goes on to fail. */
    public static void assumeInstalled() {
        boolean installed = Arrays.stream(System.getenv("PATH").split(File.pathSeparator))
                .anyMatch(folder -> new File(folder, "luajit").canExecute());
        assumeTrue(installed || "true".equals(System.getenv("CI")), "luajit is not installed");
    }

    /** Calls a chunk with each question, and gives the strings that it returns. */
    public static List<String> ask(String chunk, List<String> questions) {
        StringBuilder input = new StringBuilder();
        questions.forEach(text -> input.append(text.length()).append('\n').append(text));
        try {
            return split(run(DRIVER.formatted("[====[" + chunk + "]====]"), input));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new IllegalStateException(e);
        }
    }

    private static String run(String script, CharSequence input) throws IOException, InterruptedException {
        Path in = Files.createTempFile("luajit", ".in");
        Path out = Files.createTempFile("luajit", ".out");
        try {
            Files.writeString(in, input, ISO_8859_1);
            Process process = new ProcessBuilder("luajit", "-joff", "-e", script)
                    .redirectInput(in.toFile())
                    .redirectOutput(out.toFile())
                    .redirectError(ProcessBuilder.Redirect.INHERIT)
                    .start();
            if (!process.waitFor(PATIENCE_SECONDS, TimeUnit.SECONDS) || process.exitValue() != 0) {
                process.destroyForcibly();
                throw new IOException("luajit failed or did not finish");
            }
            return Files.readString(out, ISO_8859_1);
        } finally {
            Files.delete(in);
            Files.delete(out);
        }
    }

    private static List<String> split(String output) {
        List<String> answers = new ArrayList<>();
        int at = 0;
        while (at < output.length()) {
            int start = output.indexOf('\n', at) + 1;
            at = start + Integer.parseInt(output, at, start - 1, 10);
            answers.add(output.substring(start, at));
        }
        return answers;
    }
}
