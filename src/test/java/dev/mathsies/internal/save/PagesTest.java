package dev.mathsies.internal.save;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.mathsies.binding.Samples;
import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Runs a page's Java sample in a folder that holds its Lua sample. */
class PagesTest {
    private static final String OPENING = """
            import static java.nio.charset.StandardCharsets.UTF_8;
            import dev.mathsies.host.*;
            import dev.mathsies.resty.*;
            import java.net.*;
            public class Sample {
            public static void run(java.nio.file.Path folder, java.io.PrintStream out) throws Exception {
            """;

    @ParameterizedTest
    @CsvSource({"docs/saves.md, main.lua", "docs/determinism.md, main.lua", "docs/resty.md, app.lua"})
    void theSamplePrintsWhatItSays(String page, String script, @TempDir Path folder) throws Exception {
        String java = String.join("", Samples.blocks(page, "java"));
        Files.writeString(folder.resolve(script), String.join("", Samples.blocks(page, "lua")));
        Path source =
                Files.writeString(folder.resolve("Sample.java"), OPENING + java.replace("System.out", "out") + "}}");
        String[] options = {"-proc:none", "-cp", System.getProperty("java.class.path"), source.toString()};
        assertEquals(0, ToolProvider.getSystemJavaCompiler().run(null, null, null, options));

        ByteArrayOutputStream out = new ByteArrayOutputStream();
        try (URLClassLoader loader = new URLClassLoader(
                new URL[] {folder.toUri().toURL()}, getClass().getClassLoader())) {
            loader.loadClass("Sample")
                    .getMethod("run", Path.class, PrintStream.class)
                    .invoke(null, folder, new PrintStream(out, true, UTF_8));
        }
        assertEquals(
                Samples.promised(java, "// prints "),
                out.toString(UTF_8).lines().toList());
    }
}
