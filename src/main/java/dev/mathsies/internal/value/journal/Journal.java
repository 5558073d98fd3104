package dev.mathsies.internal.value.journal;

import dev.mathsies.internal.NotInlined;
import dev.mathsies.internal.value.MutableNumber;
import java.lang.ref.ReferenceQueue;
import java.lang.ref.WeakReference;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.WeakHashMap;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.luaj.vm2.LuaValue;

/** One state's undo log, and the tree of its revisions. Versions are taken and restored only between calls. */
public final class Journal {
    /** Epochs are even, which leaves the lowest bit of a table's stamp to the collector. */
    private static final int TICK = 2;

    /** An object whose stamp is below this must be logged before it changes. It is 0 while no revision is open. */
    public int epoch;

    private static final int MOST_SPARE_BATCHES = 1024;

    private int clock;
    private @Nullable Overwrites batch;
    private @Nullable Deque<Overwrites> spareBatches;

    /** The revision that the state is at, whose changes are still being gathered. */
    private @Nullable Revision working;

    private @Nullable List<Tracked> alwaysLogged;
    private @Nullable Map<Object, Pages> pages;
    private @Nullable ReferenceQueue<Object> lostOwners;

    /** Whether a revision has ever been taken. Code that is compiled before then has no write barriers. */
    public boolean hasRecorded() {
        return clock != 0;
    }

    public boolean isRecording() {
        return epoch != 0;
    }

    /** Adds a change to the log. The journal must be recording. */
    public void add(Change change) {
        Objects.requireNonNull(working).changes.add(change);
    }

    /** Logs a number whose stamp is below the epoch. */
    public void logNumber(MutableNumber number, int since) {
        batch().add(number, since);
        number.stamp = epoch;
    }

    /** Logs one slot, which has not been written in this epoch. */
    public void logSlot(LuaValue[] slots, int slot, int since) {
        batch().add(slots, slot, since);
    }

    private Overwrites batch() {
        return batch != null && !batch.isFull() ? batch : nextBatch();
    }

    @NotInlined
    private Overwrites nextBatch() {
        Overwrites spare = spareBatches == null ? null : spareBatches.poll();
        batch = spare != null ? spare : new Overwrites();
        add(batch);
        return batch;
    }

    /** Takes a change that is being dropped, and keeps it if it is a batch. */
    void recycle(Change change) {
        if (spareBatches == null) {
            spareBatches = new ArrayDeque<>();
        }
        if (change instanceof Overwrites spare && spareBatches.size() < MOST_SPARE_BATCHES) {
            spare.clear();
            spareBatches.add(spare);
        }
    }

    /** Logs an object whose stamp is below the epoch, and gives its new stamp. */
    public int log(Rewindable object, int stamp) {
        add(new Checkpointed(object, stamp));
        return epoch;
    }

    /** Logs an object at the start of every epoch, so that it needs no barrier. It should be small. */
    public void logAlways(Rewindable object) {
        if (alwaysLogged == null) {
            alwaysLogged = new ArrayList<>();
        }
        Tracked tracked = new Tracked(this, object);
        alwaysLogged.add(tracked);
        tracked.beforeChange();
    }

    /** The stamps of a large object's pieces, for an object that has no field to keep them in. */
    public Pages pagesOf(Object owner) {
        if (pages == null) {
            pages = new WeakHashMap<>();
        }
        Pages known = pages.get(owner);
        if (known == null) {
            known = new Pages(this);
            pages.put(owner, known);
        }
        return known;
    }

    /** Sets the stamps of an object's pieces back to 0. */
    public void forgetPages(Object owner) {
        if (pages != null) {
            pages.remove(owner);
        }
    }

    /** The present moment, as a revision that stays open until it is {@linkplain #close closed}. */
    public Revision take() {
        checkClock();
        while (lostOwners != null && lostOwners.poll() instanceof Owner lost) {
            close(lost.revision);
        }
        Revision taken = working != null ? working : new Revision(null, 0, 0);
        taken.open = true;
        begin(taken, taken.changes.size());
        prune(taken.parent);
        return taken;
    }

    /** Puts every object back as it was at an open revision. */
    public void restore(Revision revision) {
        checkClock();
        Revision abandoned = Objects.requireNonNull(working);
        travel(abandoned, revision);
        begin(revision, abandoned.changes.size());
        prune(abandoned);
    }

    /** Reads the state as it was at an open revision. The reading must change nothing. */
    public <T> T visit(Revision revision, Supplier<T> reading) {
        Revision present = Objects.requireNonNull(working);
        travel(present, revision);
        try {
            return reading.get();
        } finally {
            travel(revision, present);
        }
    }

    /** Closes a revision some time after an object is collected, so that a forgotten snapshot is not kept for ever. */
    public void closeWhenLost(Revision revision, Object owner) {
        if (lostOwners == null) {
            lostOwners = new ReferenceQueue<>();
        }
        revision.owner = new Owner(owner, revision, lostOwners);
    }

    static final class Owner extends WeakReference<Object> {
        final Revision revision;

        Owner(Object owner, Revision revision, ReferenceQueue<Object> queue) {
            super(owner, queue);
            this.revision = revision;
        }
    }

    public void close(Revision revision) {
        if (revision.open) {
            revision.open = false;
            revision.owner = null;
            prune(revision);
        }
    }

    /** How many changes the log holds, for all its revisions together. */
    public long size() {
        Revision root = working;
        while (root != null && root.parent != null) {
            root = root.parent;
        }
        long size = 0;
        Deque<Revision> pending = new ArrayDeque<>();
        for (Revision revision = root; revision != null; revision = pending.poll()) {
            size += revision.changes.size();
            pending.addAll(revision.children);
        }
        return size;
    }

    private void checkClock() {
        if (clock >= Integer.MAX_VALUE - 2 * TICK) {
            throw new IllegalStateException("the mod has had a billion snapshots and restores, and must be reloaded");
        }
    }

    private void begin(Revision parent, int expectedChanges) {
        clock += TICK;
        epoch = clock;
        batch = null;
        working = new Revision(parent, epoch, expectedChanges);
        for (int at = 0; alwaysLogged != null && at < alwaysLogged.size(); at++) {
            alwaysLogged.get(at).beforeChange();
        }
    }

    private static void travel(Revision from, Revision to) {
        Deque<Revision> ahead = new ArrayDeque<>();
        Revision fork = to;
        for (; !fork.applied; fork = Objects.requireNonNull(fork.parent)) {
            ahead.push(fork);
        }
        for (Revision behind = from; behind != fork; behind = Objects.requireNonNull(behind.parent)) {
            behind.undo();
        }
        for (Revision revision : ahead) {
            revision.redo();
        }
    }

    /** Removes a closed revision unless it is a fork, and then any neighbour that this leaves with no purpose. */
    private void prune(@Nullable Revision first) {
        Revision revision = first;
        while (revision != null && !revision.open && revision != working && revision.children.size() <= 1) {
            Revision parent = revision.parent;
            Revision child = revision.children.isEmpty() ? null : revision.children.get(0);
            if (child != null && parent != null) {
                if (child != working) {
                    child.absorb(revision, parent, this);
                }
                return;
            }
            if (parent != null) {
                parent.children.remove(revision);
                revision.changes.forEach(this::recycle);
            } else if (child != null) {
                makeRoot(child);
            }
            revision.detach();
            revision = parent != null ? parent : child;
        }
    }

    private void makeRoot(Revision revision) {
        revision.changes.forEach(this::recycle);
        revision.parent = null;
        revision.changes = new ArrayList<>(0);
        if (revision == working) {
            working = null;
            epoch = 0;
            batch = null;
        }
    }

    private static final class Checkpointed extends Change {
        private final Rewindable object;
        private Runnable other;

        Checkpointed(Rewindable object, int since) {
            super(since);
            this.object = object;
            other = object.checkpoint();
        }

        @Override
        protected void swap() {
            Runnable present = object.checkpoint();
            other.run();
            other = present;
        }
    }
}
