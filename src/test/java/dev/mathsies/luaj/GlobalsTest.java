package dev.mathsies.luaj;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertInstanceOf;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.mathsies.host.Mod;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.InputStream;
import java.io.PrintStream;
import java.io.StringReader;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.luaj.vm2.Globals;
import org.luaj.vm2.LuaError;
import org.luaj.vm2.LuaInteger;
import org.luaj.vm2.LuaString;
import org.luaj.vm2.LuaTable;
import org.luaj.vm2.LuaThread;
import org.luaj.vm2.LuaValue;
import org.luaj.vm2.Varargs;
import org.luaj.vm2.lib.CoroutineLib;
import org.luaj.vm2.lib.PackageLib;
import org.luaj.vm2.lib.TableLib;
import org.luaj.vm2.lib.TwoArgFunction;
import org.luaj.vm2.lib.VarArgFunction;
import org.luaj.vm2.lib.jse.JseBaseLib;

/** The methods and fields of {@code Globals} and {@code LuaThread}, and the ways in which a value reaches a host. */
public class GlobalsTest {
    public static final class Library extends TwoArgFunction {
        @Override
        public LuaValue call(LuaValue name, LuaValue environment) {
            environment.checkglobals().set("opened", name);
            return LuaValue.valueOf("library");
        }
    }

    private static LuaValue collector(List<LuaValue> into) {
        return new VarArgFunction() {
            @Override
            public Varargs invoke(Varargs args) {
                for (int i = 1; i <= args.narg(); i++) {
                    into.add(args.arg(i));
                }
                return NONE;
            }
        };
    }

    @OnEveryPlatform
    void aWholeNumberIsALuaIntegerByEveryRoute(Platform platform) {
        Globals globals = platform.globals();
        List<LuaValue> seen = new ArrayList<>();
        LuaTable stock = new LuaTable();
        globals.set("give", collector(seen));
        globals.set("stock", stock);
        Varargs results = globals.load("n = 600 / 2 t = { n, [n] = n } stock[1] = n stock[n] = true give(n, n) "
                        + "return n, coroutine.create(function() coroutine.yield(n) end)")
                .invoke();
        seen.addAll(List.of(
                results.arg1(),
                globals.get("n"),
                globals.rawget("n"),
                globals.get("t").get(1),
                stock.get(1)));
        seen.add(globals.get("t").next(LuaValue.valueOf(1)).arg1());
        seen.add(results.checkthread(2).resume(LuaValue.NONE).arg(2));
        seen.add(assertThrows(LuaError.class, globals.load("error({ n })")::call)
                .getMessageObject()
                .get(1));
        assertEquals(10, seen.size());
        seen.forEach(number -> assertEquals(LuaValue.valueOf(300), number));
    }

    @Test
    void theModsOwnApiGivesLuaIntegersToo() {
        List<LuaValue> seen = new ArrayList<>();
        Mod mod = Mod.builder("game")
                .function("give", args -> seen.add(args.get(1)) && seen.add(args.get(1, LuaInteger.class)))
                .script("n = 300 give(n) function same(a, b) return b or a end")
                .load();
        seen.addAll(List.of(
                mod.get("n"),
                mod.run("return n"),
                mod.toLua(300),
                mod.function("same").call(300.0)));
        seen.addAll(List.of(
                mod.function("same").call(null, 300.0),
                mod.function("same").invoke(300).arg1()));
        assertEquals(8, seen.size());
        seen.forEach(number -> assertEquals(LuaValue.valueOf(300), number));
    }

    @Test
    void negativeZeroAndEveryDigitSurvive() {
        Globals globals = Platform.INTERPRETED.globals();
        Varargs numbers =
                globals.load("local zero = 0 return -zero, 1 / 3, 2^31, -2^31").invoke();
        assertEquals(-0.0, numbers.todouble(1));
        assertEquals(
                Double.NEGATIVE_INFINITY,
                globals.load("return 1 / ...").call(numbers.arg1()).todouble());
        assertEquals("0.33333333333333", numbers.tojstring(2));
        assertFalse(numbers.arg(3) instanceof LuaInteger);
        assertInstanceOf(LuaInteger.class, numbers.arg(4));
    }

    @OnEveryPlatform
    void theTableOfGlobalsIsTheGlobals(Platform platform) {
        Globals globals = platform.globals();
        assertSame(globals, globals.load("return _G").call());
        assertSame(globals, globals.load("return { _G }").call().get(1).checkglobals());
        assertTrue(globals.load("return ... == _G").call(globals).toboolean());
    }

    @OnEveryPlatform
    void loadHeedsItsModeAndEnvironment(Platform platform) {
        Globals globals = platform.globals();
        LuaString dump = globals.load("return string.dump(function() return 1 end)")
                .call()
                .checkstring();
        LuaString text = LuaValue.valueOf("return 1");
        assertEquals(
                LuaValue.valueOf(1),
                globals.load(dump.toInputStream(), "dump", "b", globals).call());
        assertEquals(
                LuaValue.valueOf(1),
                globals.load(text.toInputStream(), "text", "bt", globals).call());
        assertThrows(LuaError.class, () -> globals.load(dump.toInputStream(), "dump", "t", globals));
        assertThrows(LuaError.class, () -> globals.load(text.toInputStream(), "text", "b", globals));
        assertThrows(LuaError.class, () -> globals.load((InputStream) null, "absent", "t", globals));
        LuaTable environment = new LuaTable();
        globals.load(new StringReader("x = 2"), "reader", environment).call();
        globals.load("y = x + 1", "string", environment).call();
        assertEquals(List.of(LuaValue.valueOf(3), LuaValue.NIL), List.of(environment.get("y"), globals.get("x")));
    }

    @OnEveryPlatform
    void scriptsAreFoundOnTheClassPath(Platform platform) {
        Globals globals = platform.globals();
        assertEquals("found", globals.loadfile("luaj/resource.lua").call().tojstring());
        assertEquals(
                "found",
                globals.load("return dofile '/luaj/resource.lua'").call().tojstring());
        assertEquals(
                "found", globals.load("return (require 'luaj.resource')").call().tojstring());
        assertNull(globals.finder.findResource("luaj/absent.lua"));
        assertThrows(LuaError.class, () -> globals.loadfile("luaj/absent.lua"));
    }

    @Test
    void aSandboxFindsNeitherResourcesNorClasses() {
        Mod mod = Mod.builder("sandbox").load();
        assertTrue(mod.run("return loadfile 'luaj/resource.lua'").isnil());
        assertFalse(mod.run("return pcall(require, '" + Library.class.getName() + "')")
                .toboolean());
    }

    @OnEveryPlatform
    void theStandardStreamsAreTheHosts(Platform platform) {
        Globals globals = platform.globals();
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        ByteArrayOutputStream err = new ByteArrayOutputStream();
        globals.STDIN = new ByteArrayInputStream("typed\n".getBytes(UTF_8));
        globals.STDOUT = new PrintStream(out, true, UTF_8);
        globals.STDERR = new PrintStream(err, true, UTF_8);
        globals.load("io.write(io.read('*l'), '!') io.stderr:write('oops')").call();
        assertEquals(List.of("typed!", "oops"), List.of(out.toString(UTF_8), err.toString(UTF_8)));
    }

    @OnEveryPlatform
    void loadingAStandardLibraryAgainDoesNoHarm(Platform platform) {
        Globals globals = platform.globals();
        globals.load(new JseBaseLib());
        globals.load(new PackageLib());
        globals.load(new TableLib());
        globals.load(new CoroutineLib());
        String script =
                "return require('coroutine').wrap(function() pcall(coroutine.yield, table.unpack { rawlen 'ab' }) end)()";
        assertEquals(LuaValue.valueOf(2), globals.load(script).call());
    }

    @OnEveryPlatform
    void aSubclassOfAStandardLibraryAddsItsOwn(Platform platform) {
        Globals globals = platform.globals();
        globals.load(new JseBaseLib() {
            @Override
            public LuaValue call(LuaValue name, LuaValue environment) {
                super.call(name, environment);
                environment.set("print", globals.load("return type(...)"));
                environment.set("dofile", NIL);
                return environment;
            }

            @Override
            public InputStream findResource(String name) {
                return LuaValue.valueOf("return 'mine'").toInputStream();
            }
        });
        assertEquals(
                "(number,nil,mine,handled)",
                globals.load("return print(1), dofile, loadfile('any')(), "
                                + "(select(2, xpcall(function() error 'no' end, function() return 'handled' end)))")
                        .invoke()
                        .toString());
    }

    @OnEveryPlatform
    void aThreadThatJavaMadeCanYield(Platform platform) {
        Globals globals = platform.globals();
        LuaThread thread = new LuaThread(globals, globals.load("return coroutine.yield(... + 1) * 2, 'end'"));
        assertEquals("(true,2)", thread.resume(LuaValue.valueOf(1)).toString());
        assertEquals(LuaValue.valueOf(5), globals.load("return 5").call());
        assertEquals("suspended", thread.getStatus());
        assertEquals("(true,8,end)", thread.resume(LuaValue.valueOf(4)).toString());
        assertEquals("dead", thread.getStatus());
        Varargs failed = new LuaThread(globals, globals.load("error('broken')")).resume(LuaValue.NONE);
        assertTrue(!failed.toboolean(1) && failed.tojstring(2).contains("broken"), failed.toString());
    }

    @OnEveryPlatform
    void aFunctionSeesWhichThreadIsRunning(Platform platform) {
        Globals globals = platform.globals();
        globals.set("current", new VarArgFunction() {
            @Override
            public Varargs invoke(Varargs args) {
                return varargsOf(globals.running, LuaValue.valueOf(globals.running.state.status));
            }
        });
        LuaThread thread = globals.load("return coroutine.create(function() return current() end)")
                .call()
                .checkthread();
        assertEquals(LuaThread.STATUS_INITIAL, thread.state.status);
        Varargs results = thread.resume(LuaValue.NONE);
        assertSame(thread, results.arg(2));
        assertEquals(
                List.of(LuaThread.STATUS_RUNNING, LuaThread.STATUS_DEAD),
                List.of(results.toint(3), thread.state.status));
        assertTrue(globals.running.isMainThread());
        assertSame(globals, thread.globals);
    }
}
