package dev.mathsies.bench;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** Work that is timed in a JVM of its own, since what HotSpot learns from one piece would shape the code of another. */
final class Jvm implements AutoCloseable {
    private final Process process;
    private final BufferedReader answers;

    /** The class's {@code main} must call {@link #serve}. This returns once it has. */
    Jvm(Class<?> main, String... args) throws IOException {
        List<String> command = new ArrayList<>(List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-cp",
                System.getProperty("java.class.path"),
                main.getName()));
        command.addAll(List.of(args));
        process = new ProcessBuilder(command)
                .redirectError(ProcessBuilder.Redirect.INHERIT)
                .start();
        answers = new BufferedReader(new InputStreamReader(process.getInputStream(), UTF_8));
        answer();
    }

    /** Does the work whenever the parent asks. */
    static void serve(Runnable work) throws IOException {
        System.out.println("ready");
        while (System.in.read() >= 0) {
            System.out.println(Measure.millis(work));
        }
    }

    /** Has the work done once. */
    double millis() throws IOException {
        process.getOutputStream().write('\n');
        process.getOutputStream().flush();
        return Double.parseDouble(answer());
    }

    /** The median of this one's time over another's. They take turns, after as many to warm up. */
    double warmTimeOver(Jvm other, int turns) throws IOException {
        double[] ratios = new double[turns];
        for (int turn = 0; turn < 2 * turns; turn++) {
            ratios[turn % turns] = millis() / other.millis();
        }
        return Measure.percentile(ratios, 50);
    }

    private String answer() throws IOException {
        String line = answers.readLine();
        if (line == null) {
            throw new IOException("the other JVM has ended");
        }
        return line;
    }

    @Override
    public void close() {
        process.destroyForcibly().onExit().join();
    }
}
