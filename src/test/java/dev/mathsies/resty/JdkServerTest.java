package dev.mathsies.resty;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.mathsies.host.Mod;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.net.Socket;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

/** What the JDK's server does before a handler sees a request, as {@code docs/resty.md} describes it. */
@Timeout(120)
class JdkServerTest {
    private static final int MOST_IDLE = 200;

    private ScriptServer server;
    private Client client;

    @BeforeEach
    void serve() throws IOException {
        Mod mod = Resty.addTo(Mod.builder("app"))
                .script("if ngx then ngx.print(ngx.var.uri, ' ', ngx.req.get_uri_args().a) end")
                .load();
        server = ScriptServer.start(Client.ANY_LOCAL_PORT, new ScriptHandler(mod, "main.lua", System.err::println));
        client = new Client(server);
    }

    @AfterEach
    void stop() {
        server.close();
    }

    private void assertRefused(int status, String target) {
        Client.Reply reply = client.get(target);
        assertEquals(status, reply.status(), target);
        assertTrue(reply.body().startsWith("<h1>"), reply.body());
    }

    @Test
    void someCharactersMustBeEscaped() {
        for (char c : "|{}\"<>\\^`%\u0080\u00a0".toCharArray()) {
            assertRefused(400, "/p?a=" + c);
            assertRefused(400, "/p" + c);
        }
        assertRefused(400, "/p[1]");
        assertEquals("200 /p [1]", client.get("/p?a=[1]").brief());
        assertEquals("200 /{ |%", client.get("/%7B?a=%7C%25").brief());
    }

    @Test
    void aTargetNeedsAPathBesidesWhatLooksLikeAHost() {
        assertRefused(404, "//a");
        assertRefused(404, "*");
        assertRefused(400, "//");
        assertEquals("200 /a/b nil", client.get("//a/b").brief());
    }

    @Test
    void connectionsPastTwoHundredIdleOnesAreClosedAfterTheirAnswer() throws IOException {
        List<Socket> sockets = new ArrayList<>();
        try {
            String head = "HEAD /p HTTP/1.1\r\n\r\n";
            BufferedReader last = null;
            // A few more, since the server counts a connection as idle a moment after it has answered.
            while (sockets.size() < MOST_IDLE + 10) {
                sockets.add(client.begin(head));
                last = readAnswer(sockets.get(sockets.size() - 1));
            }
            assertEquals(-1, last.read());
            sockets.get(0).getOutputStream().write(head.getBytes(ISO_8859_1));
            readAnswer(sockets.get(0));
        } finally {
            for (Socket socket : sockets) {
                socket.close();
            }
        }
    }

    private static BufferedReader readAnswer(Socket socket) throws IOException {
        BufferedReader in = new BufferedReader(new InputStreamReader(socket.getInputStream(), ISO_8859_1));
        assertEquals("HTTP/1.1 200 OK", in.readLine());
        for (String line = in.readLine(); !line.isEmpty(); line = in.readLine()) {
            assertFalse(line.equalsIgnoreCase("Connection: close"));
        }
        return in;
    }
}
