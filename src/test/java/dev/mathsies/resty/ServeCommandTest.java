package dev.mathsies.resty;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.mathsies.cli.Cli;
import java.io.BufferedReader;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import org.apache.commons.lang3.StringUtils;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

@Timeout(120)
class ServeCommandTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(strings = {"-E", "--sandbox"})
    void itServesOnLoopbackAndOutlivesARunaway(String option) throws Exception {
        Files.writeString(folder.resolve("beside.lua"), "return require('resty.scrypt').memoryuse()");
        Path script = Files.writeString(folder.resolve("app.lua"), """
                local router = require("resty.router"):new()
                router:get("/", function() ngx.say((require "beside")) end)
                router:get("/spin", function() while true do end end)
                router:run()
                """);
        Process server = new ProcessBuilder(Cli.command(option, "--serve", "0", script.toString())).start();
        try {
            BufferedReader log = server.errorReader(UTF_8);
            String banner = log.readLine();
            assertTrue(banner.contains(" on http://127.0.0.1:"), banner);
            Client client = new Client(Integer.parseInt(StringUtils.substringAfterLast(banner, ":")));
            assertEquals("500 internal server error", client.get("/spin").brief());
            assertEquals("mathsies: GET /spin: step limit of 20000000 exceeded", log.readLine());
            assertEquals("200 33557504", client.get("/").brief());
        } finally {
            server.destroyForcibly().waitFor();
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            70000 app.lua | --serve needs a port from 0 to 65535, not '70000'
            0             | --serve needs a script file
            0 absent.lua  | cannot open absent.lua: No such file or directory
            TAKEN app.lua | cannot listen on 127.0.0.1:TAKEN:
            """)
    void mistakesAreExplained(String arguments, String message) throws Exception {
        Files.writeString(folder.resolve("app.lua"), "");
        try (ServerSocket taken = new ServerSocket(0, 1, Client.ANY_LOCAL_PORT.getAddress())) {
            String port = Integer.toString(taken.getLocalPort());
            Cli.Result result = Cli.run(folder, ("--serve " + arguments.replace("TAKEN", port)).split(" ", -1));
            assertEquals(1, result.status());
            assertTrue(result.errors().startsWith("mathsies: " + message.replace("TAKEN", port)), result.errors());
            assertEquals(1, result.errors().lines().count(), result.errors());
        }
    }
}
