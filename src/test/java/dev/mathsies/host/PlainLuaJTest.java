package dev.mathsies.host;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.luaj.vm2.Globals;
import org.luaj.vm2.LuaError;
import org.luaj.vm2.LuaTable;
import org.luaj.vm2.LuaValue;
import org.luaj.vm2.lib.OneArgFunction;
import org.luaj.vm2.lib.TwoArgFunction;
import org.luaj.vm2.lib.jse.CoerceJavaToLua;

/** Code written for LuaJ, on a trusted mod's globals. */
class PlainLuaJTest {
    private final Globals globals = Mod.builder("game").trusted().load().globals();

    public static final class Counter {
        public int count;

        public int add(int more) {
            count += more;
            return count;
        }
    }

    @Test
    void aLibraryLoads() {
        globals.load(new TwoArgFunction() {
            @Override
            public LuaValue call(LuaValue name, LuaValue environment) {
                LuaTable library = tableOf();
                library.set("twice", new OneArgFunction() {
                    @Override
                    public LuaValue call(LuaValue n) {
                        return valueOf(2 * n.checkint());
                    }
                });
                environment.set("lib", library);
                environment.get("package").get("loaded").set("lib", library);
                environment.checkglobals().package_.setIsLoaded("alias", library);
                return library;
            }
        });
        assertEquals(
                42,
                globals.load("return require('lib').twice(lib.twice(10)) + require('alias').twice(1)")
                        .call()
                        .toint());
    }

    @Test
    void stockTablesAndCoercedObjectsWork() {
        Counter counter = new Counter();
        globals.set("counter", CoerceJavaToLua.coerce(counter));
        globals.set("list", LuaValue.listOf(new LuaValue[] {LuaValue.valueOf(3), LuaValue.valueOf(1)}));
        String script = "table.insert(list, 2) table.sort(list) counter.count = 5 "
                + "for _, n in ipairs(list) do counter:add(n) end return table.concat(list, ',')";
        assertEquals("1,2,3", globals.load(script).call().tojstring());
        assertEquals(11, counter.count);
    }

    @Test
    void stdoutAndTheFinderAreTheHosts() {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        globals.STDOUT = new PrintStream(out, true, UTF_8);
        globals.finder =
                name -> name.equals("a/b.lua") ? new ByteArrayInputStream("print(..., 1)".getBytes(UTF_8)) : null;
        globals.load("require 'a.b' dofile 'a/b.lua'").call();
        globals.loadfile("a/b.lua").call(LuaValue.valueOf("java"));
        assertEquals("a.b\t1\nnil\t1\njava\t1\n", out.toString(UTF_8));
    }

    @Test
    void errorsAreLuaErrors() {
        assertEquals(
                "a.lua:1: no",
                assertThrows(LuaError.class, globals.load("error 'no'", "@a.lua")::call)
                        .getMessage());
        assertThrows(LuaError.class, () -> globals.load("x ="));
    }

    @Test
    void luajavaIsOffUntilGranted() {
        assertTrue(globals.get("luajava").isnil());
        Mod mod = Mod.builder("game").trusted().grant(Grant.JAVA).load();
        LuaValue list = mod.run("local l = luajava.newInstance('java.util.ArrayList') l:add('x') "
                + "local task = luajava.createProxy('java.lang.Runnable', {run = function() l:add('y') end}) "
                + "luajava.newInstance('java.lang.Thread', task):run() return l");
        assertEquals(List.of("x", "y"), mod.toJava(list, ArrayList.class));
    }

    @Test
    void exitEndsOnlyTheCall() {
        ModError error = assertThrows(
                ModError.class,
                () -> Mod.builder("m").trusted().script("os.exit(3)").load());
        assertEquals(List.of(ModError.Kind.EXIT, 3), List.of(error.kind(), error.exitStatus()));
    }
}
