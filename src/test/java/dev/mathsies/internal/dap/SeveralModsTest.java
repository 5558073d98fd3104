package dev.mathsies.internal.dap;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.mathsies.host.DebugServer;
import dev.mathsies.host.ModBuilder;
import dev.mathsies.host.ModSet;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SeveralModsTest {
    @TempDir
    Path folder;

    private Path write(String mod, String file, String source) throws IOException {
        return Files.writeString(Files.createDirectories(folder.resolve(mod)).resolve(file), source);
    }

    @Test
    void aModThatJoinsLaterIsDebuggedAndStepsCrossIntoAnother() throws Exception {
        write("library", "main.lua", "return { twice = function(x)\n  local y = 2 * x\n  return y\nend }\n");
        ExecutorService game = Executors.newSingleThreadExecutor();
        try (ModSet mods = ModSet.load(folder, builder -> {});
                DebugServer server = DebugServer.open(0, mods);
                Editor editor = Editor.attach(server)) {
            write("user", "mod.lua", "return { depends = { 'library' } }");
            Path main = write("user", "main.lua", """
                    local library = require("mods").import("library")
                    local four = library.twice(2)
                    result = four + 1
                    """);
            editor.breakAt(main, 2);
            var loading = game.submit(mods::reload);
            assertEquals("breakpoint main chunk:2", editor.awaitStop());
            assertEquals(Set.of("library", "user"), editor.threads().keySet());
            assertEquals("6", editor.watch("library.twice(3)"));
            assertEquals("step twice:2", editor.stepIn());
            assertEquals(editor.threads().get("library"), editor.stop.getThreadId());
            assertEquals("step main chunk:3", editor.stepOut());
            editor.resume();
            assertEquals(List.of("user"), Editor.await(loading));
            assertEquals(5, mods.get("user").get("result").toint());
        } finally {
            game.shutdown();
        }
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void aWatchThatCallsAnotherModEndsAndCostsItNothing(boolean limited) throws Exception {
        write("library", "main.lua", "return { count = function(n) for _ = 1, n do end return n end }");
        write("user", "mod.lua", "return { depends = { 'library' } }");
        Path main = write("user", "main.lua", """
                local library = require("mods").import("library")
                function run()
                  return (library.count(900))
                end
                """);
        ExecutorService game = Executors.newSingleThreadExecutor();
        try (ModSet mods = ModSet.load(
                        folder, limited ? builder -> builder.maxSteps(1000) : ModBuilder::trusted, error -> {});
                DebugServer server = DebugServer.open(0, mods);
                Editor editor = Editor.attach(server)) {
            mods.get("user").function("run").call();
            long before = mods.get("library").steps();
            mods.get("user").function("run").call();
            long eachCall = mods.get("library").steps() - before;
            editor.breakAt(main, 3);
            var call = game.submit(() -> mods.get("user").function("run").call().toint());
            editor.awaitStop();
            assertEquals("5000", editor.watch("library.count(5000)"));
            assertTrue(Editor.refusal(() -> editor.watch("library.count(math.huge)"))
                    .endsWith("step limit of 10000000 exceeded"));
            editor.resume();
            assertEquals(900, Editor.await(call));
            assertEquals(before + 2 * eachCall, mods.get("library").steps());
        } finally {
            game.shutdown();
        }
    }
}
