package dev.mathsies.internal.ffi;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.mathsies.internal.engine.Engine;
import dev.mathsies.internal.vm.LuaState;
import dev.mathsies.internal.vm.error.Abort;
import dev.mathsies.internal.vm.error.ScriptError;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

@Timeout(60)
class LimitsTest {
    private static final long MEMORY = 8 << 20;

    private static LuaState limited(long steps) {
        LuaState state = Engine.newState();
        state.meter.limitMemory(MEMORY);
        state.meter.stepLimit = steps;
        return state;
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "pcall(ffi.new, 'char[?]', 2^30)",
                "local t = {} for i = 1, 1e3 do t[i] = ffi.new('char[?]', 1e5) end",
                "local t = {} for i = 1, 1e3 do t[i] = ffi.new('char[?]', 1e5) + 1 end",
                "local t = {} for i = 1, 1e3 do t[i] = ffi.cast('char *', ('x'):rep(1e5) .. i) end",
                "local a = ffi.new('void *[1000]') for i = 0, 999 do a[i] = ffi.new('char[?]', 1e5) end",
                "local n = ffi.typeof('struct { void *next; }') local p for i = 1, 1e6 do p = n({p}) end",
                "for i = 1, 1e3 do ffi.cdef('typedef int ' .. ('x'):rep(1e5) .. i) end",
                "for i = 1, 1e3 do ffi.metatype('struct {}', {('x'):rep(1e5)}) end",
                "local a, t = ffi.new('char[?]', 1e5), {} for i = 1, 1e3 do t[i] = ffi.string(a, 1e5) end"
            })
    void whatIsKeptCountsAsMemory(String script) {
        Abort abort = assertThrows(Abort.class, () -> FfiScripts.run(limited(Long.MAX_VALUE), script));
        assertEquals(Abort.Reason.MEMORY, abort.reason);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "for i = 1, 1e3 do ffi.new('char[?]', 1e5) end",
                "for i = 1, 2e5 do ffi.cast('uintptr_t', ffi.new('char[64]')) end",
                "for i = 1, 300 do ffi.cast('char *', ('x'):rep(1e5) .. i) end",
                "local a = ffi.new('void *[1]') for i = 1, 1e3 do a[0] = ffi.new('char[?]', 1e5) end",
                "for i = 1, 2e5 do ffi.gc(ffi.new('int[4]'), type) end",
                "for i = 1, 1e5 do ffi.sizeof('int[' .. i % 1000 .. ']') end"
            })
    void garbageDoesNot(String script) {
        LuaState state = limited(Long.MAX_VALUE);
        FfiScripts.run(state, script + " collectgarbage()");
        assertTrue(state.collector().measure() < MEMORY / 2);
    }

    /** Each has too few calls and turns of a loop to reach the limit by those alone. */
    @ParameterizedTest
    @ValueSource(
            strings = {
                "local a = ffi.new('char[?]', 1e6) for i = 1, 1e3 do ffi.fill(a, 1e6) end",
                "local a = ffi.new('char[?]', 1e6) for i = 1, 1e3 do ffi.copy(a, a, 1e6) end",
                "local a = ffi.new('char[?]', 1e6, 1) for i = 1, 1e3 do pcall(ffi.string, a) end",
                "local a = ffi.new('char[2][500000]') for i = 1, 1e3 do a[0] = a[1] end",
                "for i = 1, 1e3 do ffi.new('char[?]', 1e6) end",
                "local text = (';'):rep(1e5) for i = 1, 1e3 do ffi.cdef(text) end",
                """
                local ctype, init = ffi.typeof('struct {}'), {}
                for i = 1, 60 do ctype, init = ffi.typeof('struct { $ a, b; }', ctype), {init, init} end
                pcall(ctype, init)"""
            })
    void workCountsAsSteps(String script) {
        Abort abort = assertThrows(Abort.class, () -> FfiScripts.run(limited(100_000), script));
        assertEquals(Abort.Reason.STEPS, abort.reason);
    }

    @ParameterizedTest
    @ValueSource(strings = {"$ *", "$[1]", "struct { $ inner; }"})
    void typesCannotNestWithoutEnd(String wrapper) {
        String script = "local t = ffi.typeof('int') for i = 1, 1e4 do t = ffi.typeof('" + wrapper + "', t) end";
        ScriptError error = assertThrows(ScriptError.class, () -> FfiScripts.run(Engine.newState(), script));
        assertEquals("test:1: chunk has too many syntax levels", error.getMessage());
    }

    @Test
    void typesAreLimitedInNumber() {
        String script = "for i = 1, 1e5 do ffi.typeof('struct { int x; }') end";
        ScriptError error = assertThrows(ScriptError.class, () -> FfiScripts.run(Engine.newState(), script));
        assertEquals("test:1: table overflow", error.getMessage());
    }

    @Test
    void whatAScriptSeesOfTheMachineIsFixed() {
        String script = """
                local a, b = ffi.new('int[3]'), ffi.new('double[1]', -(0/0))
                return table.concat({ffi.os, ffi.arch, tostring(b), tostring(a + 1), bit.tohex(ffi.cast('long *', b)[0])}, ' ')""";
        assertEquals(
                "Linux x64 cdata<double [1]>: 0x7f0000000010 cdata<int *>: 0x7f0000000034 fff8000000000000",
                FfiScripts.run(Engine.newState(), script).tojstring());
    }

    @Test
    void anAddressLapsesWithItsBlock() {
        String script = """
                local function address() return ffi.cast('uintptr_t', ffi.new('int[1]')) end
                local stale = coroutine.wrap(address)()
                collectgarbage()
                return ffi.cast('int *', stale)[0]""";
        ScriptError error = assertThrows(ScriptError.class, () -> FfiScripts.run(Engine.newState(), script));
        assertEquals(
                "test:4: attempt to access memory at 0x7f0000000010, where there is no C data", error.getMessage());
    }
}
