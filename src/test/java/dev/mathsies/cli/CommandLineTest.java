package dev.mathsies.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What the command line does that luajit cannot vouch for. */
class CommandLineTest {
    @TempDir
    Path folder;

    private static CommandLine parse(String words) {
        return new CommandLine(words.split(" "));
    }

    @Test
    void longOptionsTakeTheirValueEitherWay() {
        CommandLine line = parse("--max-steps 500 --max-memory=32M --sandbox --serve 8080 app.lua --sandbox");
        assertEquals(500, line.maxSteps);
        assertEquals(32 << 20, line.maxMemory);
        assertTrue(line.sandbox);
        assertEquals("8080", line.serve);
        assertEquals("app.lua", line.scriptPath());
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "m", "0", "-1", "1.5m", "12x", "9999999999999g"})
    void aBadSizeIsQuoted(String size) {
        assertEquals(
                "--max-memory needs a size such as 65536, 512k, 32m or 1g, not '" + size + "'",
                assertThrows(CommandError.class, () -> parse("--max-memory=" + size)).raw);
    }

    @Test
    void aFullHeapIsReportedWithoutAJavaTrace() throws Exception {
        List<String> command = Cli.command("-e", "print('before') while true do t = {t} end");
        command.add(1, "-Xmx16m");
        Cli.Result result = Cli.execute(folder, command);
        assertEquals(1, result.status());
        assertEquals("before\n", result.out());
        assertTrue(result.errors().startsWith("mathsies: not enough memory\n"), result.errors());
    }

    @Test
    void aHeapThatFillsDuringAYieldFailsTheResume() throws Exception {
        List<String> command = Cli.command("-Ohotloop=2", "-e", """
                local co, kept = coroutine.create(function(...) while true do coroutine.yield(1, ...) end end)
                local function try(...) local ok, v = coroutine.resume(co, ...) if v ~= 1 then kept = nil end return ok, v end
                try(("x"):rep(7000):byte(1, -1))
                for _ = 1, 1000 do try() end
                pcall(function() while true do kept = {kept, ("y"):rep(20000)} end end)
                local ok, v = try()
                kept = nil
                print(ok, v)
                """);
        command.add(1, "-Xmx24m");
        Cli.Result result = Cli.execute(folder, command);
        // The JVM's collector may find room, or run out of it outside the coroutine.
        assertTrue(
                List.of("false\tnot enough memory\n", "true\t1\n", "").contains(result.out()),
                result.out() + result.errors());
    }

    @Test
    void deepRecursionOfEveryKindFitsTheLargeStack() throws Exception {
        String script = """
                local proxy = setmetatable({}, {__index = function(t, n) return n > 0 and t[n - 1] + 1 or 0 end})
                local function guarded(n) return n > 0 and select(2, pcall(guarded, n - 1)) + 1 or 0 end
                local function nested(n) return n > 0 and coroutine.wrap(nested)(n - 1) + 1 or 0 end
                local function endless() return 1 + endless() end
                print(proxy[15000], guarded(10000), nested(5000), pcall(endless))
                """;
        for (String tier : List.of("-joff", "-Ohotloop=2")) {
            Cli.Result result = Cli.run(folder, tier, "-e", script);
            assertEquals(
                    "15000\t10000\t5000\tfalse\t(command line):4: stack overflow\n", result.out(), result.errors());
        }
    }

    @Test
    void aLimitEndsTheScriptWithItsLine() throws Exception {
        Cli.Result result = Cli.run(folder, "--max-steps", "1000", "-e", "pcall(function()\nwhile true do end end)");
        assertEquals(1, result.status());
        assertTrue(result.errors().startsWith("mathsies: step limit of 1000 exceeded"), result.errors());
        assertTrue(result.errors().contains("(command line):2:"), result.errors());
    }

    @ParameterizedTest
    @CsvSource({"-bt obj,out", "-b,out.h", "-ba x64,out", "-bo Linux,out"})
    void nativeOutputsAreRefused(String options, String file) throws Exception {
        Cli.Result result = Cli.run(folder, (options + " -e return " + file).split(" "));
        assertEquals(1, result.status());
        assertTrue(result.errors().contains("means nothing on a JVM"), result.errors());
        assertTrue(Files.notExists(folder.resolve(file)));
    }

    @Test
    void theCompilerSaysWhatItCompiledAndWhyItFellBack() throws Exception {
        Cli.Result result = Cli.run(folder, "-jv", "-jdump=,dump", "-Ohotloop=5", "-e", """
                local function twice(x) return x + x end
                for _, x in ipairs { 1, "1" } do for _ = 1, 50 do twice(x) end end
                """);
        assertTrue(result.errors().matches("(?s).*\\[TRACE +\\d+ \\(command line\\):1 function]\n.*"), result.errors());
        assertTrue(
                result.errors().matches("(?s).*\\[TRACE --- \\(command line\\):\\d -- deoptimised by a new.*"),
                result.errors());
        assertTrue(Files.readString(folder.resolve("dump")).matches("(?s)---- TRACE 1 start .*\n +DADD\n.*"));
    }

    @Test
    void aTracebackSeesCompiledFramesAtOddAndEvenDepths() throws Exception {
        String script = """
                local trace
                local function inner() string.gsub("x", ".", function() trace = debug.traceback() end) end
                local function outer() inner() end
                for _ = 1, 50 do outer() end
                print((trace:gsub(" in [^\\n]*", "")))
                """;
        assertEquals(Cli.run(folder, "-joff", "-e", script), Cli.run(folder, "-Ohotloop=3", "-e", script));
    }

    @Test
    void theProfileIsWrittenHoweverTheScriptEnds() throws Exception {
        // On a busy machine the time alone could pass before the timer's thread has run.
        String busy = "local t, n = os.clock(), 0 while os.clock() < t + 0.2 or n < 2e6 do n = n + 1 end ";
        assertEquals(
                new Cli.Result(5, "100%  (command line):1\n", ""),
                Cli.run(folder, "-jp=li1", "-e", busy + "os.exit(5)"));
        assertEquals(
                1, Cli.run(folder, "-jp=i1,out.html", "-e", busy + "error()").status());
        assertTrue(Files.readString(folder.resolve("out.html")).contains("<span>(command line):0</span>"));
    }

    @Test
    void theToolsWatchASandboxButStayOutOfItsReach() throws Exception {
        Cli.Result result = Cli.run(
                folder, "--sandbox", "-jp=f,report", "-jv", "-Ohotloop=1", "-e", "print((pcall(require, 'jit.p')))");
        assertEquals(List.of(0, "false\n"), List.of(result.status(), result.out()));
        assertTrue(result.errors().startsWith("[TRACE"), result.errors());
        assertTrue(Files.size(folder.resolve("report")) > 0);
    }

    @Test
    @EnabledOnOs(OS.LINUX)
    void aSandboxFindsAccentedNamesInTheCLocale() throws Exception {
        String script = "e=$(printf '\\303\\251'); mkdir -p $e/$e && cd $e && echo 'return 7' > $e/$e.lua && LC_ALL=C "
                + Cli.shellCommand() + " --sandbox -e \"print(require '$e.$e', (pcall(require, '$e.absent')))\";"
                + " cd .. && rm -r $e";
        assertEquals(new Cli.Result(0, "7\tfalse\n", ""), Cli.execute(folder, List.of("sh", "-c", script)));
    }

    @Test
    void aProfileThatCannotBeWrittenFailsBeforeTheScript() throws Exception {
        assertEquals(
                new Cli.Result(1, "", "mathsies: no/out: No such file or directory\n"),
                Cli.run(folder, "-jp=f,no/out", "-e", "print(1)"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"orbit", "camera", "replay"})
    void theExamplesPrintWhatLuaJitPrints(String name) throws Exception {
        assertEquals(
                new Cli.Result(0, Files.readString(Path.of("src/test/resources/examples", name + ".out")), ""),
                Cli.run(Path.of("."), "examples/" + name + ".lua"));
    }

    @Test
    void theMathsiesCheckersPass() throws Exception {
        Path data = Path.of("src/test/resources/mathsies");
        assertEquals(new Cli.Result(0, "5827 passed, 0 failed\n", ""), Cli.run(data, "check.lua", "vectors.tsv"));
        assertEquals(
                Files.readString(data.resolve("behaviour.out")),
                Cli.run(data, "behaviour.lua").out());
    }
}
