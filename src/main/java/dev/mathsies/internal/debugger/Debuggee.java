package dev.mathsies.internal.debugger;

import dev.mathsies.internal.border.Bridge;
import dev.mathsies.internal.code.Chunk;
import dev.mathsies.internal.vm.LuaState;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.WeakHashMap;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.BooleanSupplier;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** A mod or a script that an editor may attach to. It outlasts its states, since each reload makes a new one. */
public final class Debuggee {
    public final String name;

    /** Whether a server offers it to editors. Two could not share it. */
    public final AtomicBoolean isServed = new AtomicBoolean();

    /** The file that a script means by a raw name, or null if it is not on disk. */
    private final Function<String, @Nullable Path> files;

    private final BooleanSupplier closed;

    /** A reload that fails goes back to the state before, so there may be more than one. */
    private final Set<StateDebugger> states = Collections.newSetFromMap(new WeakHashMap<>());

    volatile @Nullable EditorSession session;

    /** The reason to give for stopping at the next instruction, or null if nobody wants that. */
    volatile @Nullable String pauseReason;

    public Debuggee(String name, Function<String, @Nullable Path> files, BooleanSupplier closed) {
        this.name = name;
        this.closed = closed;
        this.files = files;
    }

    /** Opens a state to editors. The caller must have the use of it. The bridge is that of the game's objects. */
    public void open(LuaState state, @Nullable Bridge bridge) {
        if (state.debug.debugger != null) {
            return;
        }
        StateDebugger debugger = new StateDebugger(this, state, bridge);
        state.debug.debugger = debugger;
        synchronized (states) {
            states.add(debugger);
        }
        state.meter.requestSafepoint();
    }

    /** Shows a line that the mod has printed in the editor, if one is attached. */
    public void echo(String text) {
        EditorSession attached = session;
        if (attached != null) {
            attached.listener.printed(text);
        }
    }

    /** Stops it at its next instruction, whenever that runs. */
    public void pause(String reason) {
        pauseReason = reason;
        notifyStates();
    }

    public boolean isClosed() {
        return closed.getAsBoolean();
    }

    List<StateDebugger> states() {
        synchronized (states) {
            return List.copyOf(states);
        }
    }

    void notifyStates() {
        states().forEach(debugger -> debugger.state.meter.requestSafepoint());
    }

    /** The file that a chunk was loaded from, or null. */
    @Nullable
    Path fileOf(Chunk chunk) {
        Path file = chunk.name().startsWith("@") ? files.apply(chunk.name().substring(1)) : null;
        return file != null && Files.isRegularFile(file) ? file.toAbsolutePath() : null;
    }
}
