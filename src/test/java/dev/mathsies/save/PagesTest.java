package dev.mathsies.save;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;

import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import javax.tools.ToolProvider;
import org.apache.commons.lang3.StringUtils;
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
    @CsvSource({"saves.md, main.lua", "determinism.md, main.lua", "resty.md, app.lua"})
    void theSamplePrintsWhatItSays(String page, String script, @TempDir Path folder) throws Exception {
        String text = Files.readString(Path.of("docs", page));
        String java = StringUtils.substringBetween(text, "```java", "```");
        Files.writeString(
                folder.resolve(script), StringUtils.defaultString(StringUtils.substringBetween(text, "```lua", "```")));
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
        assertNotEquals(0, out.size());
        assertEquals(
                List.of(StringUtils.substringsBetween(java, "// prints ", "\n")),
                out.toString(UTF_8).lines().toList());
    }
}
