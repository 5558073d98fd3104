package dev.mathsies.host;

import dev.mathsies.internal.value.journal.Revision;

/**
 * All that a mod's scripts can observe, as {@link Mod#snapshot()} found it. Close it when it is no longer needed: while
 * it is open, the mod keeps the old contents of whatever changes.
 */
public final class Snapshot implements AutoCloseable {
    private final Instance instance;
    private final Revision revision;
    private final boolean wasFull;
    private boolean closed;

    Snapshot(Instance instance) {
        this.instance = instance;
        instance.checkIdle();
        revision = instance.state.takeRevision();
        wasFull = instance.full;
    }

    void restoreIn(Instance target) {
        target.checkIdle();
        if (closed || target != instance) {
            throw new IllegalStateException("the snapshot is " + (closed ? "closed" : "of another mod"));
        }
        target.state.restore(revision);
        target.full = wasFull;
    }

    @Override
    public void close() {
        closed = instance.use(() -> {
            instance.state.journal.close(revision);
            return true;
        });
    }
}
