package dev.mathsies.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Types at the prompt in a real terminal: a tmux server of the test's own. */
class TerminalTest {
    @TempDir
    Path folder;

    private boolean started;

    private String tmux(String... arguments) throws Exception {
        List<String> command = new ArrayList<>(List.of("tmux", "-u", "-f", "/dev/null", "-S", "socket"));
        command.addAll(List.of(arguments));
        Cli.Result result = Cli.execute(folder, command);
        assertEquals(0, result.status(), result.errors());
        return result.out();
    }

    private void start(String arguments) throws Exception {
        boolean installed = Arrays.stream(System.getenv("PATH").split(File.pathSeparator))
                .anyMatch(path -> new File(path, "tmux").canExecute());
        assumeTrue(installed || "true".equals(System.getenv("CI")), "tmux is not installed");
        Files.writeString(
                folder.resolve("run.sh"),
                "trap : INT\nMATHSIES_HISTORY=history " + Cli.shellCommand() + " " + arguments
                        + "\necho \"exit $?\"\nsleep 120");
        tmux("new-session", "-d", "-x", "100", "-y", "100", "sh", "run.sh");
        started = true;
    }

    @AfterEach
    void stop() throws Exception {
        if (started) {
            tmux("kill-server");
        }
    }

    /** Sends text and key names, and waits for the screen to end as expected. */
    private String expect(String ending, String... keys) throws Exception {
        for (String key : keys) {
            tmux("send-keys", key);
        }
        long deadline = System.nanoTime() + Duration.ofSeconds(60).toNanos();
        String screen = "";
        while (!screen.endsWith(ending) && System.nanoTime() < deadline) {
            Thread.sleep(20);
            screen = tmux("capture-pane", "-p").stripTrailing();
        }
        assertTrue(screen.endsWith(ending), "expected the screen to end in\n" + ending + "\nbut it shows\n" + screen);
        return screen;
    }

    @Test
    void editsCompletesRemembersAndInterrupts() throws Exception {
        start("");
        expect("fuse\n>");
        expect("\nab!\\ab!\\\n>", "=string.rep('ab!\\\\', 2)", "Enter");
        expect("> =math.floor", "=mat", "Tab", ".flo", "Tab");
        expect("(2.5)\n2\n>", "(2.5)", "Enter");
        expect("do\n>>", "for i = 1, 2 do", "Enter");
        expect("end\n10\n20\n>", "print(i * 10) end", "Enter");
        expect("20\n> for i = 1, 2 do\n>> print(i * 10) end", "Up");
        expect("end\n10\n20\n>", "Enter");
        expect("then\n>>", "if true then", "Enter");
        expect("\n>", "C-c");
        for (int round = 0; round < 2; round++) {
            expect("\nlooping", "x = 42 print('looping') while true do end", "Enter");
            String screen = expect("[C]: ?\n>", "C-c");
            assertTrue(screen.contains("interrupted!\nstack traceback:\n        stdin:1: in main chunk"), screen);
        }
        expect("\nname?", "print('name?') name = io.read()", "Enter");
        expect("Ada\n>", "Ada", "Enter");
        expect("\nAda42\n>", "=name .. x", "Enter");
        assertFalse(expect("exit 0", "C-d").contains("WARNING"));
        assertTrue(Files.readString(folder.resolve("history")).contains("=math.floor(2.5)"));
    }

    @Test
    void ctrlCStopsAScriptWithATraceback() throws Exception {
        // The handler is installed in the background, a tenth of a second after the start.
        Files.writeString(folder.resolve("loop.lua"), """
                local start = os.clock()
                repeat until os.clock() > start + 1
                print("looping") while true do end
                """);
        start("loop.lua");
        expect("looping");
        String screen = expect("exit 1", "C-c");
        assertTrue(screen.contains("interrupted!\nstack traceback:\n        loop.lua:3: in main chunk"), screen);
    }
}
