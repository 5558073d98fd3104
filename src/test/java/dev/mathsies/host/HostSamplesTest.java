package dev.mathsies.host;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.mathsies.binding.Samples;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Runs the code in the pages about embedding, and the example. */
class HostSamplesTest {
    @Test
    void theEmbeddingSamplesPrintWhatTheySay(@TempDir Path folder) throws Exception {
        String code = "{" + String.join("", Samples.blocks("docs/debugging.md", "java")) + "}{"
                + String.join("", Samples.blocks("docs/lua52.md", "java")) + "}"
                + String.join("", Samples.blocks("docs/embedding.md", "java"));
        Path source = Files.writeString(folder.resolve("Sample.java"), """
                import com.badlogic.gdx.math.Matrix4;
                import com.badlogic.gdx.math.Vector3;
                import org.joml.Matrix4f;
                import org.joml.Vector3f;
                import dev.mathsies.host.*;
                import dev.mathsies.math.*;
                import java.util.*;
                import java.util.function.*;
                import org.luaj.vm2.*;
                import org.luaj.vm2.lib.jse.*;
                class Sample { public static void main(String[] words) throws Exception {
                """ + code + "}}");
        assertEquals(Samples.promised(code, "// prints "), Samples.runJava(source));
    }

    @Test
    void theSampleOfASetPrintsWhatItSays(@TempDir Path folder) throws Exception {
        ModsFolder mods = new ModsFolder(folder.resolve("mods"));
        for (String file : Samples.blocks("docs/mod-sets.md", "lua")) {
            mods.file(file.lines().findFirst().orElseThrow().substring("-- ".length()), file);
        }
        String code = String.join("", Samples.blocks("docs/mod-sets.md", "java"));
        Path source = Files.writeString(
                folder.resolve("Sample.java"),
                "import dev.mathsies.host.*; class Sample { public static void main(String[] words) throws Exception { var folder = java.nio.file.Path.of(java.net.URI.create(\""
                        + mods.path.toUri() + "\"));" + code + "}}");
        assertEquals(Samples.promised(code, "// prints "), Samples.runJava(source));
    }

    @Test
    void theSnapshotSamplePrintsWhatItSays(@TempDir Path folder) throws Exception {
        String code = String.join("", Samples.blocks("docs/snapshots.md", "java"));
        Path source = Files.writeString(
                folder.resolve("Sample.java"),
                "import dev.mathsies.host.*; class Sample { public static void main(String[] words) {" + code + "}}");
        assertEquals(Samples.promised(code, "// prints "), Samples.runJava(source));
    }

    @Test
    void theReadmeSamplePrintsWhatItSays(@TempDir Path folder) throws Exception {
        String code = String.join("", Samples.blocks("README.md", "java"));
        Path source = Files.writeString(folder.resolve("Game.java"), code);
        assertEquals(Samples.promised(code, "// prints "), Samples.runJava(source));
    }

    @Test
    void theSandboxSamplePrintsWhatItSays() throws Exception {
        String code = String.join("", Samples.blocks("docs/sandbox.md", "lua"));
        List<String> lines = new ArrayList<>();
        Mod.builder("sample").script(code).print(lines::add).load();
        assertEquals(Samples.promised(code, "--> "), lines);
    }

    @Test
    void theExampleRuns() throws Exception {
        assertEquals(
                List.of("distance from home: 40", "STEPS autopilot: main.lua:9: step limit of 100000 exceeded"),
                Samples.runJava(Path.of("examples/EmbeddingExample.java")));
    }
}
