package dev.mathsies.conformance;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.mathsies.internal.lib.load.Loader;
import dev.mathsies.internal.vm.LuaState;
import dev.mathsies.math.Vectors;
import dev.mathsies.math.Version;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;

/** The recorded answers of the original Mathsies, on the runtime. */
class MathsiesTest {
    private static final Path DATA = Path.of("src/test/resources/mathsies");

    static List<Arguments> versionsAndTiers() {
        List<Arguments> cases = new ArrayList<>();
        for (Version version : Version.values()) {
            cases.add(Arguments.of(version, Tier.INTERPRETED));
            cases.add(Arguments.of(version, Tier.COMPILED));
        }
        return cases;
    }

    @ParameterizedTest
    @MethodSource("versionsAndTiers")
    void everyRowHolds(Version version, Tier tier) throws IOException {
        LuaState state = tier.newState();
        Loader.of(state).version = version;
        String number = version.name().substring(1);
        Script check = new Script(DATA.resolve("check.lua"), DATA + "/vectors.tsv", "mathsies", number);
        assertEquals(Vectors.of(version).size() + " passed, 0 failed\n", check.run(state));
    }

    @ParameterizedTest
    @EnumSource
    void valuesBehaveAsTheOriginals(Tier tier) throws IOException {
        assertEquals(
                Files.readString(DATA.resolve("behaviour.out"), ISO_8859_1),
                new Script(DATA.resolve("behaviour.lua")).run(tier.newState()));
    }
}
