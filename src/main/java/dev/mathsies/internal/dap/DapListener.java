package dev.mathsies.internal.dap;

import dev.mathsies.internal.debugger.DebugRefusal;
import dev.mathsies.internal.debugger.Debuggee;
import dev.mathsies.internal.debugger.EditorSession;
import java.io.Closeable;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** Accepts editors on a loopback port, and attaches one at a time to some mods. */
public final class DapListener implements Closeable {
    /** One connection. It has the mods from when it attaches, so one that merely connects keeps nobody out. */
    private final class EditorLink implements DebugTarget {
        private final Socket socket;
        private @Nullable EditorSession own;

        EditorLink(Socket socket) {
            this.socket = socket;
        }

        @Override
        public Debuggee launch(Launch request, Console console) {
            throw new DebugRefusal("this is a running game: attach to it, rather than launch");
        }

        @Override
        public void attach(EditorSession session) {
            admit(session);
            own = session;
        }

        void serve() {
            try (socket) {
                socket.setTcpNoDelay(true);
                new DapConnection(socket.getInputStream(), socket.getOutputStream(), this).serve();
            } catch (IOException gone) {
                // The editor left before it had said anything.
            }
        }

        @Override
        public void ended() {
            dismiss(own);
        }
    }

    private static final int MOST_CONNECTIONS = 8;

    private final ServerSocket server;
    private final List<Debuggee> debuggees = new ArrayList<>();
    private final Map<Socket, Thread> connections = new ConcurrentHashMap<>();
    private @Nullable EditorSession attached;
    private final Thread acceptor = daemon(this::accept);

    /** Takes the port, but lets nobody in until {@link #start}. */
    public DapListener(int port) throws IOException {
        // Not getLoopbackAddress, which is ::1 in a JVM that prefers IPv6, where editors would not look.
        server = new ServerSocket(port, MOST_CONNECTIONS, InetAddress.getByAddress(new byte[] {127, 0, 0, 1}));
    }

    /** Offers another mod, also to an editor that is already attached. False if some listener offers it already. */
    public synchronized boolean add(Debuggee debuggee) {
        if (!debuggee.isServed.compareAndSet(false, true)) {
            return false;
        }
        debuggees.removeIf(Debuggee::isClosed);
        debuggees.add(debuggee);
        if (attached != null) {
            attached.attach(debuggee);
        }
        return true;
    }

    private synchronized void admit(EditorSession session) {
        if (attached != null) {
            throw new DebugRefusal("another editor is attached");
        }
        attached = session;
        debuggees.forEach(session::attach);
    }

    private synchronized void dismiss(@Nullable EditorSession session) {
        attached = attached == session ? null : attached;
    }

    private synchronized void withdrawAll() {
        debuggees.forEach(debuggee -> debuggee.isServed.set(false));
        debuggees.clear();
    }

    public void start() {
        acceptor.start();
    }

    public InetSocketAddress address() {
        return new InetSocketAddress(server.getInetAddress(), server.getLocalPort());
    }

    /** A game must be able to exit without closing its debugger. */
    private static Thread daemon(Runnable work) {
        Thread thread = new Thread(work, "mathsies-debugger");
        thread.setDaemon(true);
        return thread;
    }

    private void accept() {
        try {
            while (true) {
                Socket socket = server.accept();
                connections.keySet().removeIf(Socket::isClosed);
                if (connections.size() >= MOST_CONNECTIONS) {
                    socket.close();
                } else {
                    Thread reader = daemon(new EditorLink(socket)::serve);
                    connections.put(socket, reader);
                    reader.start();
                }
            }
        } catch (IOException closed) {
            // The game has closed the port.
        }
    }

    /** Hangs up on any editor, and returns once whatever it had stopped has been let go. */
    @Override
    public void close() throws IOException {
        server.close();
        try {
            acceptor.join();
            for (Map.Entry<Socket, Thread> connection : connections.entrySet()) {
                connection.getKey().close();
                connection.getValue().join();
            }
        } catch (InterruptedException interrupt) {
            for (Socket socket : connections.keySet()) {
                socket.close();
            }
            Thread.currentThread().interrupt();
        } finally {
            withdrawAll();
        }
    }
}
