package dev.mathsies.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.mathsies.host.Mod;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.luaj.vm2.LuaValue;

/** The modules that test tools need. {@code .ci/check-tools} runs the tools themselves. */
class SystemModulesTest {
    @ParameterizedTest
    @ValueSource(strings = {"files.lua", "paths.lua"})
    void theyDoWhatTheCModulesDo(String name, @TempDir Path folder) throws Exception {
        boolean installed = Files.exists(Path.of("/usr/bin/busted")) && Files.exists(Path.of("/usr/bin/luajit"));
        assumeTrue(installed || "true".equals(System.getenv("CI")), "luajit and busted's modules are not installed");
        String script =
                Path.of("src/test/resources/tools", name).toAbsolutePath().toString();
        Cli.Result expected = Cli.execute(folder, List.of("luajit", script));
        assertEquals(0, expected.status(), expected.errors());
        assertEquals(expected, Cli.run(folder, script));
    }

    @Test
    void aSandboxLacksThem() {
        try (Mod mod = Mod.builder("test").script("").load()) {
            for (String module : List.of("lfs", "system.core", "term.core")) {
                assertEquals(LuaValue.FALSE, mod.run("return pcall(require, '" + module + "')"), module);
            }
        }
    }
}
