package dev.mathsies.internal.save;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.mathsies.host.Mod;
import dev.mathsies.host.ModError;
import dev.mathsies.host.Save;
import dev.mathsies.host.SaveException;
import dev.mathsies.math.Vec3;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Saves as a host meets them. */
class ModSavesTest {
    private static final String COUNTER = """
            local Counter = require("mathsies.save").register("Counter", {})
            Counter.__index = Counter
            function Counter:tick() self.count = self.count + 1 return self.count end
            state = { counter = setmetatable({ count = 0 }, Counter) }
            local state = state
            function tick() return state.counter:tick() end
            """;

    @TempDir
    Path folder;

    private Mod mod;

    @BeforeEach
    void load() throws IOException {
        edit(COUNTER);
        mod = Mod.builder("counter").folder(folder).load();
        assertEquals(1, tick());
    }

    private void edit(String source) throws IOException {
        Files.writeString(folder.resolve("main.lua"), source);
    }

    private int tick() {
        return mod.function("tick").call().toint();
    }

    @Test
    void keptObjectsTakeTheNewMethods() throws IOException {
        edit(COUNTER.replace("+ 1", "+ 10"));
        mod.reload();
        assertEquals(11, tick());
    }

    @Test
    void aReloadThatWouldLoseStateLeavesTheOldCodeRunning() throws IOException {
        edit(COUNTER.replace("\"Counter\"", "\"Renamed\""));
        assertEquals(
                "counter: cannot keep the state: the save needs a table registered as \"Counter\"",
                assertThrows(ModError.class, mod::reload).getMessage());
        mod.run("state.callback = print");
        assertEquals(
                "counter: cannot keep the state: state.callback is a function",
                assertThrows(ModError.class, mod::reload).getMessage());
        assertEquals(2, tick());
    }

    @Test
    void anyValueGoesFromOneModToAnother() {
        Save save = mod.save(mod.toLua(new Vec3(1, -0.0, 3)));
        Mod other = Mod.builder("other").load();
        assertEquals(new Vec3(1, -0.0, 3), other.toJava(other.valueOf(save), Vec3.class));
        assertThrows(SaveException.class, () -> other.restore(mod.save()));
    }

    @Test
    void aBadFileIsNamed() {
        Path file = folder.resolve("main.lua");
        assertEquals(
                file + ": not a Mathsies save",
                assertThrows(SaveException.class, () -> Save.read(file)).getMessage());
    }
}
