package dev.mathsies.cli;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.mathsies.internal.text.Bytes;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;

/** Runs the command line in a process of its own. */
public final class Cli {
    /** The two outputs are raw, so that any bytes compare exactly. */
    public record Result(int status, String raw, String rawErrors) {
        public String out() {
            return Bytes.rawToText(raw);
        }

        public String errors() {
            return Bytes.rawToText(rawErrors);
        }
    }

    private Cli() {}

    public static List<String> command(String... arguments) {
        List<String> classPath = new ArrayList<>();
        for (String entry : System.getProperty("java.class.path").split(File.pathSeparator, 0)) {
            classPath.add(Path.of(entry).toAbsolutePath().toString());
        }
        List<String> command = new ArrayList<>(List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-XX:TieredStopAtLevel=1",
                "-XX:+UseSerialGC",
                "--enable-native-access=ALL-UNNAMED",
                "-cp",
                String.join(File.pathSeparator, classPath),
                Main.class.getName()));
        command.addAll(List.of(arguments));
        return command;
    }

    /** {@link #command} for {@code sh}. */
    static String shellCommand() {
        return command().stream()
                .map(word -> "'" + word.replace("'", "'\\''") + "'")
                .collect(Collectors.joining(" "));
    }

    public static Result run(Path folder, String... arguments) throws IOException, InterruptedException {
        return execute(folder, command(arguments));
    }

    /** Runs any program, with no input. */
    static Result execute(Path folder, List<String> command) throws IOException, InterruptedException {
        Path out = Files.createTempFile("mathsies", ".out");
        Path errors = Files.createTempFile("mathsies", ".err");
        ProcessBuilder builder = new ProcessBuilder(command)
                .directory(folder.toFile())
                .redirectOutput(out.toFile())
                .redirectError(errors.toFile());
        builder.environment().keySet().removeIf(name -> name.startsWith("LUA") || name.contains("JAVA_"));
        Process process = builder.start();
        try {
            process.getOutputStream().close();
            assertTrue(process.waitFor(2, TimeUnit.MINUTES), "did not end: " + command);
            return new Result(
                    process.exitValue(), Files.readString(out, ISO_8859_1), Files.readString(errors, ISO_8859_1));
        } finally {
            process.descendants().forEach(ProcessHandle::destroyForcibly);
            process.destroyForcibly();
            Files.delete(out);
            Files.delete(errors);
        }
    }
}
