package dev.mathsies.host;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A mod that asks about its own memory. */
class HeapCountTest {
    /** A walk of its heap is worth several times its step limit. */
    private static Mod largeMod() {
        Mod mod = Mod.builder("m").maxSteps(5000).script("world = {}").load();
        ModFunction grow = mod.compile("for i = 1, 200 do world[#world + 1] = {x = i, y = i} end", "grow");
        for (int i = 0; i < 50; i++) {
            grow.call();
        }
        return mod;
    }

    @ParameterizedTest
    @ValueSource(strings = {"'count'", "'step'", "'step', 100000", "'collect'"})
    void aLargeModMayAskInEveryFrame(String arguments) {
        ModFunction frame =
                largeMod().compile("for _ = 1, 4000 do end collectgarbage(" + arguments + ") return gcinfo()", "frame");
        for (int i = 0; i < 400; i++) {
            assertTrue(frame.call().toint() > 1000);
        }
    }

    @Test
    void aLargeModMayCountAndThenCollectTwice() {
        Mod mod = largeMod();
        ModFunction churn = mod.compile("for i = 1, 1000 do last = {i} end", "churn");
        ModFunction frame = mod.compile("gcinfo() collectgarbage() collectgarbage() return gcinfo()", "frame");
        for (int i = 0; i < 300; i++) {
            churn.call();
            if (i % 50 == 0) {
                assertTrue(frame.call().toint() > 1000);
            }
        }
    }

    @Test
    void askingAgainAndAgainIsCharged() {
        Mod mod = largeMod();
        assertThrows(ModError.class, () -> mod.run("for i = 1, 100 do walks = i collectgarbage() end"));
        assertEquals(4, mod.get("walks").toint());
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "table.sort({1, 2}, ask)",
                "local order = {__lt = ask} table.sort{setmetatable({}, order), setmetatable({}, order)}",
                "table.sort{1, require('ffi').metatype('struct { int x; }', {__lt = ask})()}",
                "load(ask)",
            })
    void aCallbackSeesTheLocalsOfCompiledCallers(String call) {
        String script = "local seen local function ask() collectgarbage() seen = gcinfo() end"
                + " local held = {} for i = 1, 2000 do held[i] = {} end " + call + " return seen .. ' ' .. #held";
        assertEquals(
                Mod.builder("m").compiler(false).load().run(script).tojstring(),
                Mod.builder("m").hotLoop(1).load().run(script).tojstring());
    }
}
