package dev.mathsies.internal.profile;

import static org.junit.jupiter.api.Assertions.assertEquals;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

@Timeout(value = 60, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class CallbackModuleTest {
    private static String run(boolean compiled, String source) {
        return Scripts.run(Scripts.newState(compiled), source).tojstring();
    }

    @ParameterizedTest
    @CsvSource({"false,I", "true,N"})
    void theCallbackGetsTheThreadItsStackAndTheState(boolean compiled, String letter) {
        assertEquals("spin game.lua:2;game.lua:3 game.lua:3", run(compiled, """
                local seen
                local function spin() while not seen do end end
                local co = coroutine.create(function() spin() end)
                profile.start("li1", function(thread, samples, state)
                  if thread == co and samples >= 1 and state == "%s" and profile.dumpstack(thread, "f", 1) == "spin" then
                    seen = profile.dumpstack(thread, "f lZ;", 10)
                    profile.stop()
                  end
                end)
                assert(coroutine.resume(co))
                return seen
                """.formatted(letter)));
    }

    @Test
    void collectingGarbageIsStateG() {
        assertEquals("thread", run(false, """
                local live, seen = {}
                for i = 1, 50000 do live[i] = {} end
                profile.start("i1", function(thread, _, state) if state == "G" then seen = type(thread) end end)
                repeat collectgarbage() for _ = 1, 2000 do end until seen
                profile.stop()
                return seen
                """));
    }

    @Test
    void anErrorInTheCallbackIsAnOrdinaryError() {
        assertEquals("mods/game.lua:1: stop", run(false, """
                profile.start("i1", function() profile.stop() error("stop") end)
                return (select(2, pcall(function() while true do end end)))
                """));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '=', quoteCharacter = '`', textBlock = """
            "f;", 3          = dumpstack;inner;game.lua:3;
            "FZ > ", -3      = game.lua:3 > game.lua:inner > dumpstack
            "plZ<", 2        = [C]<mods/game.lua:1
            "l", 0           = ``
            waiting, "fZ ", 9 = yield game.lua:2
            """)
    void dumpstack(String arguments, String expected) {
        assertEquals(expected, run(false, """
                local function inner() return (profile.dumpstack(%s)) end
                waiting = coroutine.create(function() coroutine.yield() end) coroutine.resume(waiting)
                return (select(2, pcall(function() return (inner()) end)))
                """.formatted(arguments)));
    }
}
