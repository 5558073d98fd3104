package dev.mathsies.conformance;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.mathsies.internal.engine.Engine;
import dev.mathsies.internal.lib.load.Loader;
import dev.mathsies.internal.lib.os.OsLib;
import dev.mathsies.internal.text.Bytes;
import dev.mathsies.internal.vm.Closure;
import dev.mathsies.internal.vm.FunctionInfo;
import dev.mathsies.internal.vm.LuaState;
import dev.mathsies.internal.vm.error.ExitRequest;
import dev.mathsies.internal.vm.tiering.CompilerOptions;
import java.io.BufferedOutputStream;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.TimeZone;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.luaj.vm2.LuaValue;

/** Where {@code io}, {@code os} and {@code jit} meet the host. */
class SystemTest {
    private final LuaState state = Engine.newState();
    private final ByteArrayOutputStream shown = new ByteArrayOutputStream();

    private String run(String source, LuaValue... args) {
        return Loader.of(state)
                .load(Bytes.ofText(source), "=test", "t", state.globals)
                .invoke(args)
                .tojstring();
    }

    @Test
    void exitFlushesFilesAndLeavesTheJvmRunning(@TempDir Path folder) throws IOException {
        Path log = folder.resolve("log");
        state.streams.out = new BufferedOutputStream(shown);
        ExitRequest exit = assertThrows(
                ExitRequest.class,
                () -> run(
                        "io.open(..., 'w'):write('kept') io.write('shown') pcall(os.exit, 3)",
                        Bytes.ofText(log.toString())));
        assertEquals(3, exit.status);
        assertEquals("kept", Files.readString(log));
        assertEquals("shown", shown.toString(UTF_8));
    }

    @Test
    void standardFilesAreTheStates() {
        state.streams.in = new ByteArrayInputStream("12 rest\0of line\nlast".getBytes(UTF_8));
        state.streams.err = shown;
        run("io.stderr:write(io.read('*n') + 1, io.read('*L', '*a'))");
        assertEquals("13 rest\0of line\nlast", shown.toString(UTF_8));
    }

    @Test
    void aFileWithNoNameIsTheStandardInput() {
        state.streams.in = new ByteArrayInputStream("return debug.getinfo(1).short_src".getBytes(UTF_8));
        assertEquals("stdin", run("return dofile()"));
    }

    @Test
    void theDebugPromptRunsLinesUntilCont() {
        state.streams.in = new ByteArrayInputStream("x = 1\nerror('oops')\ncont\nx = 2\n".getBytes(UTF_8));
        state.streams.err = shown;
        assertEquals("1", run("debug.debug() return x"));
        assertEquals("lua_debug> lua_debug> (debug command):1: oops\nlua_debug> ", shown.toString(UTF_8));
    }

    @Test
    void aPromptShowsBeforeReading() {
        state.streams.in = InputStream.nullInputStream();
        state.streams.out = new BufferedOutputStream(shown);
        run("io.write('name? ') io.read()");
        assertEquals("name? ", shown.toString(UTF_8));
    }

    @Test
    void bufferingOfStandardOutputAppliesToPrint() {
        state.streams.out = new BufferedOutputStream(shown);
        run("io.stdout:setvbuf('line') print('a') io.write('b')");
        assertEquals("a\n", shown.toString(UTF_8));
        run("io.stdout:setvbuf('no') io.write('c') io.stdout:setvbuf('full') print('d')");
        assertEquals("a\nbc", shown.toString(UTF_8));
    }

    @Test
    void localTimeFollowsSummerTime() {
        TimeZone original = TimeZone.getDefault();
        TimeZone.setDefault(TimeZone.getTimeZone("Europe/Berlin"));
        try {
            assertEquals(
                    "(11:46 CEST +0200,true)", run("return os.date('%R %Z %z', 172e7), os.date('*t', 172e7).isdst"));
            assertEquals("(1719828000,1719831600,1729989000,1729992600)", run("""
                    local function at(month, day, hour, isdst)
                      return os.time { year = 2024, month = month, day = day, hour = hour, isdst = isdst }
                    end
                    return at(7, 1, 12), at(7, 1, 12, false), at(10, 27, 2, true) + 1800, at(10, 27, 2, false) + 1800
                    """));
            OsLib.install(state, true);
            assertEquals(
                    "(09:46,43200)", run("return os.date('%R', 172e7), os.time { year = 1970, month = 1, day = 1 }"));
        } finally {
            TimeZone.setDefault(original);
        }
    }

    @Test
    void jitSteersTheCompiler() {
        assertEquals(
                "(false,cse,dce,sink)",
                run("jit.off() jit.opt.start(1, '-fold', '+sink', 'hotloop=7', 'hotexit=3') return jit.status()"));
        CompilerOptions options = state.tiering.options;
        assertEquals(List.of(false, 7, 3), List.of(options.enabled, options.hotLoop, options.hotExit));

        run("function outer() return function() end end jit.off(outer, false)");
        FunctionInfo outer = ((Closure) state.globals.get("outer")).info;
        assertFalse(outer.neverCompile);
        assertTrue(outer.child(0).neverCompile);
    }
}
