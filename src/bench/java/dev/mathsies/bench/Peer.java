package dev.mathsies.bench;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Work that is timed in a process of its own, since what HotSpot learns from one piece would shape the code of another.
 * The process prints a line when it is ready, and then lines of numbers.
 */
final class Peer implements AutoCloseable {
    private final Process process;
    private final BufferedReader answers;

    /** Returns once the process is ready. */
    Peer(List<String> command) throws IOException {
        process = new ProcessBuilder(command)
                .redirectError(ProcessBuilder.Redirect.INHERIT)
                .start();
        answers = new BufferedReader(new InputStreamReader(process.getInputStream(), UTF_8));
        answer();
    }

    /** The class's {@code main} must call {@link #serve} or {@link #tell}. */
    static Peer jvm(Class<?> main, String... args) throws IOException {
        List<String> command = new ArrayList<>(List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-cp",
                System.getProperty("java.class.path"),
                main.getName()));
        command.addAll(List.of(args));
        return new Peer(command);
    }

    /** Does the work whenever the parent asks. */
    static void serve(Runnable work) throws IOException {
        System.out.println("ready");
        while (System.in.read() >= 0) {
            System.out.println(Measure.millis(work));
        }
    }

    /** Hands results to the parent, which takes each from {@link #numbers}. */
    static void tell(double[]... results) {
        System.out.println("ready");
        for (double[] numbers : results) {
            System.out.println(Arrays.stream(numbers).mapToObj(Double::toString).collect(joining(" ")));
        }
    }

    double[] numbers() throws IOException {
        return Arrays.stream(answer().split(" "))
                .mapToDouble(Double::parseDouble)
                .toArray();
    }

    /** Has the work done once. */
    double millis() throws IOException {
        process.getOutputStream().write('\n');
        process.getOutputStream().flush();
        return numbers()[0];
    }

    /** The times of each. They take turns, after as many to warm up. */
    static double[][] warmMillis(int turns, Peer... peers) throws IOException {
        double[][] times = new double[peers.length][turns];
        for (int turn = 0; turn < 2 * turns; turn++) {
            for (int i = 0; i < peers.length; i++) {
                times[i][turn % turns] = peers[i].millis();
            }
        }
        return times;
    }

    double warmTimeOver(Peer other, int turns) throws IOException {
        double[][] times = warmMillis(turns, this, other);
        return Measure.medianRatio(times[0], times[1]);
    }

    private String answer() throws IOException {
        String line = answers.readLine();
        if (line == null) {
            throw new IOException("the other process has ended");
        }
        return line;
    }

    @Override
    public void close() {
        process.destroyForcibly().onExit().join();
    }
}
