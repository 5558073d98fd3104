package dev.mathsies.internal.ffi;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.mathsies.internal.engine.Engine;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.apache.commons.lang3.StringUtils;
import org.junit.jupiter.api.Test;

class FfiManualTest {
    @Test
    void theSampleRuns() throws IOException {
        String sample = StringUtils.substringBetween(Files.readString(Path.of("docs/ffi.md")), "```lua\n", "```");
        assertEquals(
                4000,
                FfiScripts.run(Engine.newState(), sample + "return ffi.sizeof(particles)")
                        .toint());
    }
}
