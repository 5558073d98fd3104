package dev.mathsies.binding;

import static dev.mathsies.binding.Samples.blocks;
import static dev.mathsies.binding.Samples.promised;
import static dev.mathsies.binding.Samples.runJava;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.luaj.vm2.Globals;
import org.luaj.vm2.lib.jse.JsePlatform;

/** Runs the code in the two pages about the maths, and the example for stock LuaJ. */
class MathsSamplesTest {
    @Test
    void theLuaSamplePrintsWhatItSays() throws IOException {
        String code = String.join("", blocks("docs/lua-api.md", "lua"));
        Globals globals = JsePlatform.standardGlobals();
        globals.load(new MathsiesLib());
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        globals.STDOUT = new PrintStream(out, true, UTF_8);
        globals.load(code).call();
        assertEquals(promised(code, "--> "), out.toString(UTF_8).lines().toList());
    }

    @Test
    void theJavaSamplesPrintWhatTheySay(@TempDir Path folder) throws Exception {
        String code = String.join("", blocks("docs/java-maths.md", "java"));
        Path source = Files.writeString(folder.resolve("Sample.java"), """
                import dev.mathsies.binding.*;
                import dev.mathsies.math.*;
                import org.luaj.vm2.*;
                import org.luaj.vm2.lib.jse.*;
                class Sample { public static void main(String[] args) {
                """ + code + "}}");
        assertEquals(promised(code, "// prints "), runJava(source));
    }

    @Test
    void theExampleRuns() throws Exception {
        assertEquals(List.of("vec3(6.000000, 5.000000, 0.000000)"), runJava(Path.of("examples/StockLuaJExample.java")));
    }
}
