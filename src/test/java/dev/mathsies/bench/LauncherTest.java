package dev.mathsies.bench;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfEnvironmentVariable;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.luaj.vm2.Globals;

/** The comparisons with stock LuaJ mean something only if it computes the same results. */
class LauncherTest {
    private static String output(boolean compile, String... scriptAndArguments) {
        Globals globals = StockLuaJ.globals(compile);
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        globals.STDOUT = new PrintStream(out, true, UTF_8);
        globals.get("package").set("path", "lua/bench/?.lua");
        StockLuaJ.run(globals, scriptAndArguments);
        return out.toString(UTF_8).strip();
    }

    @Test
    void aWorkloadPrintsItsChecksum() {
        assertEquals("82062.569248768312", output(false, "lua/bench/run.lua", "ballistics", "1"));
    }

    /** The expected values are LuaJIT's. */
    @ParameterizedTest
    @CsvSource({"changing_type, 749928", "nested_loop, 2232399", "ten_shapes, 386131"})
    void theCliffsRunOnLuaJC(String name, String checksum) {
        assertEquals(checksum, output(true, "lua/bench/cliffs/" + name + ".lua", "1"));
    }

    @Test
    @EnabledIfEnvironmentVariable(named = "CI", matches = "true", disabledReason = "slow: .ci/run runs it")
    void theLongestCliffRunsOnLuaJC() {
        theCliffsRunOnLuaJC("long_function", "637092");
    }
}
