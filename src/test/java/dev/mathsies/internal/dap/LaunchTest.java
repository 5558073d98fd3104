package dev.mathsies.internal.dap;

import static dev.mathsies.internal.dap.Editor.await;
import static dev.mathsies.internal.dap.Editor.refusal;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.mathsies.cli.Cli;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import org.eclipse.lsp4j.debug.ConfigurationDoneArguments;
import org.eclipse.lsp4j.debug.DisconnectArguments;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** {@code mathsies --dap}, in a process of its own. */
class LaunchTest {
    @TempDir
    Path folder;

    private Process process;
    private Editor editor;

    @BeforeEach
    void start() throws IOException {
        process = new ProcessBuilder(Cli.command("--dap"))
                .redirectError(ProcessBuilder.Redirect.INHERIT)
                .start();
        editor = new Editor(process.getInputStream(), process.getOutputStream());
    }

    @AfterEach
    void end() throws Exception {
        try {
            editor.close();
            assertTrue(process.waitFor(1, TimeUnit.MINUTES));
            assertEquals(0, process.exitValue());
        } finally {
            process.destroyForcibly();
        }
    }

    @Test
    void runsAScriptWithItsArgumentsInItsFolder() throws Exception {
        Path helper = Files.writeString(folder.resolve("helper.lua"), "local name = 'wörld'\nreturn name\n");
        Files.writeString(folder.resolve("main.lua"), """
                io.write(..., " ")
                print((require "helper"), io.read())
                os.execute "echo from a command"
                error "the end"
                """);
        assertEquals(
                "cannot open none.lua: there is no such file",
                refusal(() -> await(editor.server.launch(Map.of("program", "none.lua")))));
        await(editor.server.launch(Map.of(
                "program", "main.lua", "cwd", folder.toString(), "args", List.of("héllo"), "stopOnEntry", true)));
        editor.breakAt(helper, 2);
        editor.stopOn("uncaught");
        await(editor.server.configurationDone(new ConfigurationDoneArguments()));
        assertEquals("entry main chunk:1", editor.awaitStop());
        assertEquals("breakpoint main chunk:2", editor.resumeToNextStop());
        assertEquals("héllo ", editor.output("stdout"));
        assertEquals("exception main chunk:4", editor.resumeToNextStop());
        editor.resume();
        assertEquals(1, await(editor.exitCode));
        assertEquals(
                "héllo wörld\tnil\nfrom a command\n", editor.output("stdout").replace("\r", ""));
        assertTrue(editor.output("stderr").contains("main.lua:4: the end\nstack traceback:"));
    }

    @Test
    void aScriptRunsNoFurtherOnceTheEditorHasGone() throws Exception {
        Path main = Files.writeString(folder.resolve("main.lua"), "local name = ...\nio.open(name, 'w'):close()\n");
        Path made = folder.resolve("made");
        editor.breakAt(main, 2);
        await(editor.server.configurationDone(new ConfigurationDoneArguments()));
        await(editor.server.launch(Map.of("program", main.toString(), "args", List.of(made.toString()))));
        assertEquals("breakpoint main chunk:2", editor.awaitStop());
        await(editor.server.disconnect(new DisconnectArguments()));
        assertTrue(process.waitFor(1, TimeUnit.MINUTES));
        assertFalse(Files.exists(made));
    }
}
