package dev.mathsies.differential;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;

/** Asks {@code luajit -joff}, or another {@link Oracle}, many questions in one process. Strings have a byte in each char. */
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

    /** See {@link Oracle#assumeInstalled}. */
    public static void assumeInstalled() {
        Oracle.LUAJIT.assumeInstalled();
    }

    /** Calls a chunk with each question, and gives the strings that it returns. */
    public static List<String> ask(String chunk, List<String> questions) {
        return ask(Oracle.LUAJIT, chunk, questions);
    }

    public static List<String> ask(Oracle oracle, String chunk, List<String> questions) {
        StringBuilder input = new StringBuilder();
        questions.forEach(text -> input.append(text.length()).append('\n').append(text));
        try {
            return split(run(oracle, DRIVER.formatted("[====[" + chunk + "]====]"), input));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new IllegalStateException(e);
        }
    }

    private static String run(Oracle oracle, String script, CharSequence input)
            throws IOException, InterruptedException {
        Path in = Files.createTempFile("luajit", ".in");
        Path out = Files.createTempFile("luajit", ".out");
        try {
            Files.writeString(in, input, ISO_8859_1);
            List<String> command = new ArrayList<>(oracle.command());
            command.addAll(List.of("-e", script));
            Process process = new ProcessBuilder(command)
                    .redirectInput(in.toFile())
                    .redirectOutput(out.toFile())
                    .redirectError(ProcessBuilder.Redirect.INHERIT)
                    .start();
            if (!process.waitFor(PATIENCE_SECONDS, TimeUnit.SECONDS) || process.exitValue() != 0) {
                process.destroyForcibly();
                throw new IOException(oracle.program() + " failed or did not finish");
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
