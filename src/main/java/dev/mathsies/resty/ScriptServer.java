package dev.mathsies.resty;

import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.time.Duration;

/** The JDK's HTTP server, set up so that clients who stall cannot keep others waiting. */
public final class ScriptServer implements AutoCloseable {
    private static final Duration PATIENCE = Duration.ofSeconds(10);
    private static final int BACKLOG = 1024;

    private final HttpServer server;
    private final Workers workers;

    ScriptServer(InetSocketAddress address, ScriptHandler handler, Duration patience) throws IOException {
        server = HttpServer.create(address, BACKLOG);
        workers = new Workers(patience);
        server.setExecutor(workers);
        server.createContext("/", handler);
        server.start();
    }

    /** Serves every path until it is closed. A client has ten seconds to send a request, and ten to take the answer. */
    public static ScriptServer start(InetSocketAddress address, ScriptHandler handler) throws IOException {
        return new ScriptServer(address, handler, PATIENCE);
    }

    /** Where it listens, which tells the port if 0 was asked for. */
    public InetSocketAddress address() {
        return server.getAddress();
    }

    /** Stops at once, dropping the requests that are under way. */
    @Override
    public void close() {
        server.stop(0);
        workers.close();
    }
}
