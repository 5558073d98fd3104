package dev.mathsies.conformance;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.mathsies.internal.engine.Engine;
import dev.mathsies.internal.lib.load.Loader;
import dev.mathsies.internal.lib.load.PackageLib;
import dev.mathsies.internal.lib.load.ScriptFiles;
import dev.mathsies.internal.text.Bytes;
import dev.mathsies.internal.userdata.Releases;
import dev.mathsies.internal.vm.LuaState;
import dev.mathsies.internal.vm.error.Abort;
import dev.mathsies.math.Version;
import java.io.IOException;
import java.nio.file.NoSuchFileException;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What a host can set about loading. */
class LoadingTest {
    private static final String COPY = "-- A game's own copy.\nreturn 'ran as Lua'\n";

    private final LuaState state = Engine.newState();
    private final Loader loader = Loader.of(state);

    private record MapFiles(Map<String, String> contents) implements ScriptFiles {
        @Override
        public byte[] read(String name) throws IOException {
            if (!exists(name)) {
                throw new NoSuchFileException(name);
            }
            return contents.get(name).getBytes(UTF_8);
        }

        @Override
        public boolean exists(String name) {
            return contents.containsKey(name);
        }

        @Override
        public List<String> list(String folder) {
            return List.of();
        }
    }

    private String run(String source) {
        return loader.load(Bytes.ofText(source), "=test", "t", state.globals)
                .call()
                .tojstring();
    }

    private void recogniseCopyAs(Version version) throws NoSuchAlgorithmException {
        byte[] sum = MessageDigest.getInstance("SHA-256").digest(COPY.getBytes(UTF_8));
        loader.releases = Releases.PUBLISHED.with(HexFormat.of().formatHex(sum), version);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "require 'lib.mathsies'",
                "require 'lib/mathsies'",
                "dofile './lib/mathsies.lua'",
                "loadfile './lib/mathsies.lua' ()"
            })
    void aKnownCopyGivesTheJavaModulesOfItsVersion(String load) throws NoSuchAlgorithmException {
        loader.files = new MapFiles(Map.of("./lib/mathsies.lua", "\uFEFF" + COPY.replace("\n", "\r\n")));
        recogniseCopyAs(Version.V11);
        state.globals.storeField("eleven", state.mathModules().library(Version.V11));
        assertEquals("true", run("local m = " + load + " return m == eleven and m ~= require 'mathsies'"));
    }

    @Test
    void anEditedCopyRunsAsLua() throws NoSuchAlgorithmException {
        loader.files = new MapFiles(Map.of("./lib/mathsies.lua", COPY + "-- edited"));
        recogniseCopyAs(Version.V11);
        assertEquals("ran as Lua", run("return require 'lib.mathsies'"));
    }

    @Test
    void preloadedNamesWinUntilTurnedOff() {
        loader.files = new MapFiles(Map.of("./mathsies.lua", COPY));
        assertEquals("true", run("return require 'mathsies.quat' == require('mathsies').quat"));
        PackageLib.preloadMathsies(state, false);
        assertEquals("ran as Lua", run("package.loaded.mathsies = nil return require 'mathsies'"));
    }

    @Test
    void theDiskIsOutOfReachOfOtherFiles() {
        loader.files = new MapFiles(Map.of());
        assertEquals("cannot open pom.xml: No such file or directory", run("return select(2, loadfile 'pom.xml')"));
    }

    @Test
    void bundledModulesCanBeWithheld() {
        loader.files = new MapFiles(Map.of());
        assertEquals("bundled sample.inner", run("return require 'sample.inner'"));
        assertEquals("false", run("return (pcall(require, '../modules/sample/inner'))"));
        loader.findsBundled = false;
        assertEquals("false", run("package.loaded['sample.inner'] = nil return (pcall(require, 'sample.inner'))"));
    }

    @Test
    void loadingIsChargedByLength() {
        state.globals.storeField("source", Bytes.ofRaw("x = 1 ".repeat(200_000)));
        state.meter.stepLimit = 10_000;
        assertEquals(Abort.Reason.STEPS, assertThrows(Abort.class, () -> run("pcall(load, source)")).reason);
    }

    @Test
    void anEndlessReaderMeetsTheMemoryLimit() {
        state.meter.limitMemory(4 << 20);
        Abort abort = assertThrows(Abort.class, () -> run("local s = (' '):rep(999) load(function() return s end)"));
        assertEquals(Abort.Reason.MEMORY, abort.reason);
    }
}
