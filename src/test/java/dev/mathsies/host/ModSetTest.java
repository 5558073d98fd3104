package dev.mathsies.host;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Loading, reloading and saving a folder of mods. */
class ModSetTest {
    @TempDir
    Path root;

    private ModsFolder folder;

    @BeforeEach
    void makeFolder() throws IOException {
        folder = new ModsFolder(Files.createDirectory(root.resolve("mods")));
    }

    private void zip(String name, String... namesAndTexts) throws IOException {
        try (ZipOutputStream zip = new ZipOutputStream(Files.newOutputStream(folder.path.resolve(name)))) {
            for (int i = 0; i < namesAndTexts.length; i += 2) {
                zip.putNextEntry(new ZipEntry(namesAndTexts[i]));
                zip.write(namesAndTexts[i + 1].getBytes(UTF_8));
            }
        }
    }

    @Test
    void theOrderIsByDependencyAndThenByName() throws IOException {
        folder.mod("a", "", "z")
                .mod("b", "")
                .mod("z", "")
                .file(".git/config", "")
                .file("notes.txt", "");
        folder.mod("c", "print(mods.import 'absent', mods.import('y').n)")
                .file("c/mod.lua", "return { optional = { 'y', 'absent' } }");
        zip(
                "pack-2.ZIP",
                "pack/mod.lua",
                "return { name = 'y', version = '2.0', author = 'x' }",
                "pack/main.lua",
                "return { n = 7 }");
        ModSet set = folder.load();
        assertEquals(List.of("b", "y", "c", "z", "a"), set.names());
        assertEquals(List.of("2.0", "", "nil 7"), List.of(set.version("y"), set.version("b"), folder.takePrinted()));
        assertEquals(List.of(), folder.errors);
    }

    @Test
    void whatCannotLoadIsReportedOnceByNameAndTheRestLoads() {
        folder.mod("a", "", "b").mod("b", "", "a").mod("c", "", "a", "nowhere").mod("fine", "");
        folder.mod("broken", "mods.on('tick', function() print 'ghost' end) error 'oops'")
                .mod("needy", "", "broken");
        folder.mod("odd", "").file("odd/mod.lua", "return { depends = { 'fine', 3 } }");
        folder.mod("slow", "").file("slow/mod.lua", "while true do end").file("torn.zip", "no zip");
        folder.mod("twin", "").file("twin/mod.lua", "return { name = 'fine' }");
        ModSet set = folder.load();
        assertTrue(folder.errors.remove(2).startsWith("torn: cannot read its files: "));
        assertEquals(
                List.of(
                        "odd: mod.lua: depends[2]: string expected, got number",
                        "slow: mod.lua:1: step limit of 100000 exceeded",
                        "fine: twin is not loaded, since fine has the same name",
                        "broken: main.lua:1: oops",
                        "needy: it depends on 'broken', which did not load",
                        "a: its dependencies form a cycle: a -> b -> a",
                        "b: its dependencies form a cycle: b -> a -> b",
                        "c: it depends on 'a', which did not load, and on 'nowhere', which is not installed"),
                folder.takeErrors());
        set.emit("tick");
        assertFalse(set.hasChanged());
        assertEquals(List.of(), set.reload());
        assertEquals(
                List.of(List.of("fine"), List.of(), List.of()), List.of(set.names(), folder.errors, folder.printed));
        assertThrows(IllegalArgumentException.class, () -> set.get("broken"));

        folder.mod("broken", "");
        assertTrue(set.hasChanged());
        assertEquals(List.of("broken", "needy"), set.reload());
    }

    @ParameterizedTest
    @CsvSource(delimiter = '#', quoteCharacter = '`', textBlock = """
            mod.lua     # return { dependencies = { 'a' } }     # mod.lua: dependencies: no such field (did you mean 'depends'?)
            mod.lua     # return { optional_depends = { 'a' } } # mod.lua: optional_depends: no such field (did you mean 'optional'?)
            mod.lua     # return { version = 1.10 }             # mod.lua: version: put it in quotes, since 1.10 and 1.1 are the same number
            mod.lua     # return { name = 'caf\\233' }          # mod.lua: name: it is not UTF-8, so save the file in that encoding
            mod.lua     # return { depends = { 'A' } }          # it depends on 'A', which is not installed (found 'a')
            mod.lua.txt # return {}                             # mod.lua: no such file (found mod.lua.txt)
            """)
    void aManifestIsNeverMisreadInSilence(String file, String source, String expected) throws IOException {
        ModSet set = folder.mod("a", "").mod("m", "").file("m/" + file, source).load();
        assertEquals(List.of("m: " + expected), folder.takeErrors());
        assertEquals(List.of("a"), set.names());
        Files.delete(folder.path.resolve("m/" + file));
        assertEquals(List.of("m"), set.reload());
    }

    @Test
    void aZipsManifestIsFoundWhateverTheMainFileIsCalled() throws IOException {
        zip("a-1.zip", "a/mod.lua", "\uFEFFreturn { name = 'café', author = 'Ada' }", "a/init.lua", "");
        zip("b.zip", "b/Mod.lua", "return {}", "b/init.lua", "");
        assertEquals(
                List.of("café"),
                folder.load(builder -> builder.main("init.lua")).names());
        assertEquals(List.of("b: mod.lua: no such file (found Mod.lua)"), folder.takeErrors());
    }

    @Test
    void aMissingFolderIsNamed() {
        String message = assertThrows(
                        UncheckedIOException.class, () -> ModSet.load(root.resolve("none"), builder -> {}))
                .getMessage();
        assertTrue(message.endsWith("none: no such folder"), message);
    }

    @Test
    void importsAndHandlersFollowAReload() {
        folder.mod(
                "lib",
                "state = { n = 0 } mods.on('tick', function() print 'old' end) return { size = 1, count = function() state.n = state.n + 1 return state.n end, gone = print }");
        folder.mod("user", """
                local lib = mods.import 'lib'
                local count, gone = lib.count, lib.gone
                mods.on('tick', function() print(count(), lib.size, lib.fresh and lib.fresh()) end)
                function useGone() gone() end
                """, "lib");
        ModSet set = folder.load();
        set.emit("tick");
        assertEquals("old 1 1 nil", folder.takePrinted());

        folder.mod("lib", "mods.on('tick', function() print 'half' end) error 'typo'");
        assertEquals(List.of(), set.reload());
        set.emit("tick");
        assertEquals("old 2 1 nil", folder.takePrinted());
        assertEquals(List.of("lib: main.lua:1: typo"), folder.takeErrors());

        folder.mod(
                "lib",
                "mods.on('tick', function() print 'new' end) return { size = 2, count = function() return state.n * 10 end, fresh = function() return 'yes' end }");
        assertEquals(List.of("lib"), set.reload());
        set.emit("tick");
        assertEquals("new 20 2 yes", folder.takePrinted());
        assertEquals(
                "user: main.lua:4: mod 'lib' no longer has the function 'gone'",
                assertThrows(ModError.class, set.get("user").function("useGone")::call)
                        .getMessage());
    }

    @Test
    void modsComeAndGoAndANewZipKeepsTheState() throws IOException {
        zip("m-1.zip", "mod.lua", "return { name = 'm', version = 1 }", "main.lua", "state = { n = 5 }");
        ModSet set = folder.load();
        Mod mod = set.get("m");
        Files.delete(folder.path.resolve("m-1.zip"));
        zip("m-2.zip", "mod.lua", "return { name = 'm', version = 2 }", "main.lua", "state = { n = 0 }");
        folder.mod("user", "", "m");
        assertEquals(List.of("m", "user"), set.reload());
        assertEquals("2 5", set.version("m") + " " + mod.get("state.n"));

        Files.delete(folder.path.resolve("m-2.zip"));
        set.reload();
        assertEquals(List.of("user"), set.names());
        assertEquals(List.of("user: it depends on 'm', which is not installed"), folder.errors);
        assertThrows(ModError.class, () -> mod.run("return 1"));
        set.close();
        set.close();
        assertThrows(IllegalStateException.class, () -> set.emit("tick"));
    }

    @Test
    void theSetCannotBeReloadedInTheMiddleOfAnEventButAnIdleModCan() {
        folder.mod("a", "mods.on('all', function() reloadAll() end) mods.on('one', function() reloadB() end)")
                .mod("b", "mods.on('one', function() print 'old' end)");
        ModSet[] set = {null};
        set[0] = folder.load(builder -> builder.function("reloadAll", Runnable.class, () -> set[0].reload())
                .function("reloadB", Runnable.class, () -> set[0].get("b").reload()));
        folder.mod("b", "mods.on('one', function() print 'new' end)");
        set[0].emit("all");
        assertTrue(folder.takeErrors().get(0).contains("this set of mods is running"));
        set[0].emit("one");
        assertEquals("new", folder.takePrinted());
    }

    @Test
    void aModReadsItsOwnFilesAndNoOthers() throws IOException {
        Path secret = Files.writeString(root.resolve("secret"), "x");
        folder.mod("a", "").file("a/data/level.txt", "one").mod("b", "");
        ModSet set = folder.load(builder -> builder.grant(Grant.FILES));
        ModFunction read = set.get("a").function("mods.read");
        assertEquals("one", read.call("data/../data\\level.txt").tojstring());
        for (String path :
                List.of("../b/main.lua", "..\\..\\secret", secret.toString(), "data", "", "data/level.txt\0")) {
            assertEquals(
                    "(nil," + path + ": no such file in this mod)",
                    read.invoke(path).tojstring());
        }
        set.reload();
        folder.file("a/data/level.txt", "two");
        assertEquals(List.of("a"), set.reload());
    }

    @Test
    void theWholeSetIsSavedAndRestored() throws IOException {
        String source = "state = { n = 0 } mods.on('tick', function() state.n = state.n + math.random(100) end)";
        ModSet set = folder.mod("a", source).mod("b", source).load();
        set.emit("tick");
        set.save().write(root.resolve("game.sav"));
        SetSave save = SetSave.read(root.resolve("game.sav"));
        ModSet later = folder.load();
        assertNotEquals(set.checksum(), later.checksum());
        later.restore(save);
        set.emit("tick");
        later.emit("tick");
        assertEquals(set.checksum(), later.checksum());
        later.get("b").run("state.extra = 1");
        assertEquals(Optional.of("b: state.extra: nil vs 1"), set.save().diff(later.save()));
        later.get("b").run("state.extra = print");
        assertEquals(
                "b: state.extra is a function",
                assertThrows(SaveException.class, later::save).getMessage());

        byte[] bytes = save.toBytes();
        for (int at = 0; at < bytes.length; at++) {
            byte[] cut = Arrays.copyOf(bytes, at);
            byte[] flipped = bytes.clone();
            flipped[at] ^= 1;
            assertThrows(SaveException.class, () -> SetSave.fromBytes(cut));
            assertThrows(SaveException.class, () -> SetSave.fromBytes(flipped));
        }
    }

    @Test
    void aRefusedRestoreChangesNoMod() {
        folder.mod("a", "state = { n = 1 }")
                .mod("b", "state = setmetatable({}, require('mathsies.save').register('B', {}))")
                .mod("c", "");
        SetSave save = folder.load().save();
        ModSet later = folder.mod("a", "state = { n = math.random(9) + 1 }")
                .mod("b", "")
                .load();
        long before = later.checksum();
        assertTrue(assertThrows(SaveException.class, () -> later.restore(save))
                .getMessage()
                .startsWith("b: the save needs a table"));
        assertEquals(before, later.checksum());

        later.get("b").close();
        later.restore(save);
        assertEquals(1, later.get("a").get("state.n").checkint());
        assertEquals(List.of("b: it is in the save, but is not loaded"), folder.errors);
    }
}
