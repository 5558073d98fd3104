package dev.mathsies.bench;

import dev.mathsies.host.ModFunction;
import dev.mathsies.host.ModSet;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;
import org.openjdk.jmh.annotations.Warmup;

/** One event from the game to a set of mods, of which only some listen to it. The rest listen to another. */
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.NANOSECONDS)
@Warmup(iterations = 5, time = 1)
@Measurement(iterations = 3, time = 1)
@Fork(1)
@State(Scope.Thread)
public class Events {
    @Param({"0 of 1000", "10 of 10", "10 of 1000", "100 of 1000", "1000 of 1000"})
    public String listening = "";

    private Path folder;
    private ModSet mods;
    private final List<ModFunction> handlers = new ArrayList<>();

    @Setup
    public void load() throws IOException {
        String[] counts = listening.split(" of ", -1);
        folder = Files.createTempDirectory("events");
        for (int i = 0; i < Integer.parseInt(counts[1]); i++) {
            String event = i < Integer.parseInt(counts[0]) ? "tick" : "other";
            Files.writeString(
                    Files.createDirectory(folder.resolve("mod" + i)).resolve("main.lua"),
                    "local time = 0 function handle(dt) time = time + dt end require('mods').on('" + event
                            + "', handle)");
        }
        mods = ModSet.load(folder, builder -> {}, error -> {
            throw error;
        });
        for (int i = 0; i < Integer.parseInt(counts[0]); i++) {
            handlers.add(mods.get("mod" + i).function("handle"));
        }
    }

    @TearDown
    public void delete() throws IOException {
        mods.close();
        try (Stream<Path> files = Files.walk(folder)) {
            for (Path file : files.sorted(Comparator.reverseOrder()).toList()) {
                Files.delete(file);
            }
        }
    }

    @Benchmark
    public void emit() {
        mods.emit("tick", 1 / 60.0);
    }

    /** The same handlers with no event, which shows what it costs merely to visit so many mods. */
    @Benchmark
    public void callEach() {
        for (ModFunction handler : handlers) {
            handler.call(1 / 60.0);
        }
    }
}
