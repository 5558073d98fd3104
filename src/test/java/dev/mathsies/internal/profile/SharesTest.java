package dev.mathsies.internal.profile;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.mathsies.internal.vm.LuaState;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.luaj.vm2.LuaValue;
import org.luaj.vm2.lib.ZeroArgFunction;

/** Scripts whose time is known to split 80 to 20 are reported so, within ten points. */
class SharesTest {
    private static final int LEAST_SAMPLES = 400;

    /** The share that a view should give to some of its labels together. */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    private record Share(String view, int percent, String... labels) {
        boolean holdsIn(Profile profile) {
            int found = profile.report(view + "m0")
                    .lines()
                    .map(row -> row.strip().split("%  ", 2))
                    .filter(row -> row.length == 2 && Arrays.asList(labels).contains(row[1]))
                    .mapToInt(row -> Integer.parseInt(row[0]))
                    .sum();
            return Math.abs(found - percent) <= 10;
        }
    }

    /** A busy machine adds noise, which more samples average away. Bias stays however long it runs. */
    private static Profile assertShares(LuaState state, String script, Share... shares) {
        LuaValue frame = Scripts.run(state, script);
        repeat(state, frame, Duration.ofMillis(200));
        try (Profile profile = Profile.start(state, 1)) {
            List<Share> all = List.of(shares);
            BooleanSupplier settled =
                    () -> profile.sampleCount() >= LEAST_SAMPLES && all.stream().allMatch(s -> s.holdsIn(profile));
            for (int tries = 0; tries < 150 && !settled.getAsBoolean(); tries++) {
                repeat(state, frame, Duration.ofMillis(250));
            }
            assertTrue(settled.getAsBoolean(), profile.report("fl") + profile.report("z") + profile.report("v"));
            return profile;
        }
    }

    private static void repeat(LuaState state, LuaValue frame, Duration time) {
        long end = System.nanoTime() + time.toNanos();
        while (System.nanoTime() < end) {
            state.call(frame);
        }
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void functionsLinesAndZones(boolean compiled) {
        assertShares(
                Scripts.newState(compiled),
                """
                local function heavy(x)
                  for i = 1, 80000 do x = (x * 1.5 + i) / (x + 2) end
                  return x
                end
                local function light(x)
                  for i = 1, 20000 do x = (x * 1.5 + i) / (x + 2) end
                  return x
                end
                local inCoroutine = coroutine.wrap(function() while true do a = heavy(1) coroutine.yield() end end)
                return function()
                  zone("physics") inCoroutine() zone()
                  zone("AI") b = light(1) zone()
                end
                """,
                new Share("f", 80, "heavy"),
                new Share("f", 20, "light"),
                new Share("l", 80, "game.lua:2"),
                new Share("l", 20, "game.lua:6"),
                new Share("z", 80, "physics"),
                new Share("z", 20, "AI"),
                new Share("v", 100, compiled ? "Compiled" : "Interpreted"));
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void functionsWithoutLoopsThatAreCalledEquallyOften(boolean compiled) {
        String work = "x = (x + 3) / (x + 2) ".repeat(15);
        assertShares(
                Scripts.newState(compiled),
                """
                local function heavy(x) %s return x end
                local function light(x) %s return x end
                return function()
                  local x = 1
                  for _ = 1, 2000 do x = light(heavy(x)) end
                  result = x
                end
                """.formatted(work.repeat(4), work),
                new Share("f", 80, "heavy"),
                new Share("f", 20, "light"));
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void linesOfOneLoopButNotThoseThatNeverRun(boolean compiled) {
        String work = "x = (x + 3) / (x + 2) ".repeat(5);
        Profile profile = assertShares(
                Scripts.newState(compiled),
                """
                return function()
                  local x = 1
                  for _ = 1, 2000 do
                    %s
                    if x < 0 then
                      x = -x
                    end
                    %s
                  end
                  result = x
                end
                """.formatted(work.repeat(4), work),
                new Share("l", 80, "game.lua:4"),
                new Share("l", 20, "game.lua:8"));
        assertFalse(profile.report("lm0").contains("game.lua:6"));
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void timeInJavaGoesToTheLineThatCalledIt(boolean compiled) {
        LuaState state = Scripts.newState(compiled);
        state.globals.storeField("wait", new ZeroArgFunction() {
            @Override
            public LuaValue call() {
                LockSupport.parkNanos(2_000_000);
                return NIL;
            }
        });
        assertShares(
                state,
                """
                return function()
                  for _ = 1, 4 do wait() end
                  wait()
                  for _ = 1, 600 do end
                end
                """,
                new Share("l", 80, "game.lua:2"),
                new Share("l", 20, "game.lua:3"),
                new Share("v", 100, "C code"));
    }

    @Test
    void theHostsOwnTimeIsNotSampled() throws Exception {
        Profile profile = Profile.start(Scripts.newState(false), 1);
        Thread.sleep(50);
        profile.close();
        assertEquals("[No samples collected]\n", profile.report("f"));
    }

    @Test
    void samplingMovesNoCollection() {
        String script = """
                local weak, turns = setmetatable({{}}, {__mode = "v"}), 0
                while weak[1] do turns = turns + 1 end
                return turns
                """;
        LuaState plain = Scripts.newState(true);
        LuaState profiled = Scripts.newState(true);
        plain.meter.limitMemory(16 << 20);
        profiled.meter.limitMemory(16 << 20);
        try (Profile unused = Profile.start(profiled, 1)) {
            assertEquals(
                    Scripts.run(plain, script).toint(),
                    Scripts.run(profiled, script).toint());
        }
    }

    @Test
    void samplingChangesNoStepCount() {
        String script = "for i = 1, 300000 do math.sin(i) end";
        LuaState plain = Scripts.newState(false);
        Scripts.run(plain, script);
        LuaState profiled = Scripts.newState(false);
        Profile profile = Profile.start(profiled, 1);
        Scripts.run(profiled, script);
        profile.close();
        assertEquals(plain.meter.steps(), profiled.meter.steps());
    }
}
