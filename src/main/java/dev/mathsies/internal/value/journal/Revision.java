package dev.mathsies.internal.value.journal;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A moment in a state's history, with the changes that lead to it from its parent. */
public final class Revision {
    private static final int LEAST_BEFORE_SWEEPING = 1024;

    final List<Revision> children = new ArrayList<>(2);

    @Nullable
    Revision parent;

    ArrayList<Change> changes;

    /** The first epoch of the changes. */
    int epoch;

    /** Whether the changes have been made: that is, whether the state is at this revision or a descendant. */
    boolean applied = true;

    boolean open;

    /** Held here, since a weak reference is queued only if it is itself alive. */
    Journal.@Nullable Owner owner;

    private int sweepAt = LEAST_BEFORE_SWEEPING;

    Revision(@Nullable Revision parent, int epoch, int expectedChanges) {
        this.parent = parent;
        this.epoch = epoch;
        changes = new ArrayList<>(expectedChanges);
        if (parent != null) {
            parent.children.add(this);
        }
    }

    void undo() {
        for (int at = changes.size() - 1; at >= 0; at--) {
            changes.get(at).swap();
        }
        applied = false;
    }

    void redo() {
        for (int at = 0; at < changes.size(); at++) {
            changes.get(at).swap();
        }
        applied = true;
    }

    /**
     * Takes the place of its parent, which has no other child. A change is dropped if the parent's changes already
     * cover its object, or made it. So a snapshot that stays open for hours holds each object at most once.
     */
    void absorb(Revision oldParent, Revision grandparent, Journal journal) {
        for (Change change : changes) {
            if (!applied || change.keepOlderThan(oldParent.epoch)) {
                oldParent.changes.add(change);
            } else {
                journal.recycle(change);
            }
        }
        changes = oldParent.changes;
        epoch = oldParent.epoch;
        sweepAt = oldParent.sweepAt;
        if (changes.size() > sweepAt) {
            changes.removeIf(Change::isSpent);
            sweepAt = 2 * changes.size() + LEAST_BEFORE_SWEEPING;
        }
        parent = grandparent;
        grandparent.children.set(grandparent.children.indexOf(oldParent), this);
        oldParent.detach();
    }

    /** Lets go of everything, since a closed snapshot may still refer to it. */
    void detach() {
        parent = null;
        children.clear();
        changes = new ArrayList<>(0);
    }
}
