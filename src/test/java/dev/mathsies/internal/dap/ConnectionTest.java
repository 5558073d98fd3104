package dev.mathsies.internal.dap;

import static dev.mathsies.internal.dap.Editor.await;
import static dev.mathsies.internal.dap.Editor.refusal;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import dev.mathsies.host.DebugServer;
import dev.mathsies.host.Mod;
import dev.mathsies.host.ModError;
import java.io.IOException;
import java.lang.reflect.InvocationTargetException;
import java.net.Socket;
import java.net.URL;
import java.net.URLClassLoader;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.apache.commons.lang3.StringUtils;
import org.junit.jupiter.api.Test;
import org.luaj.vm2.LuaValue;

class ConnectionTest extends AttachedGame {
    private static final String SOURCE = "function run()\n  count = (count or 0) + 1\n  return count\nend\n";

    private Socket connect() throws IOException {
        Socket socket =
                new Socket(server.address().getAddress(), server.address().getPort());
        socket.setSoTimeout(60_000);
        return socket;
    }

    private static String framed(String body) {
        return "Content-Length: " + body.length() + "\r\n\r\n" + body;
    }

    private static JsonObject exchange(Socket socket, String message) throws IOException {
        socket.getOutputStream().write(message.getBytes(UTF_8));
        StringBuilder header = new StringBuilder();
        while (header.indexOf("\r\n\r\n") < 0) {
            header.append(new String(socket.getInputStream().readNBytes(1), UTF_8).charAt(0));
        }
        byte[] body = socket.getInputStream()
                .readNBytes(Integer.parseInt(header.toString().replaceAll("\\D", "")));
        return JsonParser.parseString(new String(body, UTF_8)).getAsJsonObject();
    }

    @Test
    void aMalformedMessageGetsAnErrorAndEndsNothing() throws Exception {
        start(SOURCE);
        String request = "{\"seq\":7,\"type\":\"request\",\"command\":%s}";
        String[][] cases = {
            {"Colour: red\r\n\r\n", "the message has no Content-Length header"},
            {"Content-Length: 99999999999\r\n\r\n", "the message is longer than 16777216 bytes"},
            {framed("{\"seq\":"), "the message is not a JSON object"},
            {framed("[".repeat(100_000)), "the message is not a JSON object"},
            {framed(""), "the message is not a JSON object"},
            {framed("{}") + "left over", "the message is not a request"},
            {framed(request.formatted("\"dance\"")), "there is no request 'dance'"},
            {framed(request.formatted("\"stepBack\"")), "this request is not supported"},
            {
                framed(request.formatted("\"setBreakpoints\"")),
                "the arguments of 'setBreakpoints' are missing or of the wrong type"
            },
            {
                framed(request.formatted("\"next\",\"arguments\":{\"threadId\":\"x\"}")),
                "the arguments of 'next' are missing or of the wrong type"
            },
            {framed(request.formatted("\"pause\",\"arguments\":{\"threadId\":99}")), "there is no thread 99"},
            {framed("{\"seq\":1e9999999999}"), "the message is not a request"},
            {
                framed(request.formatted(
                        "\"setBreakpoints\",\"arguments\":{\"source\":{\"path\":\"a\"},\"breakpoints\":[null]}")),
                "a breakpoint is null"
            },
            {framed(request.formatted("\"attach\",\"arguments\":[]")), "another editor is attached"},
            {framed(request.formatted("\"attach\"")), "another editor is attached"},
        };
        try (Socket socket = connect()) {
            for (String[] bad : cases) {
                JsonObject answer = exchange(socket, bad[0]);
                assertFalse(answer.get("success").getAsBoolean());
                assertEquals(bad[1], answer.get("message").getAsString());
                assertEquals(
                        bad[0].contains("\"seq\":7") ? 7 : 0,
                        answer.get("request_seq").getAsInt());
            }
            assertTrue(exchange(socket, framed(request.formatted("\"threads\"")))
                    .get("success")
                    .getAsBoolean());
        }
    }

    @Test
    void theGamesPortServesOnlyEditorsOnThisMachine() throws Exception {
        start(SOURCE);
        assertTrue(server.address().getAddress().isLoopbackAddress());
        try (Socket browser = connect()) {
            browser.getOutputStream().write("POST / HTTP/1.1\r\n".getBytes(UTF_8));
            assertEquals(-1, browser.getInputStream().read());
        }
        try (Editor second = Editor.connect(server)) {
            assertEquals(
                    "this is a running game: attach to it, rather than launch",
                    refusal(() -> await(second.server.launch(Map.of("program", main.toString())))));
        }
        assertThrows(IllegalStateException.class, () -> DebugServer.open(0, mod));
    }

    @Test
    void theGameGoesOnWhenTheEditorOrTheServerGoes() throws Exception {
        start(SOURCE);
        editor.breakAt(main, 2);
        var call = call("run");
        editor.awaitStop();
        editor.close();
        assertEquals("1", await(call));
        assertEquals("2", await(call("run")));

        server.close();
        attach();
        editor.breakAt(main, 3);
        call = call("run");
        assertEquals("breakpoint run:3", editor.awaitStop());
        server.close();
        assertEquals("3", await(call));
    }

    @Test
    void anInterruptEndsTheCallWhenItGoesOn() throws Exception {
        start(SOURCE);
        editor.breakAt(main, 2);
        var call = call("run");
        editor.awaitStop();
        mod.interrupt();
        assertEquals(
                "50005000", editor.watch("(function() local n = 0 for i = 1, 1e4 do n = n + i end return n end)()"));
        assertEquals(
                ModError.Kind.INTERRUPT,
                assertThrows(ModError.class, () -> finish(call)).kind());
        assertEquals("1", await(call("run")));

        editor.breakAt(main, 2);
        var last = call("run");
        editor.awaitStop();
        game.shutdownNow();
        assertEquals("2", await(last));
    }

    @Test
    void aMissingLibraryIsNamed() throws Exception {
        start(SOURCE);
        List<URL> classPath = new ArrayList<>();
        for (Class<?> part : List.of(Mod.class, LuaValue.class, StringUtils.class)) {
            classPath.add(part.getProtectionDomain().getCodeSource().getLocation());
        }
        try (var loader = new URLClassLoader(classPath.toArray(URL[]::new), ClassLoader.getPlatformClassLoader())) {
            Object noMods = java.lang.reflect.Array.newInstance(loader.loadClass(Mod.class.getName()), 0);
            var open = loader.loadClass(DebugServer.class.getName()).getMethod("open", int.class, noMods.getClass());
            Throwable refusal = assertThrows(InvocationTargetException.class, () -> open.invoke(null, 0, noMods))
                    .getCause();
            assertTrue(
                    refusal.getMessage().contains("add org.eclipse.lsp4j:org.eclipse.lsp4j.debug"), refusal::toString);
        }
    }

    @Test
    void waitingDoesNotCountAgainstATimeLimit() throws Exception {
        start(
                "function run()\n  for _ = 1, 5000 do end\n  return 1\nend\n",
                builder -> builder.maxTime(Duration.ofMillis(500)));
        editor.breakAt(main, 2);
        var call = call("run");
        editor.awaitStop();
        Thread.sleep(600);
        assertEquals("1", finish(call));
    }
}
