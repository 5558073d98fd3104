package dev.mathsies.conformance;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Libraries from Debian, put to use, print what they print on luajit. */
class RealProgramsTest {
    private static final Path PROGRAMS = Path.of("src/test/resources/programs");
    private static final Path INSTALLED = Path.of("/usr/share/lua/5.1");

    @ParameterizedTest(name = "{0}")
    @CsvSource({
        "argparse_launcher.lua, argparse.lua",
        "inspect_world.lua, inspect.lua",
        "json_round_trip.lua, dkjson.lua",
        "luassert_checks.lua, luassert",
        "luacheck_penlight.lua, luacheck",
        "luaunit_run.lua, luaunit.lua",
        "markdown_readme.lua, markdown.lua",
        "messagepack_snapshot.lua, MessagePack.lua",
        "penlight_tour.lua, pl"
    })
    void printsWhatLuaJitPrints(String program, String library) throws IOException, InterruptedException {
        assumeTrue(
                Files.exists(INSTALLED.resolve(library)) || "true".equals(System.getenv("CI")),
                library + " is not installed");
        Script script = new Script(PROGRAMS.resolve(program), readmes());
        String expected = script.runOnLuaJit();
        for (Tier tier : Tier.values()) {
            assertEquals(expected, script.run(tier.newState()), tier.name());
        }
    }

    private static String[] readmes() throws IOException {
        try (var files = Files.walk(Path.of("").toAbsolutePath(), 3)) {
            return files.filter(file -> file.endsWith("README.md"))
                    .map(Path::toString)
                    .sorted()
                    .toArray(String[]::new);
        }
    }
}
