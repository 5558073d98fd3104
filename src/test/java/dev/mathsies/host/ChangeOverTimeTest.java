package dev.mathsies.host;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.concurrent.locks.LockSupport;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Migrations of an older state, and limits by the clock. */
class ChangeOverTimeTest {
    private static final String OLD = "state = { version = 1, gold = 7 }";
    private static final String NEW = """
            state = { version = 2, purse = { gold = 0 }, lives = 3 }
            require("mathsies.save").onRestore(function(restored, replaced)
              if restored.version == 1 then
                restored.version, restored.purse, restored.gold = 2, { gold = restored.gold }, nil
                restored.lives = replaced.lives
              end
            end)
            """;
    private static final String FAILING =
            "state = { n = 1 } require('mathsies.save').onRestore(function(s, old) old.n = math.random() while true do end end)";

    @Test
    void aRestoreMigrates() {
        Mod mod = Mod.builder("m").script(NEW).load();
        mod.restore(Mod.builder("m").script(OLD).load().save());
        assertEquals(
                "7 3", mod.run("return state.purse.gold .. ' ' .. state.lives").tojstring());
    }

    @Test
    void aReloadMigratesOrElseKeepsTheOldCode(@TempDir Path folder) throws IOException {
        Path main = Files.writeString(folder.resolve("main.lua"), OLD);
        Mod mod = Mod.builder("m").folder(folder).maxSteps(10_000).load();
        Files.writeString(main, FAILING);
        assertThrows(ModError.class, mod::reload);
        assertEquals(7, mod.get("state.gold").checkint());
        Files.writeString(main, NEW);
        mod.reload();
        assertEquals(
                "7 3", mod.run("return state.purse.gold .. ' ' .. state.lives").tojstring());
    }

    @Test
    void aMigrationThatFailsPutsTheOldStateBack() {
        Mod mod = Mod.builder("m").script(FAILING).maxSteps(10_000).load();
        long before = mod.checksum();
        Save save = Mod.builder("m").script(OLD).load().save();
        assertEquals(
                ModError.Kind.STEPS,
                assertThrows(ModError.class, () -> mod.restore(save)).kind());
        assertEquals(before, mod.checksum());
    }

    @ParameterizedTest
    @CsvSource({"while true do end", "while true do pcall(nap) end"})
    void aTimeLimitEndsACall(String source) {
        int[] naps = {0};
        Mod mod = Mod.builder("m")
                .maxSteps(ModBuilder.UNLIMITED)
                .maxTime(Duration.ofMillis(300))
                .function("nap", Runnable.class, () -> {
                    naps[0]++;
                    LockSupport.parkNanos(100_000_000);
                })
                .load();
        ModError error = assertThrows(ModError.class, () -> mod.run(source));
        assertEquals(ModError.Kind.INTERRUPT, error.kind());
        assertEquals("m: (run):1: time limit of 300 ms exceeded", error.getMessage());
        assertTrue(naps[0] < 20, "a slow host function is one step, but is not called on after the deadline");
        assertEquals(1, mod.run("for _ = 1, 5000 do end return 1").checkint());
    }

    @Test
    void aTimeLimitChangesNoCount() {
        ModBuilder builder = Mod.builder("m")
                .maxMemory(1 << 20)
                .script("local t for i = 1, 50000 do t = {i} end used = collectgarbage 'count'");
        Mod plain = builder.load();
        Mod timed = builder.maxTime(Duration.ofDays(1_000_000)).load();
        assertEquals(plain.steps() + " " + plain.get("used"), timed.steps() + " " + timed.get("used"));
        assertThrows(IllegalArgumentException.class, () -> builder.maxTime(Duration.ZERO));
    }
}
