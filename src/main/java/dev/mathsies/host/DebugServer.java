package dev.mathsies.host;

import dev.mathsies.internal.dap.DapLibrary;
import dev.mathsies.internal.dap.DapListener;
import dev.mathsies.internal.debugger.Debuggee;
import dev.mathsies.internal.files.ModFiles;
import dev.mathsies.internal.lib.io.FileNames;
import dev.mathsies.internal.text.Bytes;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetSocketAddress;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Collection;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Opens mods to an editor's debugger, which attaches by the Debug Adapter Protocol.
 *
 * <pre>{@code
 * DebugServer debugger = DebugServer.open(4711, mod);
 * }</pre>
 *
 * <p>It listens on 127.0.0.1 only, and asks for no password: any program on the machine can attach, and then do what
 * the mods can. So open it only when a developer asks. At a breakpoint, the thread that called the mod waits. It goes on
 * when the editor says so or goes away, when the thread is interrupted, or when the server is closed.
 *
 * <p>It needs {@code org.eclipse.lsp4j:org.eclipse.lsp4j.debug}, which a game must add to its own dependencies.
 */
public final class DebugServer implements AutoCloseable {
    private final DapListener listener;
    private boolean closed;

    private DebugServer(int port, Collection<Mod> opened) throws IOException {
        DapLibrary.require();

        listener = new DapListener(port);
        try {
            opened.forEach(this::add);
        } catch (IllegalStateException refusal) {
            close();
            throw refusal;
        }
        listener.start();
    }

    /**
     * Starts listening. The mods stay open across their reloads.
     *
     * @param port 0 for any that is free
     * @throws IOException if the port is taken
     * @throws IllegalStateException if LSP4J is missing, or a mod is already open or in use by another thread
     */
    public static DebugServer open(int port, Mod... mods) throws IOException {
        return new DebugServer(port, List.of(mods));
    }

    /** As {@link #open(int, Mod...)}, for each mod of a set, and for each that the set loads later. */
    public static DebugServer open(int port, ModSet mods) throws IOException {
        DebugServer server =
                new DebugServer(port, mods.names().stream().map(mods::get).toList());
        mods.debugServer = server;
        return server;
    }

    /** Opens one more mod, unless this has been closed. */
    synchronized void add(Mod mod) {
        if (closed) {
            return;
        }

        Instance instance = mod.instance();
        Debuggee debuggee = instance.use(() -> {
            Debuggee known = mod.debuggee;
            if (known == null) {
                known = new Debuggee(
                        mod.name(),
                        name -> fileOf(mod.settings, name),
                        () -> mod.instance().isClosed());
                known.open(instance.state, instance.bridge);
                mod.debuggee = known;
            }
            return known;
        });
        if (!listener.add(debuggee)) {
            throw new IllegalStateException(mod + " is already open to a debugger");
        }
    }

    /** Where a mod's script is on disk, looking in the order that the mod does. */
    private static @Nullable Path fileOf(ModBuilder settings, String rawName) {
        String name = ModFiles.normalise(Bytes.rawToText(rawName));
        try {
            if (name != null && settings.files instanceof ModFiles.Folder folder) {
                Path file = FileNames.resolve(folder.root(), name);
                if (Files.exists(file)) {
                    return file.getFileSystem() == FileSystems.getDefault() ? file : null;
                }
            }
            boolean hasOtherFiles =
                    settings.files != null && !(settings.files instanceof ModFiles.Folder) && name != null;
            return settings.grants.contains(Grant.FILES) && !hasOtherFiles ? FileNames.toPath(rawName) : null;
        } catch (IOException | InvalidPathException badName) {
            return null;
        }
    }

    /** Where an editor should connect. */
    public InetSocketAddress address() {
        return listener.address();
    }

    /** Detaches any editor, lets a mod that has stopped go on, and frees the port. Any thread may call this. */
    @Override
    public synchronized void close() {
        closed = true;
        try {
            listener.close();
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }
}
