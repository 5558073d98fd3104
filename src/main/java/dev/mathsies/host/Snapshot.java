package dev.mathsies.host;

import dev.mathsies.internal.snapshot.Image;
import dev.mathsies.internal.snapshot.ImageChecksum;
import dev.mathsies.internal.snapshot.ImageDiff;
import dev.mathsies.internal.snapshot.Rebuild;
import dev.mathsies.internal.snapshot.SnapshotHost;
import dev.mathsies.internal.snapshot.StateCapture;
import dev.mathsies.internal.value.journal.Revision;
import dev.mathsies.internal.vm.LuaState;
import dev.mathsies.internal.vm.gc.GradualCount;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;

/**
 * All that a mod's scripts can observe, as {@link Mod#snapshot()} found it.
 *
 * <pre>{@code
 * try (Snapshot before = mod.snapshot()) {
 *     update.call(guessedInput);
 *     mod.restore(before);
 * }
 * }</pre>
 *
 * <p>Close it when it is no longer needed: while it is open, the mod keeps the old contents of whatever changes. Its
 * methods use the mod, so call them between calls of the mod, and from one thread at a time. A snapshot that came
 * {@link #fromBytes} belongs to no mod.
 */
public final class Snapshot implements AutoCloseable {
    private final @Nullable Taken taken;
    private @Nullable Image stored;
    private @Nullable Long checksum;
    private boolean closed;

    private record Taken(
            Instance instance,
            Revision revision,
            boolean wasFull,
            @Nullable GradualCount count) {}

    Snapshot(Instance instance) {
        instance.checkIdle();
        taken = new Taken(
                instance,
                instance.state.takeRevision(),
                instance.full,
                instance.state.collector().gradualCount());
        instance.state.journal.closeWhenLost(taken.revision, this);
    }

    private Snapshot(Image stored) {
        taken = null;
        this.stored = stored;
    }

    /**
     * Copies and checks what {@link #toBytes} gave. {@link Mod#restore(Snapshot)} checks the rest.
     *
     * @throws SaveException if it is damaged, of a later version, or over 256 MB
     */
    public static Snapshot fromBytes(byte[] bytes) {
        return SaveException.unlessRefused(() -> new Snapshot(Image.of(bytes)));
    }

    /**
     * The snapshot for a file or another machine. It can be restored into any mod with the same files and the same API.
     *
     * @throws SaveException naming the path to something that cannot be stored, such as an open file
     */
    public byte[] toBytes() {
        return SaveException.unlessRefused(() -> image(StateCapture::toStore).toBytes());
    }

    /**
     * A hash that peers compare to detect a desync. It is the same on every machine, however often the mod was rolled
     * back. It covers all the mod's data, but not its counts of steps and bytes. The first call walks the whole mod.
     */
    public long checksum() {
        checkOpen();
        if (checksum == null) {
            checksum = SaveException.unlessRefused(() -> ImageChecksum.of(image(StateCapture::toCompare)));
        }
        return checksum;
    }

    /**
     * Where this and another snapshot first differ, as in {@code ai.lua: local 'units'[3].at.x: 1 vs 2}; empty if they
     * agree.
     */
    public Optional<String> diff(Snapshot other) {
        return SaveException.unlessRefused(
                () -> ImageDiff.between(image(StateCapture::toCompare), other.image(StateCapture::toCompare)));
    }

    private Image image(BiFunction<LuaState, SnapshotHost, Image> capture) {
        checkOpen();
        if (taken == null) {
            return Objects.requireNonNull(stored);
        }
        Instance owner = taken.instance;
        return owner.use(() -> {
            if (owner.state.isRunning()) {
                throw new IllegalStateException(owner.mod + " is running");
            }
            StateCapture.prepare(owner.state);
            if (taken.count != null) {
                taken.count.finish();
            }
            return owner.state.journal.visit(taken.revision, () -> capture.apply(owner.state, owner.stored));
        });
    }

    /** Whether it was taken of this very loading of a mod, and so needs no bytes to go back into it. */
    boolean isOf(Instance instance) {
        return taken != null && taken.instance == instance;
    }

    void restoreIn(Instance target) {
        checkOpen();
        target.checkIdle();
        if (taken != null && isOf(target)) {
            target.state.restore(taken.revision);
            target.afterRestore(taken.wasFull, false);
        } else {
            SaveException.unlessRefused(() -> {
                Rebuild.restore(target.state, target.stored, image(StateCapture::toStore));
                return this;
            });
            target.afterRestore(false, true);
        }
    }

    private void checkOpen() {
        if (closed) {
            throw new IllegalStateException("the snapshot is closed");
        }
    }

    /** Lets go of what only this snapshot needs. Closing it again does nothing. */
    @Override
    public void close() {
        if (taken != null) {
            taken.instance.use(() -> {
                taken.instance.state.journal.close(taken.revision);
                return this;
            });
        }
        stored = null;
        closed = true;
    }
}
