package dev.mathsies.luaj;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.mathsies.binding.Samples;
import dev.mathsies.host.Grant;
import dev.mathsies.host.Mod;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Runs the samples in "Moving from LuaJ": those from before on stock LuaJ, and those from after on this runtime. */
class MovingPageTest {
    private static final String PAGE = "docs/moving-from-luaj.md";

    @Test
    void bothSidesPrintWhatTheySay(@TempDir Path folder) throws Exception {
        String code = "{" + String.join("}{", Samples.blocks(PAGE, "java")) + "}";
        Path source = Files.writeString(folder.resolve("Sample.java"), """
                import dev.mathsies.host.*;
                import dev.mathsies.script.*;
                import java.io.*;
                import javax.script.*;
                import org.luaj.vm2.*;
                import org.luaj.vm2.compiler.*;
                import org.luaj.vm2.lib.*;
                import org.luaj.vm2.lib.jse.*;
                class Sample { public static void main(String[] words) throws Exception {
                // No stock Globals has been made yet, so string methods are there only if this runtime provides them.
                Mod.builder("first").load().globals().load("return 'a'").call().method("upper");
                """ + code + "}}");
        assertEquals(Samples.promised(code, "// prints "), Samples.runJava(source));
    }

    @Test
    void theLuajavaSamplePrintsWhatItSays() throws Exception {
        String code = String.join("", Samples.blocks(PAGE, "lua"));
        List<String> lines = new ArrayList<>();
        Mod.builder("sample").grant(Grant.JAVA).script(code).print(lines::add).load();
        assertEquals(Samples.promised(code, "--> "), lines);
    }
}
