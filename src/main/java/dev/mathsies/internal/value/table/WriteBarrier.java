package dev.mathsies.internal.value.table;

import dev.mathsies.internal.NotInlined;
import dev.mathsies.internal.value.MutableNumber;
import dev.mathsies.internal.value.journal.Journal;
import dev.mathsies.internal.value.journal.Pages;
import org.jspecify.annotations.Nullable;
import org.luaj.vm2.LuaValue;

/**
 * The part of a {@link Table} that tells the {@link Journal} of a change before it is made.
 *
 * <p>A number in a slot is logged by itself. Any other change logs a small table whole. A large one is logged by
 * {@link Pages}, until it has had so many writes in one epoch that a whole copy is cheaper.
 */
public abstract class WriteBarrier extends LuaTableAdapter {
    /** The bit of {@link #stamp} that the collector sets while it walks. */
    static final int MARKED = 1;

    /** A table with room for more entries than this is large. */
    private static final int MOST_SMALL = 128;

    /** Finding a page takes about as long as copying so many entries. */
    private static final int ENTRIES_PER_WRITE = 32;

    private static final int ITEMS = 0;
    private static final int SLOTS = 1;
    private static final int KEYS = 2;
    private static final int BUCKETS = 3;

    /** The epoch in which the table was made or last logged whole. */
    int stamp;

    WriteBarrier() {}

    /** Whether the collector's current walk has reached the table. */
    public final boolean isMarked() {
        return (stamp & MARKED) != 0;
    }

    public final void setMarked(boolean marked) {
        stamp = marked ? stamp | MARKED : stamp & ~MARKED;
    }

    private boolean needsLogging() {
        return stamp < table().shape.journal.epoch;
    }

    /** Comes before any change at all. */
    public final void beforeChange() {
        if (needsLogging()) {
            logWhole();
        }
    }

    /** Comes before a change to the metatable, the counts or the layout. Each of the methods below includes this. */
    public final void beforeHeader() {
        if (needsLogging()) {
            logHeader();
        }
    }

    /** Comes before a change to the item at an index, or to the slot of the index 0. */
    public final void beforeItem(int index) {
        if (needsLogging()) {
            logItems(index, 1);
        }
    }

    final void beforeItems(int first, int count) {
        if (needsLogging()) {
            logItems(first, count);
        }
    }

    /** Comes before a change to the content or the key of a slot. */
    public final void beforeSlot(int slot) {
        if (needsLogging()) {
            logSlot(slot);
        }
    }

    /** Comes before a number is stored in a slot that is not empty. */
    public final void beforeNumberInSlot(int slot) {
        if (needsLogging()) {
            Table table = table();
            if (table.slots[slot] instanceof MutableNumber number) {
                if (number.stamp < table.shape.journal.epoch) {
                    table.shape.journal.logNumber(number, Math.max(number.stamp, stamp & ~MARKED));
                }
            } else {
                logSlot(slot);
            }
        }
    }

    /**
     * Comes before a slot gets an object that was made in this epoch, in place of one that was made in a known epoch. The slot has been written since then, so the object serves as its stamp, and the slot is logged by itself.
     */
    public final void beforeSlotHolding(int slot, int madeIn) {
        Journal journal = table().shape.journal;
        if (needsLogging() && madeIn < journal.epoch) {
            if (isLarge()) {
                logSlot(slot);
            } else {
                journal.logSlot(table().slots, slot, Math.max(madeIn, stamp & ~MARKED));
            }
        }
    }

    /** Comes before a key gets the next slot of a private shape, in place of an empty slot or of none (-1). */
    final void beforeKey(LuaValue key, int emptySlot) {
        if (needsLogging()) {
            logKey(key, emptySlot);
        }
    }

    final boolean isLarge() {
        return table().capacity() + table().slots.length > MOST_SMALL;
    }

    @NotInlined
    private void logWhole() {
        Journal journal = table().shape.journal;
        journal.add(new TableChange(table(), true));
        stamp = journal.epoch | (stamp & MARKED);
    }

    /** Gives null if it has logged the whole table instead. */
    @NotInlined
    private @Nullable Pages logHeader() {
        Table table = table();
        Pages pages = isLarge() ? table.shape.journal.pagesOf(table) : null;
        if (pages == null || pages.countWrite() > (table.capacity() + table.slots.length) / ENTRIES_PER_WRITE) {
            logWhole();
            return null;
        }
        pages.wholeStamp = stamp & ~MARKED;
        pages.beforeHeader(() -> new TableChange(table, false)::swap);
        return pages;
    }

    @NotInlined
    private void logItems(int first, int count) {
        Table table = table();
        Pages pages = logHeader();
        if (pages != null) {
            pages.beforeElements(
                    ITEMS, table.isPacked() ? table.numbers : table.references(), first - 1, first - 1 + count);
        }
        if (first == 0 && table.shape.zeroSlot >= 0) {
            beforeNumberInSlot(table.shape.zeroSlot);
        }
    }

    @NotInlined
    private void logSlot(int slot) {
        Table table = table();
        Pages pages = logHeader();
        if (pages != null) {
            pages.beforeElements(SLOTS, table.slots, slot, slot + 1);
            pages.beforeElements(KEYS, table.shape.keys, slot, slot + 1);
        }
    }

    @NotInlined
    private void logKey(LuaValue key, int emptySlot) {
        Shape shape = table().shape;
        beforeSlot(shape.count);
        beforeSlot(emptySlot);
        int bucket = shape.bucketFor(key, emptySlot);
        if (bucket < 0) {
            beforeChange();
        } else if (needsLogging()) {
            shape.journal.pagesOf(this).beforeElements(BUCKETS, shape.buckets, bucket, bucket + 1);
        }
    }
}
