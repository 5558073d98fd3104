package dev.mathsies.host;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.mathsies.math.Vec3;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Events and calls among the mods of a set. */
class BetweenModsTest {
    private static final String LIBRARY = """
            local lib = { count = 0, nested = { double = function(n) return 2 * n end } }
            function lib.echo(...) return ... end
            function lib.spoil(t) t.n, t.at.x = 0, 0 end
            function lib:bump() self.count = self.count + 1 return self.count end
            function lib.call(f, ...) return f(...) end
            function lib.keep(f) kept = f end
            function lib.useKept() return kept() end
            function lib.make() return { run = function() return 'made' end } end
            function lib.fail() error({}) end
            function lib.work(n) for _ = 1, n do end end
            return lib
            """;

    private ModsFolder folder;

    @BeforeEach
    void makeFolder(@TempDir Path path) {
        folder = new ModsFolder(path);
    }

    private ModSet withLibrary(String source) {
        return folder.mod("lib", LIBRARY)
                .mod("user", "lib = mods.import 'lib' vec3 = require 'mathsies.vec3' " + source, "lib")
                .load();
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', quoteCharacter = '`', textBlock = """
            return lib.nested.double(4) .. select('#', lib.echo(1, nil, nil))                              ; 83
            local t = {n = 1, at = vec3(2)} lib.spoil(t) return t.n .. t.at.x                              ; 12
            local t = {} t[t], t.same = t, t local c = lib.echo(t) return c ~= t and c[c] == c.same        ; true
            local v = vec3(1) local a, b = lib.echo(v, v) a.x = 5 return v.x .. b.x                        ; 15
            local t = {} for _ = 1, 1000 do t = {t} end return type(lib.echo(t)[1][1])                     ; table
            local s = '' for k in pairs(lib.echo{1, nil, 3, z = 1, a = 1}) do s = s .. k end return s      ; 13za
            return getmetatable(lib.echo(setmetatable({}, {})))                                            ; nil
            return tostring(lib.echo(5ULL))                                                                ; 5ULL
            lib:bump() return lib:bump() .. lib.count                                                      ; 20
            local n = 1 lib.call(function(by) n = lib.nested.double(by) end, 3) return n                   ; 6
            local f = function() end return lib.echo(f) == f and lib.call(lib.nested.double, 1)            ; 2
            return mods.import 'lib' == lib                                                                ; true
            return select(2, pcall(lib.work, 1e9))                                                         ; lib: main.lua:10: step limit of 100000 exceeded
            return type(select(2, pcall(lib.fail)))                                                        ; string
            """)
    void valuesAreCopiedAndFunctionsRunAtHome(String source, String expected) {
        assertEquals(expected, withLibrary("").get("user").run(source).tojstring());
    }

    @ParameterizedTest
    @CsvSource(delimiter = '@', quoteCharacter = '`', textBlock = """
            lib.echo(1, {a = {coroutine.create(print)}})  @ bad argument #2 to 'echo' (a coroutine cannot cross between mods, at .a[1])
            mods.emit('x', newproxy())                    @ bad argument #2 to 'emit' (a userdata cannot cross between mods)
            mods.on('x')                                  @ bad argument #2 to 'on' (function expected, got no value)
            mods.import 'user'                            @ 'user' is not in the depends or optional of mod.lua
            lib.make()                                    @ a function can be returned to another mod only while a mod loads, at .run
            lib.keep(print) lib.useKept()                 @ this function of mod 'user' was lent for a call that has ended
            local function f() lib.call(f) end f()        @ (run):1: user: (run):1: mods call one another more than 50 deep
            coroutine.wrap(lib.call)(coroutine.yield)     @ yield across
            """)
    void mistakesSayWhatIsWrong(String source, String expected) {
        Mod user = withLibrary("").get("user");
        String message = assertThrows(ModError.class, () -> user.run(source)).getMessage();
        assertTrue(message.startsWith("user: (run):1: ") && message.contains(expected), message);
        assertEquals(2, user.run("return lib.nested.double(1)").checkint());
    }

    @Test
    void aFunctionThatCrossesWhileAModLoadsIsKeptUntilItsOwnerIsReloaded() {
        ModSet set = withLibrary(
                "made = lib.make() if not mods.read 'second' then lib.keep(function() return 'mine' end) end");
        assertEquals(
                "minemade",
                set.get("user")
                        .run("collectgarbage() return lib.useKept() .. made.run()")
                        .tojstring());
        folder.file("user/second", "");
        set.reload();
        assertTrue(assertThrows(ModError.class, () -> set.get("user").run("lib.useKept()"))
                .getMessage()
                .contains("replaced by a reload"));
    }

    @Test
    void eachSideHasItsOwnStepsAndOneBudgetForATurn() {
        ModSet set = withLibrary("""
                function both() lib.work(80000) for _ = 1, 80000 do end end
                function twice() lib.work(60000) lib.work(60000) end
                function stubborn() while true do pcall(lib.work, 1e9) end end
                """);
        Mod user = set.get("user");
        user.function("both").call();
        user.function("both").call();
        assertTrue(assertThrows(ModError.class, user.function("twice")::call)
                .getMessage()
                .contains("lib: main.lua:10: step limit"));
        long before = set.get("lib").steps();
        assertEquals(
                ModError.Kind.STEPS,
                assertThrows(ModError.class, user.function("stubborn")::call).kind());
        assertTrue(set.get("lib").steps() - before < 101_000);
    }

    @Test
    void eventsGoInLoadOrderAndNestedOnesAtOnce() {
        folder.mod("a", "mods.on('tick', function(t) print('a', t.n) t.n = 0 end) mods.on('news', print)", "b");
        folder.mod("b", """
                mods.on('tick', function(t)
                  t.n = 0
                  mods.emit('news', 'inner')
                  mods.on('tick', function() print 'late' end)
                end)
                mods.on('tick', function(t) print('b', t.n) end)
                """);
        ModSet set = folder.load();
        set.emit("tick", Map.of("n", 1));
        assertEquals("inner b 1 a 1", folder.takePrinted());
        set.emit("tick", set.get("a").run("return {n = 2}"));
        assertEquals("inner b 2 late a 2", folder.takePrinted());
        set.emit("news", new Vec3(1, 2, 3).x, null);
        set.emit("unheard");
        assertEquals("1 nil", folder.takePrinted());
    }

    @Test
    void aHandlerThatFailsStopsNeitherTheSenderNorTheOthers() {
        folder.mod(
                "a", "function send() for _ = 1, 2 do mods.emit('go', string.rep('x', 1e5), {}) end print 'sent' end");
        folder.mod("b", "mods.on('go', function() error 'no' end) mods.on('go', function() print 'b' end)");
        folder.mod("c", "for _ = 1, 1000 do mods.on('go', function() while true do end end) end");
        folder.mod("d", "mods.on('go', function() print 'd' end)");
        folder.load().get("a").function("send").call();
        assertEquals("b d b d sent", folder.takePrinted());
        assertEquals(
                List.of("b: main.lua:1: no", "c: main.lua:1: step limit of 100000 exceeded", "b: main.lua:1: no"),
                folder.errors);
    }

    @Test
    void theHandlersOfOneModShareABudgetWhateverTheArguments() {
        folder.mod("a", "for i = 1, 3 do mods.on('tick', function(...) for _ = 1, 40000 do end print(i, ...) end) end");
        ModSet set = folder.load();
        set.emit("tick", 0.5, 2, 1.5f, true);
        assertEquals("1 0.5 2 1.5 true 2 0.5 2 1.5 true", folder.takePrinted());
        set.emit("tick", "text");
        assertEquals("1 text 2 text", folder.takePrinted());
        String passed = "a: main.lua:1: step limit of 100000 exceeded";
        assertEquals(List.of(passed, passed), folder.takeErrors());
    }

    @Test
    void aReceiverHasItsOwnMemoryLimit() {
        folder.mod("big", "function send() local t = {} for i = 1, 20000 do t[i] = {} end mods.emit('go', t) end");
        folder.mod("small", "mods.on('go', function() print 'got' end)");
        ModSet set = folder.load(
                builder -> builder.maxSteps(1_000_000).maxMemory(builder.name().equals("big") ? 64 << 20 : 1 << 20));
        set.get("big").function("send").call();
        set.emit("go");
        assertEquals("got", folder.takePrinted());
        assertEquals(List.of("small: memory limit of 1048576 bytes exceeded"), folder.errors);
    }

    @Test
    void anEventThatFeedsItselfEnds() {
        String source =
                "mods.on('echo', function() mods.emit 'echo' mods.emit 'echo' end) mods.on('ask', function() print 'here' end)";
        ModSet set = folder.mod("a", source).mod("b", source).load();
        set.emit("echo");
        assertTrue(
                folder.errors.get(0).endsWith("main.lua:1: mods call one another more than 50 deep"),
                folder.errors.get(0));
        assertTrue(set.get("a").steps() + set.get("b").steps() < 500_000);
        set.emit("ask");
        assertEquals("here here", folder.takePrinted());
    }

    @Test
    void stepsAreTheSameInBothTiersAndIdleModsTakeNone() {
        folder.mod("idle", "mods.on('other', print)").mod("lib", LIBRARY);
        folder.mod(
                "user",
                "local lib = mods.import 'lib' mods.on('go', function() for i = 1, 50 do lib.call(lib.echo, {i}) end end)",
                "lib");
        List<List<Long>> steps = Stream.of(false, true)
                .map(compiles -> {
                    ModSet set =
                            folder.load(builder -> builder.compiler(compiles).hotLoop(1));
                    long idle = set.get("idle").steps();
                    set.emit("go");
                    assertEquals(idle, set.get("idle").steps());
                    return List.of(set.get("lib").steps(), set.get("user").steps());
                })
                .toList();
        assertEquals(steps.get(0), steps.get(1));
        assertEquals(List.of(), folder.errors);
    }

    @Test
    void theGamesObjectsCrossAsThemselves() {
        EntitiesTest.Creature cat = new EntitiesTest.Creature(1);
        folder.mod("a", "mods.on('died', function(e) mods.emit('mourn', {e}) end)")
                .mod("b", "mods.on('mourn', function(t) print(t[1], t[1].valid, t[1].health) end)");
        folder.load(builder -> builder.identify(EntitiesTest.Creature.class, creature -> creature.id, id -> null))
                .emit("died", cat);
        assertEquals("Creature #1 false 10", folder.takePrinted());
    }

    @Test
    void oneModsTimeLimitDoesNotEndAnother() {
        folder.mod("a", "function send() mods.emit 'go' for _ = 1, 5000 do end end")
                .mod("b", "mods.on('go', function() while true do end end)");
        ModSet set = folder.load(builder -> builder.maxSteps(ModBuilder.UNLIMITED)
                .maxTime(Duration.ofMillis(builder.name().equals("a") ? 500 : 600)));
        set.get("a").function("send").call();
        assertEquals(List.of("b: main.lua:1: time limit of 600 ms exceeded"), folder.errors);
    }
}
