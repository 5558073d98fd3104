package dev.mathsies.binding;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.mathsies.math.Version;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.luaj.vm2.Globals;
import org.luaj.vm2.lib.jse.JsePlatform;

class BindingLoadTest {
    private static final String COPY = "-- A game's own copy.\nreturn {ranAsLua = true}\n";

    @TempDir
    Path folder;

    private Globals state(MathsiesLib lib) {
        Globals globals = JsePlatform.standardGlobals();
        globals.load(lib);
        globals.get("package").set("path", folder + "/?.lua");
        globals.set("file", folder.resolve("lib/mathsies.lua").toString());
        return globals;
    }

    private Globals stateWithCopy(String contents) throws IOException, NoSuchAlgorithmException {
        Files.writeString(Files.createDirectories(folder.resolve("lib")).resolve("mathsies.lua"), contents);
        String sum = HexFormat.of()
                .withUpperCase()
                .formatHex(MessageDigest.getInstance("SHA-256").digest(COPY.getBytes(UTF_8)));
        return state(new MathsiesLib().recognise(sum, Version.V12));
    }

    private static boolean holds(Globals globals, String condition) {
        return globals.load("return " + condition).call().toboolean();
    }

    @ParameterizedTest
    @ValueSource(strings = {"require 'lib.mathsies'", "require 'lib/mathsies'", "dofile(file)", "loadfile(file)()"})
    void aRecognisedCopyGetsItsOwnVersion(String load) throws Exception {
        Globals globals = stateWithCopy(COPY);
        globals.load("old, new = (" + load + ").mat4, require('mathsies').mat4").call();
        assertTrue(holds(globals, "old.inverse(old(2)) == new(8) and new.inverse(old(2)) == new(0.5)"));
    }

    @Test
    void carriageReturnsAndAByteOrderMarkDoNotCount() throws Exception {
        assertTrue(holds(stateWithCopy("\ufeff" + COPY.replace("\n", "\r\n")), "require('lib.mathsies').vec3"));
    }

    @Test
    void anEditedCopyRunsAsLua() throws Exception {
        assertTrue(holds(
                stateWithCopy(COPY + " "),
                "require('lib.mathsies').ranAsLua and dofile(file).ranAsLua and loadfile(file)().ranAsLua"));
    }

    @Test
    void aFinderInstalledLaterIsUsed() throws Exception {
        Globals globals = stateWithCopy("return {}");
        globals.finder = name -> new ByteArrayInputStream(COPY.getBytes(UTF_8));
        assertTrue(holds(globals, "require('anything').vec3"));
    }

    @Test
    void missingFilesFailAsBefore() {
        Globals globals = state(new MathsiesLib());
        assertTrue(holds(globals, "select(2, loadfile(file)):find('cannot open')"));
        assertTrue(holds(globals, "select(2, pcall(require, 'lib.mathsies')):find('not found')"));
    }

    @Test
    void preloadedNamesWinOverFilesUnlessTurnedOff() throws IOException {
        Files.writeString(folder.resolve("mathsies.lua"), COPY);
        Globals preloaded = state(new MathsiesLib());
        for (String name : List.of("detmath", "vec2", "vec3", "quat", "mat4")) {
            assertTrue(holds(preloaded, "require('mathsies." + name + "') == require('mathsies')." + name));
        }
        assertTrue(holds(state(new MathsiesLib().preload(false)), "require('mathsies').ranAsLua"));
    }

    @Test
    void misconfigurationIsRefused() {
        assertThrows(IllegalArgumentException.class, () -> new MathsiesLib().recognise("abc", Version.V12));
        assertThrows(IllegalArgumentException.class, () -> new MathsiesLib().recognise("z".repeat(64), Version.V12));
        assertThrows(IllegalStateException.class, () -> new Globals().load(new MathsiesLib()));
        assertTrue(
                new Globals().load(new MathsiesLib().preload(false)).get("vec3").istable());
    }
}
