package dev.mathsies.host;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;
import org.luaj.vm2.LuaError;
import org.luaj.vm2.LuaValue;
import org.luaj.vm2.lib.OneArgFunction;
import org.luaj.vm2.lib.ZeroArgFunction;

/** What a host catches, by every way into a mod. */
class ErrorsForHostTest {
    /** Each of them leads to the global function {@code act}. */
    private static List<Executable> waysToAct(Mod mod) {
        LuaValue act = mod.get("act");
        LuaValue object =
                mod.run("return setmetatable({}, { __index = act, __newindex = act, __call = act, __add = act })");
        LuaValue list = mod.run("return {1, 2}");
        LuaValue length = mod.run("return require 'mathsies.vec3'.length");
        LuaValue coroutine = mod.run("return coroutine.wrap(act)");
        return List.of(
                () -> mod.function("act").call(),
                () -> mod.function("act").as(Runnable.class).run(),
                act::call,
                () -> act.call(act, act),
                () -> act.invoke(LuaValue.NONE),
                () -> object.get("x"),
                () -> object.set("x", 1),
                object::call,
                () -> object.add(object),
                () -> list.checktable().sort(act),
                () -> length.call(object),
                coroutine::call,
                () -> mod.globals().load("act()").call());
    }

    private static void assertShowsThisCaller(Throwable error) {
        assertTrue(Arrays.stream(error.getStackTrace())
                .anyMatch(frame -> frame.getClassName().equals(ErrorsForHostTest.class.getName())));
    }

    @Test
    void aLimitIsAModError() {
        Mod mod = Mod.builder("m")
                .maxSteps(5000)
                .script("function act() while true do end end")
                .load();
        List<Executable> ways = new ArrayList<>(waysToAct(mod));
        ways.add(() -> mod.run("return coroutine.create(act)").checkthread().resume(LuaValue.NONE));
        for (Executable way : ways) {
            ModError error = assertThrows(ModError.class, way);
            assertEquals(ModError.Kind.STEPS, error.kind());
            assertEquals("m: main.lua:1: step limit of 5000 exceeded", error.getMessage());
            assertShowsThisCaller(error);
        }
    }

    @Test
    void anExceptionOfTheHostIsTheCause() {
        for (Throwable thrown : List.of(
                new IllegalStateException("no"), new StackOverflowError(), new OutOfMemoryError(), new Error("stop"))) {
            Mod mod = Mod.builder("m")
                    .function("fail", args -> rethrow(thrown))
                    .script("function act() fail() end")
                    .load();
            for (Executable way : waysToAct(mod)) {
                ModError error = assertThrows(ModError.class, way);
                assertSame(thrown, error.getCause());
                assertShowsThisCaller(error);
            }
        }
    }

    private static Object rethrow(Throwable thrown) throws Exception {
        if (thrown instanceof Error error) {
            throw error;
        }
        throw (Exception) thrown;
    }

    @Test
    void noScriptCatchesAnErrorOfTheHost() {
        Error stop = new AssertionError("stop");
        Mod mod = Mod.builder("m")
                .function("ours", args -> rethrow(stop))
                .global("luaj", new ZeroArgFunction() {
                    @Override
                    public LuaValue call() {
                        throw stop;
                    }
                })
                .function(
                        "swallow",
                        args -> assertThrows(LuaError.class, args.get(1)::call).getMessage())
                .print(line -> {
                    throw stop;
                })
                .load();
        for (String function : List.of("ours", "luaj", "print")) {
            for (String attempt : List.of(
                    "pcall(f)",
                    "xpcall(f, type)",
                    "xpcall(error, f)",
                    "coroutine.resume(coroutine.create(f))",
                    "load(f)",
                    "swallow(function() f() end)")) {
                String source = "local f = " + function + " " + attempt;
                assertSame(
                        stop,
                        assertThrows(ModError.class, () -> mod.run(source), source)
                                .getCause());
            }
        }
        assertEquals(1, mod.run("return 1").toint());
    }

    @Test
    void luaJsApiKeepsTheScriptsOwnMessageAndValue() {
        Mod mod = Mod.builder("m")
                .global("through", new OneArgFunction() {
                    @Override
                    public LuaValue call(LuaValue function) {
                        return function.call();
                    }
                })
                .load();
        assertEquals(
                "a:1: oops",
                assertThrows(ModError.class, mod.globals().load("error('oops')", "=a")::call)
                        .getMessage());
        assertEquals(
                "(run):1: oops",
                mod.run("return select(2, pcall(through, function() error('oops') end))")
                        .tojstring());
        assertTrue(mod.run("return select(2, pcall(through, function() error(_G) end)) == _G")
                .toboolean());

        ModError syntax = assertThrows(ModError.class, () -> mod.globals().load("\nx = = 1", "@b.lua"));
        assertEquals(List.of(ModError.Kind.SYNTAX, "b.lua", 2), List.of(syntax.kind(), syntax.file(), syntax.line()));
        assertEquals("b.lua:2: unexpected symbol near '='", syntax.getMessage());
        assertEquals(
                ModError.Kind.LOAD,
                assertThrows(ModError.class, () -> mod.globals().loadfile("none.lua"))
                        .kind());
    }

    @Test
    void misuseOfATableIsAPlainLuaError() {
        LuaValue table = Mod.builder("m").load().run("return {}");
        for (Executable misuse :
                List.<Executable>of(() -> table.rawset(LuaValue.NIL, table), () -> table.next(table))) {
            LuaError error = assertThrows(LuaError.class, misuse);
            assertEquals(LuaError.class, error.getClass());
            assertShowsThisCaller(error);
        }
    }

    @Test
    void aPassedLimitDoesNotHauntWorkBetweenCalls() {
        Mod mod = Mod.builder("m")
                .maxSteps(100_000)
                .script("state = {('x'):rep(1e5)}")
                .load();
        assertThrows(ModError.class, () -> mod.run("while true do end"));
        mod.restore(mod.save());
        assertEquals(5000, mod.toLua(Collections.nCopies(5000, "text")).length());
        assertEquals(1, mod.globals().load("return 1" + " ".repeat(5000)).call().toint());
    }

    @Test
    void aModWhoseStateLeaksIsReloadedWithoutIt() {
        Mod mod = Mod.builder("m")
                .maxMemory(4 << 20)
                .script("state = {} function size() return #state end")
                .load();
        ModFunction size = mod.function("size");
        ModFunction leak = mod.compile("while true do state[#state + 1] = ('x'):rep(1e4) .. #state end", "leak");
        for (int i = 0; i < 5; i++) {
            assertEquals(
                    ModError.Kind.MEMORY,
                    assertThrows(ModError.class, leak::call).kind());
        }
        assertEquals(
                ModError.Kind.MEMORY,
                assertThrows(ModError.class, mod.get("size")::call).kind());
        assertThrows(ModError.class, mod::reload);
        mod.reloadWithoutState();
        assertEquals(0, size.call().toint());
    }

    @Test
    void theHostHearsOfCodeThatCannotBeCompiledButNotOfWrongGuesses() {
        List<String> warnings = new ArrayList<>();
        Mod mod = Mod.builder("m").hotLoop(2).onWarning(warnings::add).load();
        mod.run("local function f(x) return x .. x end for i = 1, 500 do f(i < 100 and i or 'a') end");
        assertEquals(List.of(), warnings);

        String parameters = "p" + ", p".repeat(190);
        assertNull(mod.run("\nlocal function f(" + parameters + ") end for i = 1, 9 do pcall(f) end")
                .optjstring(null));
        assertEquals(
                List.of(
                        "m: (run):2: this code could not be compiled, and runs more slowly (too many parameters or locals)"),
                warnings);
    }
}
