package dev.mathsies.host;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.mathsies.math.Vec3;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.luaj.vm2.LuaValue;

/** What a game relies on holds for a mod in Lua 5.2 too. */
class Lua52ModTest {
    private static ModBuilder mod(String script) {
        return Mod.builder("old").lua52(true).script(script);
    }

    private static String result(ModBuilder builder) {
        try (Mod mod = builder.load()) {
            return mod.function("f").call().tojstring();
        }
    }

    @Test
    void theDialectBelongsToTheMod() {
        String script = "function f() return _VERSION .. #setmetatable({}, {__len = function() return 7 end}) end";
        assertEquals("Lua 5.27", result(mod(script)));
        assertEquals("Lua 5.10", result(mod(script).lua52(false)));
    }

    @Test
    void mathsiesWorksInCompiledCode() {
        String script =
                "local vec3 = require 'mathsies.vec3' function f(v) for _ = 1, 100 do v = v + vec3(0, #vec3(3, 4, 0), 0) end return v end";
        try (Mod mod = mod(script).hotLoop(2).load()) {
            assertEquals(501, mod.toJava(mod.function("f").call(new Vec3(0, 1, 0)), Vec3.class).y);
        }
    }

    @Test
    void aSandboxGainsNothing() {
        String script =
                "function f() return tostring(debug.getuservalue or debug.setupvalue or os.execute or io.open or jit) end";
        assertEquals("nil", result(mod(script)));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "STEPS  | for _ in pairs(setmetatable({}, {__pairs = function() return os.time end})) do end",
                "STEPS  | table.insert(setmetatable({}, {__len = function() return 2^31 - 2 end}), 1, 1)",
                "STEPS  | table.remove(setmetatable({}, {__len = function() return 2^31 - 1 end}), 1)",
                "STEPS  | table.sort(setmetatable({}, {__len = function() return 2^31 - 1 end}), function() end)",
                "STEPS  | for i = 1, 0, 0 do end",
                "STEPS  | setmetatable({}, {__gc = function() while true do end end}) collectgarbage()",
                "MEMORY | local t = {} while true do t[#t + 1] = table.pack(table.unpack({}, 1, 9e5)) t[#t][9e5] = ('x'):rep(1e5) end",
                "MEMORY | local weak, key = setmetatable({}, {__mode = 'k'}), {} local k = key while true do weak[k] = {('x'):rep(1e4)} k = weak[k] end",
                "DEPTH  | local t = setmetatable({}, {__len = function(t) return #t + 1 end}) return #t"
            },
            quoteCharacter = '"')
    void limitsHold(ModError.Kind kind, String script) {
        ModBuilder builder = mod(script)
                .maxSteps(kind == ModError.Kind.STEPS ? 20_000 : 10_000_000)
                .maxMemory(1 << 20)
                .maxDepth(500);
        assertEquals(kind, assertThrows(ModError.class, builder::load).kind());
    }

    @Test
    void aReloadKeepsTheDialect() {
        try (Mod mod = mod("function f() return rawlen('abc') end").load()) {
            mod.reload();
            assertEquals(3, mod.function("f").call().toint());
        }
    }

    @Test
    void aSaveKeepsTheLengthOfAListWithHoles() {
        try (Mod saved = mod("state = table.pack(1, nil, 3, nil, 5)").load();
                Mod later = mod("function f() return #state end").load()) {
            later.restore(saved.save());
            assertEquals(5, later.function("f").call().toint());
        }
    }

    @Test
    void aSnapshotRewindsEnvironmentsAndFinalisers() {
        String script = """
            n, finalised = 0, 0
            local G, collectgarbage = _G, collectgarbage
            local held = setmetatable({}, {__gc = function() G.finalised = G.finalised + 1 end})
            function f()
              for _ = 1, 50 do n = n + 1 end
              held = nil
              collectgarbage()
              local seen = n .. " " .. G.finalised
              _ENV = {n = 1000}
              return seen
            end
            """;
        try (Mod mod = mod(script).hotLoop(2).load();
                Snapshot start = mod.snapshot()) {
            for (int round = 0; round < 3; round++) {
                assertEquals("50 1", mod.function("f").call().tojstring());
                assertEquals("1050 1", mod.function("f").call().tojstring());
                mod.restore(start);
            }
        }
    }

    @Test
    void aStoredSnapshotGoesOnInAnotherModOfItsDialect() {
        String script = """
            local main, pack, count = coroutine.running(), table.pack, 0
            local waits = setmetatable({}, {__pairs = function() return coroutine.yield(), 2, 3, 4 end})
            local resume = coroutine.wrap(function() return pack(pairs(waits)).n end)
            local held, own
            function prepare()
              resume()
              collectgarbage("setmajorinc", 7)
              held = setmetatable({}, {__gc = function() count = count + 1 end})
              own = load("return x", "own", "t", {x = bit32.bnot(0)})
            end
            function f()
              held = nil
              collectgarbage()
              return table.concat({resume(), count, own(), collectgarbage("setmajorinc"), tostring(main == coroutine.running())}, " ")
            end
            """;
        try (Mod first = mod(script).load();
                Mod second = mod(script).load();
                Mod other = mod("").lua52(false).load()) {
            first.function("prepare").call();
            Snapshot stored = Snapshot.fromBytes(first.snapshot().toBytes());
            second.restore(stored);
            assertEquals("3 1 4294967295 7 true", second.function("f").call().tojstring());
            assertThrows(SaveException.class, () -> other.restore(stored));
        }
    }

    @Test
    void aDumpLoadsOnlyInItsOwnDialect() {
        for (boolean lua52 : new boolean[] {true, false}) {
            LuaValue dump;
            try (Mod writer = mod("function f() return string.dump(function() return _VERSION end) end")
                    .lua52(lua52)
                    .load()) {
                dump = writer.function("f").call();
            }
            ModBuilder reader = mod("function f() local g, why = load(dump, '=d') return why or g() end")
                    .global("dump", dump);
            assertEquals(lua52 ? "Lua 5.2" : "Lua 5.1", result(reader.lua52(lua52)));
            assertEquals(
                    "d: cannot load a dump of " + (lua52 ? "Lua 5.2 code with lua52 off" : "LuaJIT code with lua52 on"),
                    result(reader.lua52(!lua52)));
        }
    }
}
