package dev.mathsies.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.mathsies.differential.LuaJit;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** A table of command lines gives luajit's output, errors and exit code. */
class LikeLuaJitTest {
    static Stream<String> commandLines() throws IOException {
        return Files.readAllLines(Path.of("src/test/resources/cli/command-lines.txt")).stream()
                .filter(line -> !line.startsWith("#"));
    }

    @ParameterizedTest
    @MethodSource("commandLines")
    void behavesAlike(String line, @TempDir Path folder) throws Exception {
        LuaJit.assumeInstalled();
        assertEquals(
                run("luajit", line, folder.resolve("a")), run(Cli.shellCommand(), line, folder.resolve("b")), line);
    }

    private static String run(String program, String line, Path folder) throws Exception {
        Files.createDirectories(folder.resolve("jit"));
        Files.writeString(folder.resolve("args.lua"), "print(...) for i = -12, 5 do print(i, arg[i]) end");
        Files.writeString(folder.resolve("fail.lua"), "local function f()\n  error('boom')\nend\nf()\n");
        Files.writeString(folder.resolve("mod.lua"), "print('mod', ...) return 5");
        Files.writeString(folder.resolve("jit/my.lua"), "return {start = function(...) print('start', ...) end}");
        Files.writeString(folder.resolve("row.sh"), "L() { " + program + " \"$@\"; }\n" + line);
        Cli.Result result = Cli.execute(folder, List.of("sh", "row.sh"));
        return "exit " + result.status() + "\nout:\n" + withoutDocumentedDifferences(result.raw()) + "\nerrors:\n"
                + withoutDocumentedDifferences(result.rawErrors());
    }

    private static String withoutDocumentedDifferences(String text) {
        return text.replaceAll("(?m)^(LuaJIT 2|Mathsies for the JVM).*", "<version>")
                .replaceAll("(?m)^(JIT: \\w+)( [A-Z][A-Z0-9.]+)*", "$1")
                .replaceAll("(?s)^usage: .*", "<usage>")
                .replaceAll("(?s)^Save .*", "<usage of -b>")
                .replaceAll("\\[C]: at 0x\\p{XDigit}+", "[C]: ?")
                .replaceAll("(?m)(^|\t)luajit(:|$)", "$1mathsies$2");
    }
}
