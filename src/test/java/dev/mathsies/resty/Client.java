package dev.mathsies.resty;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.util.List;
import java.util.Locale;
import org.apache.commons.lang3.StringUtils;

/** Speaks HTTP to a test's own server over a plain socket, so that it can also get HTTP wrong. */
record Client(int port) {
    @SuppressWarnings("AddressSelection") // A literal address.
    static final InetSocketAddress ANY_LOCAL_PORT = new InetSocketAddress("127.0.0.1", 0);

    /** The status is 0 if the server only hung up. Header lines are in lower case. */
    record Reply(int status, List<String> headers, String body) {
        String brief() {
            return (status + " " + body).strip();
        }
    }

    Client(ScriptServer server) {
        this(server.address().getPort());
    }

    Reply get(String target, String... headers) {
        return send("GET", target, "", headers);
    }

    Reply post(String target, String body, String... headers) {
        return send("POST", target, body, headers);
    }

    Reply send(String method, String target, String body, String... headers) {
        StringBuilder request = new StringBuilder(method + " " + target + " HTTP/1.1\r\nConnection: close\r\n");
        for (String header : headers) {
            request.append(header).append("\r\n");
        }
        return raw(request + "Content-Length: " + body.length() + "\r\n\r\n" + body);
    }

    Reply raw(String request) {
        try (Socket socket = begin(request)) {
            socket.shutdownOutput();
            String reply = new String(socket.getInputStream().readAllBytes(), ISO_8859_1);
            return new Reply(
                    reply.isEmpty() ? 0 : Integer.parseInt(reply.substring(9, 12)),
                    StringUtils.substringBefore(reply, "\r\n\r\n")
                            .toLowerCase(Locale.ROOT)
                            .lines()
                            .toList(),
                    StringUtils.substringAfter(reply, "\r\n\r\n"));
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }

    /** Sends some bytes, and leaves the connection open. */
    Socket begin(String bytes) throws IOException {
        Socket socket = new Socket(ANY_LOCAL_PORT.getAddress(), port);
        socket.setSoTimeout(60_000);
        socket.getOutputStream().write(bytes.getBytes(ISO_8859_1));
        return socket;
    }
}
