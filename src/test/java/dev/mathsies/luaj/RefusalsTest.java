package dev.mathsies.luaj;

import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.StringReader;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;
import org.luaj.vm2.Globals;
import org.luaj.vm2.LuaClosure;
import org.luaj.vm2.LuaError;
import org.luaj.vm2.LuaThread;
import org.luaj.vm2.LuaValue;
import org.luaj.vm2.Prototype;
import org.luaj.vm2.compiler.DumpState;
import org.luaj.vm2.compiler.LuaC;
import org.luaj.vm2.lib.DebugLib;
import org.luaj.vm2.lib.ZeroArgFunction;

/** What needs LuaJ's interpreter fails, and says what to use instead. */
class RefusalsTest {
    private final Globals globals = Platform.INTERPRETED.globals();

    private static void assertNames(String replacement, Executable refused) {
        String message = assertThrows(LuaError.class, refused).getMessage();
        assertTrue(message.contains(replacement), message);
    }

    private static InputStream source() {
        return LuaValue.valueOf("return 1").toInputStream();
    }

    @Test
    void prototypesAndClosures() throws IOException {
        Prototype prototype = LuaC.instance.compile(source(), "stock");
        assertNames("Globals.load", () -> globals.compilePrototype(new StringReader("return 1"), "a"));
        assertNames("Globals.load", () -> globals.loadPrototype(source(), "a", "t"));
        assertNames("Globals.load", () -> globals.compiler.compile(source(), "a"));
        assertNames("Globals.load", () -> globals.undumper.undump(source(), "a"));
        assertNames("Globals.load", () -> globals.loader.load(prototype, "a", globals));
        assertNames("Globals.load", () -> new LuaClosure(prototype, globals).call());
        assertNames("string.dump", () -> globals.load("return 1").checkclosure());
        assertNames("string.dump", () -> globals.load("return 1").optclosure(null));
    }

    @Test
    void bytecode() throws IOException {
        ByteArrayOutputStream bytecode = new ByteArrayOutputStream();
        DumpState.dump(LuaC.instance.compile(source(), "stock"), bytecode, false);
        assertNames(
                "mathsies -b", () -> globals.load(new ByteArrayInputStream(bytecode.toByteArray()), "a", "b", globals));
    }

    @Test
    void theDebugLibrary() {
        assertNames("ModBuilder.maxSteps", () -> globals.load(new DebugLib()));
        globals.debuglib = new DebugLib();
        assertNames("ModBuilder.maxSteps", () -> globals.load("while true do end"));
    }

    @Test
    void theFieldForItStillGivesATraceback() {
        globals.set("trace", new ZeroArgFunction() {
            @Override
            public LuaValue call() {
                return valueOf(globals.debuglib.traceback(1));
            }
        });
        String traceback = globals.load("\nreturn (trace())", "@mod.lua").call().tojstring();
        assertTrue(traceback.contains("mod.lua:2:"), traceback);
    }

    @Test
    void threadsThatNeedAJavaStack() {
        LuaThread stock = new LuaThread(globals, globals.load("return 1"));
        assertNames(
                "coroutine.create", () -> globals.load("coroutine.resume(...)").call(stock));
        assertNames("Mod.yielding", () -> globals.yield(LuaValue.NONE));
    }
}
