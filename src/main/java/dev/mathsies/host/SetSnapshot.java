package dev.mathsies.host;

import dev.mathsies.internal.save.Bundle;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.TreeSet;

/** A {@link Snapshot} of each mod of a {@link ModSet}, with the same methods and the same rules for using them. */
public final class SetSnapshot implements AutoCloseable {
    private final SortedMap<String, Snapshot> snapshots;
    private boolean closed;

    private SetSnapshot(SortedMap<String, Snapshot> snapshots) {
        this.snapshots = snapshots;
    }

    /** The mods must be idle. */
    static SetSnapshot of(List<Mod> mods) {
        SortedMap<String, Snapshot> snapshots = new TreeMap<>();
        mods.forEach(mod -> snapshots.put(mod.name(), mod.snapshot()));
        return new SetSnapshot(snapshots);
    }

    /**
     * Checks what {@link #toBytes} gave. {@link ModSet#restore(SetSnapshot)} checks the rest.
     *
     * @throws SaveException if it is damaged, of a later version, or over 256 MB
     */
    public static SetSnapshot fromBytes(byte[] bytes) {
        return SaveException.unlessRefused(() -> new SetSnapshot(Bundle.SNAPSHOTS.read(bytes, Snapshot::fromBytes)));
    }

    /**
     * The snapshot for a file or another machine, whose set must have the same mods.
     *
     * @throws SaveException naming the mod, and the path to something that cannot be stored
     */
    public byte[] toBytes() {
        SortedMap<String, byte[]> parts = new TreeMap<>();
        open().forEach((name, snapshot) -> parts.put(name, SaveException.naming(name, snapshot::toBytes)));
        return SaveException.unlessRefused(() -> Bundle.SNAPSHOTS.write(parts, part -> part));
    }

    /** A hash of the mods' names and {@linkplain Snapshot#checksum checksums}. */
    public long checksum() {
        return Bundle.checksum(open(), Snapshot::checksum);
    }

    /** Where this and another first differ, after the name of the mod; empty if they agree. */
    public Optional<String> diff(SetSnapshot other) {
        return Bundle.diff(open(), other.open(), Snapshot::diff);
    }

    /** Restores all the mods or none. */
    void restoreIn(List<Mod> mods) {
        Set<String> extra = new TreeSet<>(open().keySet());
        for (Mod mod : mods) {
            if (!extra.remove(mod.name())) {
                throw new SaveException(mod.name() + ": it is loaded, but is not in the snapshot");
            }
        }
        if (!extra.isEmpty()) {
            throw new SaveException(extra.iterator().next() + ": it is in the snapshot, but is not loaded");
        }
        // Going back to a mod's own snapshot cannot be refused, and is what a game does in every frame.
        if (mods.stream().allMatch(mod -> part(mod).isOf(mod.instance()))) {
            mods.forEach(mod -> mod.restore(part(mod)));
            return;
        }
        try (SetSnapshot before = of(mods)) {
            try {
                mods.forEach(mod -> SaveException.naming(mod.name(), () -> {
                    mod.restore(part(mod));
                    return mod;
                }));
            } catch (SaveException refused) {
                before.restoreIn(mods);
                throw refused;
            }
        }
    }

    private Snapshot part(Mod mod) {
        return Objects.requireNonNull(snapshots.get(mod.name()));
    }

    private SortedMap<String, Snapshot> open() {
        if (closed) {
            throw new IllegalStateException("the snapshot is closed");
        }
        return snapshots;
    }

    @Override
    public void close() {
        snapshots.values().forEach(Snapshot::close);
        closed = true;
    }
}
