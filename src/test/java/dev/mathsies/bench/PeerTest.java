package dev.mathsies.bench;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assumptions.abort;

import dev.mathsies.math.Vectors;
import dev.mathsies.math.Version;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.apache.commons.lang3.ArrayUtils;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The ffi implementation that stands in for the original on LuaJIT, and what it proves about the examples. */
class PeerTest {
    private static final String DATA = "src/test/resources/mathsies/";

    private static List<String> luajit(String... arguments) throws IOException, InterruptedException {
        ProcessBuilder builder = new ProcessBuilder(ArrayUtils.addFirst(arguments, "luajit")).redirectErrorStream(true);
        builder.environment().put("LUA_PATH", "lua/bench/peer/?.lua");
        Process process;
        try {
            process = builder.start();
        } catch (IOException e) {
            if ("true".equals(System.getenv("CI"))) {
                throw e;
            }
            return abort("luajit is not installed");
        }
        String output = new String(process.getInputStream().readAllBytes(), UTF_8);
        assertEquals(0, process.waitFor(), output);
        return output.lines().toList();
    }

    @Test
    void everyRowHolds() throws Exception {
        assertEquals(
                List.of(Vectors.of(Version.V13).size() + " passed, 0 failed"),
                luajit(DATA + "check.lua", DATA + "vectors.tsv"));
    }

    @Test
    void behavesAsTheOriginal() throws Exception {
        assertEquals(Files.readAllLines(Path.of(DATA, "behaviour.out")), luajit(DATA + "behaviour.lua"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"orbit", "camera", "replay"})
    void theExamplesExpectedOutputIsLuaJits(String name) throws Exception {
        assertEquals(
                Files.readAllLines(Path.of("src/test/resources/examples", name + ".out")),
                luajit("examples/" + name + ".lua"));
    }
}
