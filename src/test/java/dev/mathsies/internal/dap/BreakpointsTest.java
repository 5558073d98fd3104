package dev.mathsies.internal.dap;

import static dev.mathsies.internal.dap.Editor.at;
import static dev.mathsies.internal.dap.Editor.await;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.mathsies.host.HostFunction;
import dev.mathsies.host.ModBuilder;
import dev.mathsies.host.ModError;
import dev.mathsies.internal.engine.RuntimeGlobals;
import dev.mathsies.internal.vm.Closure;
import dev.mathsies.internal.vm.tiering.Code;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.eclipse.lsp4j.debug.Breakpoint;
import org.eclipse.lsp4j.debug.ExceptionInfoArguments;
import org.eclipse.lsp4j.debug.ExceptionInfoResponse;
import org.eclipse.lsp4j.debug.SourceArguments;
import org.eclipse.lsp4j.debug.StackFrame;
import org.junit.jupiter.api.Test;

class BreakpointsTest extends AttachedGame {
    private static final String HOT = """
            local function double(x)
              return x * 2
            end
            local function quadruple(x)
              local twice = double(x)
              return double(twice) + 0
            end
            function sum(n)
              local total = 0
              for i = 1, n do
                total = total + quadruple(i)
              end
              return total
            end
            function other(n)
              return n + 1
            end
            """;

    /** Compiles at once, and not in the background. */
    private void loadCompiled(String source) throws IOException {
        load(source, builder -> builder.trusted().maxSteps(ModBuilder.UNLIMITED));
        ((RuntimeGlobals) mod.globals()).state().tiering.options.hotLoop = 16;
    }

    private void warmUp() {
        for (int i = 0; i < 100; i++) {
            mod.function("sum").call(5);
            mod.function("other").call(i);
        }
    }

    private boolean isCompiled(String function) {
        return ((Closure) mod.get(function)).info.code != Code.INTERPRETED;
    }

    @Test
    void stopsInInlinedCodeAndLeavesOtherCodeCompiled() throws Exception {
        loadCompiled(HOT);
        warmUp();
        assertTrue(isCompiled("sum") && isCompiled("other"));
        attach();
        editor.breakAt(main, List.of(at(2, "x == 301", null, null)));
        var call = call("sum", 1000);
        assertEquals("breakpoint double:2", editor.awaitStop());
        assertEquals(List.of("double:2", "quadruple:5", "sum:11"), editor.stack(editor.stop.getThreadId()));
        assertEquals(List.of("n = 1000", "total = 180600", "i = 301"), editor.show(editor.locals(2)));
        editor.resume();
        assertEquals("2002000", await(call));
        assertTrue(isCompiled("other"));

        assertEquals(16, editor.breakAt(main, 15)[0].getLine());
        assertEquals("60", await(call("sum", 5)));
        assertFalse(isCompiled("other"));
        editor.breakAt(main);
        warmUp();
        assertTrue(isCompiled("other"));
    }

    @Test
    void reachesACompiledLoopThatIsRunning() throws Exception {
        loadCompiled("""
                local function bump(n)
                  return n + 1
                end
                function spin(warm)
                  local n, going = 0, true
                  while going do
                    n = bump(n)
                    if n == 1e5 then warm() end
                  end
                  return "left"
                end
                """);
        attach();
        CompletableFuture<Boolean> warm = new CompletableFuture<>();
        var call = call("spin", (HostFunction) arguments -> warm.complete(true));
        await(warm);
        editor.breakAt(main, 2);
        assertEquals("breakpoint bump:2", editor.awaitStop());
        editor.breakAt(main);
        editor.resume();
        assertTrue(editor.pause("test").startsWith("pause "));
        int level = editor.stack(editor.stop.getThreadId()).size() - 1;
        assertEquals("false", editor.set(editor.locals(level), "going", "n < 0"));
        assertEquals("left", finish(call));
    }

    @Test
    void countsHitsAndLogs() throws Exception {
        start(HOT);
        editor.breakAt(
                main, List.of(at(5, "x > 2", "3", null), at(11, null, "% 4", "i is {i}, { {i, 'a'} } {nope.x} {")));
        var call = call("sum", 8);
        assertEquals("breakpoint quadruple:5", editor.awaitStop());
        assertEquals("5", editor.watch("x"));
        editor.resume();
        assertEquals("144", await(call));
        String line = "i is N, {N, \"a\"} <attempt to index global 'nope' (a nil value)> {\n";
        assertEquals(line.replace("N", "4") + line.replace("N", "8"), editor.output("console"));
    }

    @Test
    void explainsBadBreakpoints() throws Exception {
        start(HOT);
        Breakpoint[] results = editor.breakAt(
                main,
                List.of(
                        at(2, "x >", null, null),
                        at(2, null, "often", null),
                        at(99, null, null, null),
                        at(9, "n.x", null, null),
                        at(0, null, null, null)));
        assertEquals("there is no such line", results[4].getMessage());
        assertEquals("unexpected symbol at the end", results[0].getMessage());
        assertEquals("a hit count is written as 5, > 5, <= 5 or % 5, not 'often'", results[1].getMessage());
        assertEquals("there is no code on this line or after it", results[2].getMessage());
        assertEquals(
                List.of(false, false, false, true, false),
                Arrays.stream(results).map(Breakpoint::isVerified).toList());
        var call = call("sum", 1);
        assertEquals("breakpoint sum:9", editor.awaitStop());
        assertTrue(editor.output("console").startsWith("The condition 'n.x' failed: attempt to index"));
        assertEquals("4", finish(call));
    }

    @Test
    void stopsOnceForEachVisitOfALine() throws Exception {
        start("""
                local function one() return 1 end
                function run()
                  local n = math.max(
                    one(),
                    2)
                  while n < 20 do
                    n = n + 1
                    if n == 19 then
                      break
                    end
                  end
                  for _ in pairs { 1, 2 } do end
                  -- nothing here
                  return n
                end
                """);
        Breakpoint[] results = editor.breakAt(
                main,
                List.of(1, 3, 6, 9, 12, 13).stream()
                        .map(line -> at(line, null, null, line + ""))
                        .toList());
        assertEquals(14, results[5].getLine());
        await(game.submit(() -> mod.reload()));
        for (int i = 0; i < 20; i++) {
            assertEquals("19", await(call("run")));
        }
        assertEquals(
                ("3 1 " + "6 ".repeat(17) + "9 12 12 12 13 ").repeat(20),
                editor.output("console").replace('\n', ' '));
    }

    @Test
    void waitsForFilesThatAreNotLoadedAndOutlastsReloads() throws Exception {
        start("function run() return (require 'later.part').value end");
        Path part = Files.createDirectory(folder.resolve("later")).resolve("part.lua");
        Files.writeString(part, "local value = 7\nreturn { value = value }\n");
        editor.breakAt(part, 2);
        for (int round = 0; round < 2; round++) {
            var call = call("run");
            assertEquals("breakpoint main chunk:2", editor.awaitStop());
            assertEquals(
                    part.toString(),
                    editor.frames(editor.stop.getThreadId())[0].getSource().getPath());
            editor.resume();
            assertEquals("7", await(call));
            mod.reload();
        }
    }

    @Test
    void findsCodeWithNoFileByItsText() throws Exception {
        start(HOT, builder -> builder.script(HOT));
        editor.breakAt(main, 16);
        var call = game.submit(() -> mod.run("local n = other(1) return n").tojstring());
        assertEquals("breakpoint other:16", editor.awaitStop());
        StackFrame[] frames = editor.frames(editor.stop.getThreadId());
        assertEquals(main.toString(), frames[0].getSource().getPath());
        SourceArguments arguments = new SourceArguments();
        arguments.setSourceReference(frames[1].getSource().getSourceReference());
        assertEquals(
                "local n = other(1) return n",
                await(editor.server.source(arguments)).getContent());
        assertEquals("2", finish(call));
    }

    @Test
    void stopsOnErrorsAndLimits() throws Exception {
        start("""
                local function fail(why)
                  error(why, 0)
                end
                function run()
                  pcall(fail, "first")
                  coroutine.resume(coroutine.create(fail), "second")
                  pcall(table.sort, { 1, 2 }, function() fail "third" end)
                  coroutine.wrap(function() table.sort({ 1, 2 }, function() fail "last" end) end)()
                end
                function spin() local n = 0 pcall(function() while true do n = n + 1 end end) end
                function dive(n) return 1 + dive(n + 1) end
                """, builder -> builder.maxSteps(5000).maxDepth(100));
        editor.stopOn("caught", "uncaught");
        var call = call("run");
        List<String> seen = new ArrayList<>();
        for (int i = 0; i < 4; i++) {
            assertEquals("exception fail:2", editor.awaitStop());
            ExceptionInfoResponse info = await(editor.server.exceptionInfo(new ExceptionInfoArguments()));
            seen.add(info.getExceptionId() + " " + info.getDescription() + " " + editor.watch("why"));
            editor.resume();
        }
        assertEquals(
                List.of(
                        "caught error first \"first\"",
                        "caught error second \"second\"",
                        "caught error third \"third\"",
                        "error last \"last\""),
                seen);
        assertThrows(ModError.class, () -> await(call));

        editor.stopOn("uncaught", "limits");
        var again = call("run");
        editor.awaitStop();
        assertEquals("last", editor.stop.getText());
        assertThrows(ModError.class, () -> finish(again));

        var spin = call("spin");
        editor.awaitStop();
        assertEquals("step limit of 5000 exceeded", editor.stop.getText());
        assertEquals("true", editor.watch("n > 4000"));
        assertEquals(
                ModError.Kind.STEPS,
                assertThrows(ModError.class, () -> finish(spin)).kind());

        var dive = call("dive", 0);
        assertEquals("exception dive:11", editor.awaitStop());
        assertEquals("true", editor.watch("n > 90"));
        assertEquals(
                ModError.Kind.DEPTH,
                assertThrows(ModError.class, () -> finish(dive)).kind());
    }
}
