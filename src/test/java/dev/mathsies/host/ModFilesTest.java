package dev.mathsies.host;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.mathsies.math.Version;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

class ModFilesTest {
    private static final Map<String, String> FILES = Map.of(
            "main.lua", "return {ai = {think = function() return require('lib.util') .. require('pack') end}}",
            "lib/util.lua", "return 'a'",
            "pack/init.lua", "return dofile('./lib/../lib/util.lua') .. 'b'");

    @TempDir
    Path root;

    private Path folder(Map<String, String> files) throws IOException {
        Path folder = root.resolve("mods/my mod");
        for (Map.Entry<String, String> file : files.entrySet()) {
            Files.createDirectories(folder.resolve(file.getKey()).getParent());
            Files.writeString(folder.resolve(file.getKey()), file.getValue());
        }
        Files.writeString(root.resolve("mods/secret.lua"), "return 'secret'");
        return folder;
    }

    private Path zip(String prefix, Map<String, String> files) throws IOException {
        Path zip = Files.createTempFile(root, "mod", ".zip");
        try (ZipOutputStream out = new ZipOutputStream(Files.newOutputStream(zip))) {
            for (Map.Entry<String, String> file : files.entrySet()) {
                out.putNextEntry(new ZipEntry(prefix + file.getKey()));
                out.write(file.getValue().getBytes(UTF_8));
            }
            out.putNextEntry(new ZipEntry(prefix.isEmpty() ? "../secret.lua" : "mods/secret.lua"));
        }
        return zip;
    }

    @Test
    void everyKindOfSourceBehavesAlike() throws IOException {
        Path folder = folder(FILES);
        try (URLClassLoader loose = new URLClassLoader(new URL[] {root.toUri().toURL()}, null);
                URLClassLoader jar = new URLClassLoader(
                        new URL[] {zip("mods/m/", FILES).toUri().toURL()}, null)) {
            Mod first = Mod.builder("m").folder(folder).load();
            first.function("ai.think").call();
            for (ModBuilder builder : List.of(
                    Mod.builder("m").folder(folder),
                    Mod.builder("m").archive(zip("", FILES)),
                    Mod.builder("m").classpath(loose, "mods/my mod"),
                    Mod.builder("m").classpath(jar, "/mods/m/"))) {
                Mod mod = builder.load();
                assertEquals("aab", mod.function("ai.think").call().tojstring());
                assertEquals(first.steps(), mod.steps());
                for (String name : List.of(
                        "../secret.lua",
                        "lib/../../secret.lua",
                        "..\\secret.lua",
                        "lib",
                        "main.lua\0",
                        "LIB/util.lua",
                        root.resolve("mods/secret.lua").toString())) {
                    assertTrue(
                            mod.compile("return loadfile(...)", "probe")
                                    .call(name)
                                    .isnil(),
                            name);
                }
            }
        }
    }

    @Test
    @DisabledOnOs(OS.WINDOWS)
    void linksMayNotLeadOut() throws IOException {
        Path folder = folder(FILES);
        Files.createSymbolicLink(folder.resolve("out.lua"), root.resolve("mods/secret.lua"));
        Files.createSymbolicLink(folder.resolve("up"), root.resolve("mods"));
        Files.createSymbolicLink(folder.resolve("in.lua"), Path.of("lib/util.lua"));
        Mod mod = Mod.builder("m")
                .folder(Files.createSymbolicLink(root.resolve("link"), folder))
                .load();
        assertEquals("a", mod.run("return require 'in'").tojstring());
        for (String name : List.of("out", "up.secret", "up.SECRET")) {
            String message = assertThrows(ModError.class, () -> mod.run("require '" + name + "'"))
                    .getMessage();
            assertTrue(message.contains("not found") && !message.contains("letter case"), message);
        }
    }

    @Test
    void aMissByLetterCaseSaysSo() throws IOException {
        for (ModBuilder builder :
                List.of(Mod.builder("m").folder(folder(FILES)), Mod.builder("m").archive(zip("", FILES)))) {
            String message = assertThrows(ModError.class, () -> builder.load().run("require 'Lib.Util'"))
                    .getMessage();
            assertTrue(message.contains("'lib/util.lua' differs only by letter case"), message);
        }
    }

    @Test
    void aZipBombIsRefused() throws IOException {
        ModBuilder builder = Mod.builder("m")
                .archive(zip("", Map.of("main.lua", " ".repeat(5 << 20))))
                .maxMemory(1 << 20);
        ModError error = assertThrows(ModError.class, builder::load);
        assertEquals(ModError.Kind.LOAD, error.kind());
        assertTrue(error.getMessage().endsWith("larger than 1048576 bytes"), error.getMessage());
    }

    @Test
    void loadingFailsClearly() throws IOException {
        Path notZip = Files.writeString(root.resolve("m.zip"), "text");
        assertEquals(
                ModError.Kind.LOAD,
                assertThrows(ModError.class, Mod.builder("m").archive(notZip)::load)
                        .kind());
        assertEquals(
                "m: cannot read main.lua in " + root + ": no such file",
                assertThrows(ModError.class, Mod.builder("m").folder(root)::load)
                        .getMessage());
        ModError syntax = assertThrows(ModError.class, Mod.builder("m").script("\nx = = 1")::load);
        assertEquals(
                List.of(ModError.Kind.SYNTAX, "main.lua", 2), List.of(syntax.kind(), syntax.file(), syntax.line()));
        assertEquals("m: main.lua:2: unexpected symbol near '='", syntax.getMessage());
    }

    @Test
    void theHostChoosesItsMathsies() throws Exception {
        String copy = "return 'a copy'";
        Path folder = folder(Map.of("main.lua", "", "mathsies.lua", copy));
        String inverse = "local mat4 = require('mathsies').mat4 return mat4.inverse(mat4(2))._00";
        assertEquals(0.5, Mod.builder("m").folder(folder).load().run(inverse).todouble());
        assertEquals(
                8, Mod.builder("m").mathsies(Version.V12).load().run(inverse).todouble());
        ModBuilder own = Mod.builder("m").folder(folder).preloadMathsies(false);
        assertEquals("a copy", own.load().run("return require 'mathsies'").tojstring());
        String sum =
                HexFormat.of().formatHex(MessageDigest.getInstance("SHA-256").digest(copy.getBytes(UTF_8)));
        assertEquals(8, own.recognise(sum, Version.V11).load().run(inverse).todouble());
    }

    @Test
    void aReloadKeepsStateAndHandlesAndAFailedOneKeepsTheOldCode() throws IOException {
        String source = "state = {n = 0} function tick() state.n = state.n + require 'step' return state.n end";
        Path folder = folder(Map.of("main.lua", source, "step.lua", "return 1"));
        Mod mod = Mod.builder("m").folder(folder).load();
        ModFunction tick = mod.function("tick");
        ModFunction anonymous = mod.function(mod.get("tick"));
        assertEquals(1, tick.call().toint());
        assertFalse(mod.hasChanged());

        for (String broken : List.of("x = = 1", "error 'no'", "while true do end")) {
            Files.writeString(folder.resolve("main.lua"), broken);
            assertTrue(mod.hasChanged());
            assertThrows(ModError.class, mod::reload);
            assertFalse(mod.hasChanged());
        }
        assertEquals(2, tick.call().toint());

        Files.writeString(folder.resolve("main.lua"), source);
        mod.reload();
        assertEquals(3, tick.call().toint());
        Files.writeString(folder.resolve("step.lua"), "return 10");
        assertTrue(mod.hasChanged());
        mod.reload();
        assertEquals(13, tick.call().toint());
        assertEquals(
                "m: this code has been replaced",
                assertThrows(ModError.class, anonymous::call).getMessage());
    }
}
