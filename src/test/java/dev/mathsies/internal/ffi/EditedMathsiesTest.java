package dev.mathsies.internal.ffi;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertInstanceOf;

import dev.mathsies.internal.engine.Engine;
import dev.mathsies.internal.lib.load.PackageLib;
import dev.mathsies.internal.text.Bytes;
import dev.mathsies.internal.vm.Cdata;
import dev.mathsies.internal.vm.LuaState;
import dev.mathsies.math.Vectors;
import dev.mathsies.math.Version;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;

/** A Mathsies written in Lua, which no sum recognises, runs on this module and gives the same bits. */
class EditedMathsiesTest {
    private static final String DATA = "src/test/resources/mathsies/";

    private static List<String> output(String script, String argument) throws IOException {
        LuaState state = Engine.newState();
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        state.streams.out = out;
        PackageLib.preloadMathsies(state, false);
        String setUp = """
                local script, argument = ...
                package.path, arg, os.exit = "lua/bench/peer/?.lua", {[0] = script, argument}, type
                return require("mathsies").vec3()""";
        assertInstanceOf(
                Cdata.class, FfiScripts.run(state, setUp, Bytes.ofText(DATA + script), Bytes.ofText(argument)));
        FfiScripts.run(state, "dofile(arg[0])");
        return out.toString(UTF_8).lines().toList();
    }

    @Test
    void everyRowHolds() throws IOException {
        assertEquals(
                List.of(Vectors.of(Version.V13).size() + " passed, 0 failed"),
                output("check.lua", DATA + "vectors.tsv"));
    }

    @Test
    void behavesAsTheOriginal() throws IOException {
        assertEquals(Files.readAllLines(Path.of(DATA, "behaviour.out")), output("behaviour.lua", ""));
    }
}
