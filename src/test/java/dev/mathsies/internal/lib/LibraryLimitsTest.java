package dev.mathsies.internal.lib;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.mathsies.host.Mod;
import dev.mathsies.internal.engine.Engine;
import dev.mathsies.internal.syntax.FrontEnd;
import dev.mathsies.internal.text.Bytes;
import dev.mathsies.internal.vm.LuaState;
import dev.mathsies.internal.vm.error.Abort;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.luaj.vm2.LuaTable;
import org.luaj.vm2.LuaValue;

/** One library call cannot escape a state's limits, and works on a host's own tables. */
@Timeout(value = 60, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class LibraryLimitsTest {
    private final LuaState state = Engine.newState();

    private LuaValue run(String source, LuaValue... args) {
        return state.call(state.newClosure(FrontEnd.compile(Bytes.ofRaw(source), "=test"), state.globals), args);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "('a'):rep(40):find(('a?'):rep(40) .. ('a'):rep(40) .. 'b')",
                "('a'):rep(1e4):match('.-.-.-.-b')",
                "('a'):rep(1e5):match('a*b')",
                "('('):rep(1e5):match('%b()')",
                "('a'):rep(1e5):gsub('(a*)%1b', '')",
                "('a'):rep(1e5):gmatch('.*.*b')()",
                "('a'):rep(2e5):find(('a'):rep(1e5) .. 'b', 1, true)",
                "('a'):rep(1e5):gsub('(b?)', ('%1'):rep(1e4))",
                "local s = ('a'):rep(1e5) for i = 1, 1000 do require('utf8').len(s) end",
                "local s = ('a'):rep(1e5) for i = 1, 1000 do require('utf8').offset(s, 1e5) end",
                "local s = ('a'):rep(8000) for i = 1, 1000 do require('utf8').codepoint(s, 1, -1) end",
                "local s = ('\\128'):rep(1e5) for i = 1, 1000 do require('utf8').codes(s)(s, 1) end",
                "table.move({}, 1, 2^31 - 1, 2)",
                "table.insert({}, -2^31 + 1, 0)",
                "local t, s = {}, ('a'):rep(1e5) for i = 1, 1e4 do t[i] = s end table.sort(t)",
                "local t = {} for i = 1, 5e4 do t[i] = i end table.sort(t, rawequal)",
                "local t = {} for i = 1, 5e4 do table.insert(t, 1, i) end",
                "local s = ('a'):rep(1e5) for i = 1, 1000 do s:upper() end",
                "for i = 1, 2e4 do ('%.99f'):format(1e308) end",
                "local t = {} for i = 1, 60 do t = { t, t } end require('string.buffer').encode(t)",
            })
    void workEndsAtTheStepLimit(String source) {
        state.meter.stepLimit = 200_000;
        assertEquals(Abort.Reason.STEPS, assertThrows(Abort.class, () -> run(source)).reason);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "('a'):rep(1e9)",
                "(''):rep(1e9, ',')",
                "big:gsub('.', big)",
                "('%s'):rep(9):format(big, big, big, big, big, big, big, big, big)",
                "big:match(('('):rep(30) .. '.*' .. (')'):rep(30))",
                "big:find(big .. '?')",
                "local t = {} for i = 1, 1000 do t[i] = '' end table.concat(t, big)",
                "require('table.new')(1e8, 0)",
                "require('table.new')(0, 1e7)",
                "require('string.buffer').new(1e9)",
                "require('string.buffer').new():reserve(1e9)",
                "local b = require('string.buffer').new() for i = 1, 100 do b:put(big) end",
                "require('string.buffer').decode('\\12\\255\\0\\0\\15\\0' .. ('\\8'):rep(1e6))",
                "local function nest() return (big:gsub('^a', nest)) end nest()",
            })
    void allocationEndsAtTheMemoryLimit(String source) {
        state.meter.limitMemory(8 << 20);
        run("big = ('a'):rep(1e6)");
        assertEquals(Abort.Reason.MEMORY, assertThrows(Abort.class, () -> run(source)).reason);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "tostring(vec3(i))",
                "tostring(i * 1e300)",
                "i * 1e300 .. ''",
                "os.date('*t', i)",
                "os.time(date)",
                "('abcde'):gsub('.', string.upper)",
                "('%d%d%d%d%d%d%d%d%d%d'):format(i, i, i, i, i, i, i, i, i, i)",
                "load('')"
            })
    void whatTakesMicrosecondsCostsManyStepsInEitherTier(String expression) {
        String source = "local vec3, date = require 'mathsies.vec3', os.date('*t', 0)" + " for i = 1, 1000 do result = "
                + expression + " end";
        long interpreted = steps(source, false);
        assertTrue(interpreted > 30_000, interpreted + " steps");
        assertEquals(interpreted, steps(source, true));
    }

    private static long steps(String source, boolean compiled) {
        return Mod.builder("test")
                .script(source)
                .compiler(compiled)
                .hotLoop(1)
                .load()
                .steps();
    }

    @Test
    void aCachedPatternCostsAsManyStepsAsANewOne() {
        String source = "return ('key = value'):match('^%s*([%w_]+)%s*=%s*([%w_]+)%s*$')";
        long before = state.meter.steps();
        run(source);
        long first = state.meter.steps() - before;
        run(source);
        assertEquals(before + 2 * first, state.meter.steps());
    }

    @Test
    void anArgumentIsNotParsedIfThatWouldTakeLong() {
        assertEquals(7, run("return math.floor(('0'):rep(1000) .. 7)").toint());
        assertEquals(
                "test:1: bad argument #1 to 'floor' (number expected, got string)",
                run("return select(2, pcall(function() math.floor(('0'):rep(1e5)) end))")
                        .tojstring());
    }

    @Test
    void tableFunctionsWorkOnAStockTable() {
        LuaTable stock =
                LuaValue.listOf(new LuaValue[] {LuaValue.valueOf(3), LuaValue.valueOf(1), LuaValue.valueOf(2)});
        LuaValue result = run("""
                local t = ...
                table.insert(t, 5)
                table.insert(t, 1, 4)
                table.sort(t)
                assert(table.remove(t, 2) == 2 and table.maxn(t) == 4)
                table.move(t, 1, 2, 5)
                local buffer = require "string.buffer"
                local text = table.concat(t, " ") .. "|" .. table.concat(buffer.decode(buffer.encode(t)))
                require "table.clear"(t)
                return text
                """, stock);
        assertEquals("1 3 4 5 1 3|134513", result.tojstring());
        assertEquals(0, stock.keyCount());
    }
}
