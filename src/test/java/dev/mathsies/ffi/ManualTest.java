package dev.mathsies.ffi;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.mathsies.engine.Engine;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.apache.commons.lang3.StringUtils;
import org.junit.jupiter.api.Test;

class ManualTest {
    @Test
    void theSampleRuns() throws IOException {
        String sample = StringUtils.substringBetween(Files.readString(Path.of("docs/ffi.md")), "```lua\n", "```");
        assertEquals(
                4000,
                Scripts.run(Engine.newState(), sample + "return ffi.sizeof(particles)")
                        .toint());
    }
}
