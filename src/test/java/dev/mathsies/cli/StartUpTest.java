package dev.mathsies.cli;

import static org.junit.jupiter.api.Assertions.assertDoesNotThrow;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A short script's time goes on loading and linking classes, so these keep what it does not need out of its way. */
class StartUpTest {
    @Test
    void theClassesThatTheJarLoaderNamesExist() {
        ClassLoader loader = getClass().getClassLoader();
        assertDoesNotThrow(() -> loader.loadClass(JarLoader.LAUNCHER));
        for (String name : JarLoader.NEEDED_LATER) {
            assertDoesNotThrow(() -> loader.loadClass(JarLoader.ROOT_PACKAGE + name));
        }
    }

    @Test
    void anOrdinaryScriptLinksNoLambdaAndLoadsNoFeatureThatItDoesNotUse(@TempDir Path folder) throws Exception {
        Files.writeString(folder.resolve("half.lua"), "return function(n) return n / 2 end");
        Files.writeString(folder.resolve("main.lua"), """
                local half, words, sum = require "half", {n = 0, m = 0}, 0
                for word in ("b a"):gmatch "%a+" do words[#words + 1] = word:upper() end
                table.sort(words, function(a, b) return a < b end)
                local file = assert(io.open("words", "w+"))
                file:write(table.concat(words, ","), "\\n")
                file:seek "set"
                local line = file:read()
                file:close()
                for i = 1, 200 do sum = sum + half(i) end
                local next_word = coroutine.wrap(function() coroutine.yield((line:gsub(",", " "))) end)
                io.write(("%s %.1f %s"):format(next_word(), sum, select(2, pcall(error, "!"))))
                """);
        List<String> command = Cli.command("-Ohotloop=20", "main.lua");
        command.add(1, "-Xlog:class+load:file=classes:none");
        assertEquals("A B 10050.0 !", Cli.execute(folder, command).out());
        List<String> classes = Files.readAllLines(folder.resolve("classes"));
        assertTrue(classes.stream().anyMatch(name -> name.startsWith("dev.mathsies.internal.jit.Compiled")));
        String unwanted =
                "dev\\.mathsies\\.(\\S*\\$\\$Lambda|host|resty|internal\\.(debugger|dap|snapshot|save|ffi|border)).*"
                        + "|(org\\.(apache|eclipse|jline|bouncycastle)|com\\.google|java\\.util\\.(DualPivotQuicksort|stream\\.Ref)).*";
        assertEquals(
                List.of(),
                classes.stream().filter(name -> name.matches(unwanted)).toList());
    }
}
