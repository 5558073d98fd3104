package dev.mathsies.internal.files;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.mathsies.host.Mod;
import dev.mathsies.host.ModBuilder;
import dev.mathsies.host.ModError;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.Charset;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ZipArchiveTest {
    @TempDir
    Path folder;

    /** Each file is uncompressed, and returns its own place in the list. */
    private Path zip(Charset charset, List<ZipEntry> entries) throws IOException {
        Path zip = folder.resolve("mod.zip");
        try (ZipOutputStream out = new ZipOutputStream(Files.newOutputStream(zip), charset)) {
            out.setLevel(0);
            for (int i = 0; i < entries.size(); i++) {
                out.putNextEntry(entries.get(i));
                out.write(("return " + (i + 1)).getBytes(UTF_8));
            }
        }
        return zip;
    }

    private Path zip(Charset charset, String names) throws IOException {
        return zip(
                charset, Arrays.stream(names.split(" ", -1)).map(ZipEntry::new).toList());
    }

    private ModBuilder builder(String names) throws IOException {
        return Mod.builder("m").archive(zip(UTF_8, names));
    }

    private static int place(Mod mod, String file) {
        return mod.compile("return dofile(...)", "probe").call(file).toint();
    }

    private static String refusal(ModBuilder builder) {
        ModError error = assertThrows(ModError.class, builder::load);
        assertEquals(ModError.Kind.LOAD, error.kind());
        return error.getMessage().substring(error.getMessage().lastIndexOf(": ") + 2);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            mod/ mod/main.lua mod/lib/a.lua                              | lib/a.lua | 3
            m/main.lua m/lib/a.lua __MACOSX/m/._main.lua .DS_Store ._m   | lib/a.lua | 2
            META-INF/MANIFEST.MF m-1.0/m/main.lua m-1.0/m/a.lua          | a.lua     | 3
            m\\ m\\main.lua m\\lib\\ m\\lib\\a.lua                       | lib/a.lua | 4
            ./ ./main.lua ./lib/a.lua                                    | lib/a.lua | 3
            /main.lua /lib//a.lua                                        | lib/a.lua | 2
            main.lua ./a.lua a.lua ../a.lua                              | a.lua     | 3
            m/main.lua m/a.lua m/m/a.lua                                 | m/a.lua   | 3
            main.lua m/main.lua                                          | main.lua  | 1
            cafe\u0301/main.lua cafe\u0301/the\u0301.lua                 | th\u00e9.lua | 2
            """)
    void namesAreReadAsTheirAuthorMeantThem(String names, String file, int place) throws IOException {
        assertEquals(place, place(builder(names).load(), file));
    }

    @Test
    void theTopFolderStaysWhereTheHostNamesIt() throws IOException {
        assertEquals(2, place(builder("m/main.lua m/a.lua").main("m/main.lua").load(), "m/a.lua"));
        Mod library = builder("lib/a.lua").main(null).load();
        assertEquals(List.of(1, 1), List.of(place(library, "lib/a.lua"), place(library, "a.lua")));
    }

    @Test
    void namesMayBeInALegacyCodePageOrInUnmarkedUtf8() throws IOException {
        Path dos = zip(Charset.forName("IBM437"), "main.lua caf\u00e9.lua");
        assertEquals(2, place(Mod.builder("m").archive(dos).load(), "caf\u00e9.lua"));
        Path unix = zip(ISO_8859_1, "main.lua caf\u00c3\u00a9.lua");
        assertEquals(2, place(Mod.builder("m").archive(unix).load(), "caf\u00e9.lua"));

        ZipEntry russian = new ZipEntry("\u00ef.lua");
        byte[] name = "\u044f.lua".getBytes(UTF_8);
        ByteBuffer extra = ByteBuffer.allocate(9 + name.length).order(ByteOrder.LITTLE_ENDIAN);
        extra.putShort((short) 0x7075)
                .putShort((short) (5 + name.length))
                .put((byte) 1)
                .putInt(0)
                .put(name);
        russian.setExtra(extra.array());
        Path both = zip(ISO_8859_1, List.of(new ZipEntry("main.lua"), russian));
        assertEquals(2, place(Mod.builder("m").archive(both).load(), "\u044f.lua"));
    }

    @Test
    void aZipMayBeOnAnotherFileSystem() throws IOException {
        try (FileSystem other = FileSystems.newFileSystem(folder.resolve("all.zip"), Map.of("create", "true"))) {
            Path inner = Files.copy(zip(UTF_8, "m/main.lua m/a.lua"), other.getPath("/inner.zip"));
            Mod mod = Mod.builder("m").archive(inner).load();
            assertEquals(2, place(mod, "a.lua"));
            assertFalse(mod.hasChanged());
        }
    }

    @Test
    void damageIsRefused() throws IOException {
        Path zip = zip(UTF_8, "m/main.lua");
        String bytes = Files.readString(zip, ISO_8859_1);
        Files.writeString(zip, bytes.replace("return 1", "return 9"), ISO_8859_1);
        String damaged = "the archive is damaged (the file's checksum is wrong)";
        assertEquals(damaged, refusal(Mod.builder("m").archive(zip)));
        try (URLClassLoader jar = new URLClassLoader(new URL[] {zip.toUri().toURL()}, null)) {
            assertEquals(damaged, refusal(Mod.builder("m").classpath(jar, "m")));
        }
        Files.writeString(zip, bytes.substring(0, bytes.length() / 2), ISO_8859_1);
        assertTrue(refusal(Mod.builder("m").archive(zip)).startsWith("not a readable zip"));
    }

    @Test
    void aRepackedZipIsNoticed() throws IOException {
        Mod mod = builder("v1/main.lua v1/a.lua").load();
        assertEquals(2, place(mod, "a.lua"));
        zip(UTF_8, "v2/main.lua v2/a.lua");
        assertFalse(mod.hasChanged());
        zip(UTF_8, "v3/a.lua v3/main.lua");
        assertTrue(mod.hasChanged());
        mod.reload();
        assertEquals(1, place(mod, "a.lua"));
        Files.delete(folder.resolve("mod.zip"));
        assertTrue(mod.hasChanged());
    }

    /** A file that is open can still be read once it is deleted, and cannot be opened again. */
    @Test
    @DisabledOnOs(OS.WINDOWS)
    void aVisitOpensTheZipOnce() throws IOException {
        Path zip = zip(UTF_8, "a.lua b.lua");
        assertTrue(new ZipArchive(zip).inOneVisit(files -> {
            try {
                return files.read("a.lua", 99) != null && Files.deleteIfExists(zip) && files.read("b.lua", 99) != null;
            } catch (IOException failure) {
                throw new UncheckedIOException(failure);
            }
        }));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            Main.lua util.lua               | no such file (found Main.lua)
            init.lua util.lua               | no such file (found init.lua)
            main.lua.txt                    | no such file (found main.lua.txt)
            m/MAIN.LUA                      | no such file (found m/MAIN.LUA)
            src/main.lua README             | no such file (found src/main.lua)
            a/main.lua b/main.lua           | no such file (found a/main.lua, b/main.lua)
            orbit.lua README                | no such file (found orbit.lua)
            README                          | no such file
            """)
    void aMissingMainFileNamesWhatIsThere(String names, String problem) throws IOException {
        assertEquals(problem, refusal(builder(names)));
        for (String name : names.split(" ", -1)) {
            Path file = folder.resolve("loose").resolve(name);
            Files.createDirectories(file.getParent());
            Files.createFile(file);
        }
        assertEquals(problem, refusal(Mod.builder("m").folder(folder.resolve("loose"))));
    }

    @Test
    void aMissingOrMistakenPlaceIsNamed() throws IOException {
        Path zip = zip(UTF_8, "m/init.lua");
        assertEquals("no such folder", refusal(Mod.builder("m").folder(folder.resolve("none"))));
        assertEquals("it is a file, not a folder", refusal(Mod.builder("m").folder(zip)));
        assertEquals("no such archive", refusal(Mod.builder("m").archive(folder.resolve("none.zip"))));
        assertEquals("it is a folder, not a zip", refusal(Mod.builder("m").archive(folder)));
        try (URLClassLoader jar = new URLClassLoader(new URL[] {zip.toUri().toURL()}, null)) {
            assertEquals(
                    "no such file (found init.lua)", refusal(Mod.builder("m").classpath(jar, "m")));
        }
    }
}
