package dev.mathsies.conformance;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.mathsies.differential.Oracle;
import dev.mathsies.internal.vm.LuaState;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** Scripts print in the dialect of Lua 5.2 what they print on {@code lua5.2}, which made their {@code .out} files. */
class Lua52Test {
    private static final Path RESOURCES = Path.of("src/test/resources");

    static List<String> transcripts() {
        return List.of("environments", "syntax", "metamethods", "errors", "libraries");
    }

    @ParameterizedTest
    @MethodSource("transcripts")
    void inEachTier(String name) throws IOException {
        for (Tier tier : Tier.values()) {
            LuaState state = tier.newState(true);
            if (tier == Tier.COMPILED) {
                // The loops then meet their surprises in compiled code, and the other lines cost no compiling.
                state.tiering.options.hotLoop = 5;
            }
            assertEquals(recorded(name), transcript(name).run(state), tier.name());
        }
    }

    @ParameterizedTest
    @MethodSource("transcripts")
    void onLua52(String name) throws IOException, InterruptedException {
        assertEquals(recorded(name), transcript(name).runOn(Oracle.LUA52));
    }

    @ParameterizedTest(name = "{0}")
    @CsvSource({"argparse_launcher.lua, argparse.lua", "json_round_trip.lua, dkjson.lua", "penlight_tour.lua, pl"})
    void librariesFromDebian(String program, String library) throws IOException, InterruptedException {
        assumeTrue(
                Files.exists(Path.of("/usr/share/lua/5.2", library)) || "true".equals(System.getenv("CI")),
                library + " is not installed");
        Script script = new Script(RESOURCES.resolve("programs").resolve(program));
        assertEquals(script.runOn(Oracle.LUA52), script.run(Tier.MIXED.newState(true)));
    }

    private static Script transcript(String name) {
        return new Script(RESOURCES.resolve("lua52/" + name + ".lua"), Path.of("lua/tests"), List.of());
    }

    private static String recorded(String name) throws IOException {
        return Files.readString(RESOURCES.resolve("lua52/" + name + ".out"), ISO_8859_1);
    }
}
