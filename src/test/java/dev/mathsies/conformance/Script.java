package dev.mathsies.conformance;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.mathsies.differential.Oracle;
import dev.mathsies.internal.lib.load.Loader;
import dev.mathsies.internal.text.Bytes;
import dev.mathsies.internal.value.table.Table;
import dev.mathsies.internal.vm.LuaState;
import dev.mathsies.internal.vm.error.ExitRequest;
import dev.mathsies.internal.vm.error.ScriptError;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.luaj.vm2.LuaString;
import org.luaj.vm2.LuaValue;

/**
 * A Lua file to run, here or on luajit, with its file name as its chunk name. Each way of running it gives what it
 * printed, with a byte in each char, and fails the test if the script fails.
 *
 * @param modules a folder for {@code require} to search first
 */
record Script(Path file, Path modules, List<String> arguments) {
    private static final int PATIENCE_SECONDS = 120;

    Script(Path file, String... arguments) {
        this(file, file.getParent(), List.of(arguments));
    }

    String run(LuaState state) throws IOException {
        ByteArrayOutputStream output = new ByteArrayOutputStream();
        state.streams.in = InputStream.nullInputStream();
        state.streams.out = output;
        LuaValue settings = state.loaded.get("package");
        settings.set("path", Bytes.ofText(searchPath() + ";" + settings.get("path")));

        LuaValue[] values = arguments.stream().map(Bytes::ofText).toArray(LuaValue[]::new);
        Table arg = Table.listOf(state.shapes, values.clone());
        arg.store(0, Bytes.ofText(file.toString().replace('\\', '/')));
        state.globals.storeField("arg", arg);

        LuaString source = LuaString.valueUsing(Files.readAllBytes(file));
        try {
            state.call(Loader.of(state).load(source, "@" + file.getFileName(), "t", state.globals), values);
        } catch (ExitRequest exit) {
            assertEquals(0, exit.status, output::toString);
        } catch (ScriptError error) {
            throw new AssertionError(error.getMessage() + "\n" + error.luaTraceback(), error.getCause());
        }
        state.collector().finalizeAll();
        if (state.tiering.options.listener instanceof FailureListener listener) {
            assertEquals(List.of(), listener.failures);
        }
        return output.toString(ISO_8859_1);
    }

    String runOnLuaJit() throws IOException, InterruptedException {
        return runOn(Oracle.LUAJIT);
    }

    String runOn(Oracle oracle) throws IOException, InterruptedException {
        oracle.assumeInstalled();
        List<String> command =
                new ArrayList<>(List.of(oracle.program(), file.getFileName().toString()));
        command.addAll(arguments);
        Path output = Files.createTempFile("luajit", ".out");
        try {
            ProcessBuilder builder = new ProcessBuilder(command)
                    .directory(file.getParent().toFile())
                    .redirectErrorStream(true)
                    .redirectOutput(output.toFile());
            builder.environment().put("LUA_PATH", searchPath() + ";;");
            Process process = builder.start();
            process.getOutputStream().close();
            boolean finished = process.waitFor(PATIENCE_SECONDS, TimeUnit.SECONDS);
            process.destroyForcibly();
            String printed = Files.readString(output, ISO_8859_1);
            assertTrue(finished && process.exitValue() == 0, printed);
            return printed;
        } finally {
            Files.delete(output);
        }
    }

    private String searchPath() {
        return modules.toAbsolutePath() + "/?.lua";
    }
}
