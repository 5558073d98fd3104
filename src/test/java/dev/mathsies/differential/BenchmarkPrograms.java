package dev.mathsies.differential;

import dev.mathsies.host.Mod;
import dev.mathsies.host.ModBuilder;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.luaj.vm2.LuaValue;

/** The whole programs of the speed benchmark, as sandboxed mods. */
final class BenchmarkPrograms {
    private static final Path BENCH = Path.of("lua/bench");
    private static final Path PREPARED = Path.of("target/programs");
    private static final int ROUNDS = 1;

    private BenchmarkPrograms() {}

    static boolean arePrepared() {
        return Files.exists(PREPARED.resolve("packages.txt"));
    }

    /** Debian's programs, and then the generated mods. */
    static List<String> names() throws IOException {
        try (Stream<Path> real = Files.list(BENCH.resolve("programs/real"));
                Stream<Path> generated = Files.list(PREPARED.resolve("mods"))) {
            return Stream.concat(real.sorted(), generated.sorted())
                    .map(file -> file.getFileName().toString().replaceFirst("\\.lua$", ""))
                    .toList();
        }
    }

    static ModBuilder builder() {
        return Mod.builder("benchmark")
                .maxSteps(100_000_000)
                .function("readFile", arguments -> read(arguments.string(1)));
    }

    static String source(String name) {
        return "return (function(...) " + Grammar.resource("benchmark_program.lua") + " end)('" + name + "', " + ROUNDS
                + ")";
    }

    private static LuaValue read(String path) {
        String[] parts = path.split("/", 2);
        Path folder = parts[0].equals("bench") ? BENCH : parts[0].equals("prepared") ? PREPARED : null;
        if (folder == null || parts.length == 1 || !Files.isRegularFile(folder.resolve(parts[1]))) {
            return LuaValue.NIL;
        }
        try {
            return LuaValue.valueOf(Files.readAllBytes(folder.resolve(parts[1])));
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }
}
