package dev.mathsies.host;

import dev.mathsies.internal.mods.Endpoint;
import dev.mathsies.internal.snapshot.SnapshotHost;
import dev.mathsies.internal.value.journal.Rewindable;
import dev.mathsies.internal.vm.gc.Marker;
import dev.mathsies.internal.vm.gc.Traceable;
import java.io.IOException;
import java.util.SortedMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.luaj.vm2.LuaValue;

/** What one loading of a mod has beside its state, and that snapshots cover too. */
final class StoredParts implements SnapshotHost, Rewindable, Traceable {
    private final Instance instance;

    /** These count as the mod's memory even if its scripts drop them. */
    private final SortedMap<String, LuaValue> handles = new TreeMap<>();

    StoredParts(Instance instance) {
        this.instance = instance;
    }

    @Override
    public SortedMap<String, Long> fileSums() {
        return instance.mod.instance() == instance ? instance.mod.files.sums() : instance.finalFileSums;
    }

    @Override
    public long sumOf(String file) {
        return instance.mod.files.sumOf(file);
    }

    @Override
    public byte @Nullable [] read(String file) {
        try {
            return instance.mod.files.read(file);
        } catch (IOException unreadable) {
            return null;
        }
    }

    @Override
    public SortedMap<String, LuaValue> handles() {
        return handles;
    }

    @Override
    public byte[] pendingOutput() {
        return instance.output.pending();
    }

    @Override
    public void setPendingOutput(byte[] line) {
        instance.output.setPending(line);
    }

    @Override
    public Runnable checkpoint() {
        Runnable oldHandles = Rewindable.checkpointOf(handles);
        byte[] oldLine = pendingOutput();
        return () -> {
            oldHandles.run();
            setPendingOutput(oldLine);
        };
    }

    @Override
    public void trace(Marker marker) {
        handles.values().forEach(marker::visit);
    }

    @Override
    public @Nullable Endpoint endpoint() {
        return instance.endpoint;
    }
}
