package dev.mathsies.internal.value.table;

import dev.mathsies.internal.NotInlined;
import dev.mathsies.internal.value.Accountant;
import dev.mathsies.internal.value.Failure;
import dev.mathsies.internal.value.MutableNumber;
import dev.mathsies.internal.value.Num;
import dev.mathsies.internal.value.Sizes;
import java.util.Arrays;
import org.luaj.vm2.LuaString;
import org.luaj.vm2.LuaValue;

/**
 * The half of a {@link Table} that holds every key outside the array part. The keys are in a {@link Shape}, and each
 * has a slot, which holds null when empty and a {@link MutableNumber} for a number.
 *
 * <p>A key that is removed and then set again normally moves to the end of the order of iteration. The exception is the
 * key that an iteration has just given, which keeps its place. Otherwise a {@code pairs} loop that removes each key and
 * sets it again would never end, though it does on LuaJIT. For this a table remembers its <em>visited slot</em>, until
 * the iteration moves on, a key is added, or the host's call ends. The order that results is released behaviour.
 */
public abstract class SlotPart extends ArrayPart {
    public Shape shape;
    public LuaValue[] slots;

    SlotPart(Shape shape, LuaValue[] slots) {
        this.shape = shape;
        this.slots = slots;
        stamp = shape.journal.epoch;
    }

    @Override
    final Accountant accountant() {
        return shape.tree.accountant;
    }

    final LuaValue valueIn(int slot) {
        LuaValue content = slot < 0 ? null : slots[slot];
        return content == null ? NIL : MutableNumber.unwrap(content);
    }

    /**
     * The slot of a key, or -1. The key that an iteration is visiting is found without a search, which in a large table
     * would miss the processor's cache. With a million string keys, {@code for k, v in pairs(t) do t[k] = v + 1 end}
     * takes 30 to 50 ns a key this way, and 170 to 200 ns with the search.
     */
    final int slotOf(LuaValue key) {
        int visited = visitedSlot();
        boolean isVisited = visited >= 0 && visited < shape.count && shape.keys[visited] == key;
        // Searching for a long key is charged, and whether it is the same object may depend on the tier.
        return isVisited && isFreeToFind(key) ? visited : shape.find(key);
    }

    /** Whether searching for a key is not charged, which is so for all but long strings. */
    public static boolean isFreeToFind(LuaValue key) {
        return !(key instanceof LuaString text && text.m_length > Shape.SHORT_KEY);
    }

    /** Overwrites a slot of a string key with a number; false if it is empty. */
    public final boolean replaceNumberInSlot(int slot, double value) {
        LuaValue old = slots[slot];
        if (old instanceof MutableNumber cell) {
            cell.value = value;
        } else if (old != null) {
            slots[slot] = new MutableNumber(value);
        }
        return old != null;
    }

    /** {@link #replaceNumberInSlot} with a write barrier, unless the slot holds a number already. */
    public final boolean replaceNumberUnlogged(int slot, double value) {
        if (slots[slot] instanceof MutableNumber cell) {
            cell.value = value;
            return true;
        }
        beforeSlot(slot);
        return replaceNumberInSlot(slot, value);
    }

    /** Overwrites or empties a slot of a string key; false if it is empty. */
    public final boolean replaceSlot(int slot, LuaValue value) {
        if (slots[slot] == null) {
            return false;
        }
        if (value instanceof Num number) {
            beforeNumberInSlot(slot);
            return replaceNumberInSlot(slot, number.value);
        }
        beforeSlot(slot);
        noteReplacement(slots[slot], value);
        slots[slot] = value == NIL ? null : value;
        return true;
    }

    /** {@link #replaceSlot(int, LuaValue)} for what is neither a number nor nil. */
    public final boolean replaceSlotWithObject(int slot, LuaValue value) {
        LuaValue[] contents = slots;
        if (contents[slot] == null) {
            return false;
        }
        noteReplacement(contents[slot], value);
        contents[slot] = value;
        return true;
    }

    /** Moves to a shared shape that has one more key, and fills its slot. */
    public final void addSlot(Shape wider, int slot, LuaValue content) {
        beforeSlot(slot);
        if (slot >= slots.length) {
            growSlots();
        }
        slots[slot] = content;
        shape = wider;
        forgetVisitedSlot();
        if (layout() != null) {
            Borders.afterNewField(table());
        }
    }

    private void growSlots() {
        beforeChange();
        LuaValue[] old = slots;
        slots = old.length == 0 ? new LuaValue[4] : Arrays.copyOf(old, old.length * 2);
        accountant().noteAllocation((long) slots.length * Sizes.ITEM);
    }

    @NotInlined
    final void storeSlot(LuaValue key, int slot, LuaValue value, boolean computedKey) {
        if (shape.watched) {
            accountant().noteWatchedWrite();
        }
        if (slot >= 0 && replaceSlot(slot, value)) {
            return;
        }
        LuaValue content = MutableNumber.wrap(value);
        if (content != null) {
            addKey(key, slot, content, computedKey);
            if (layout() != null && !Borders.isIndex(key)) {
                Borders.afterNewField(table());
            }
        }
    }

    /** Stores under a key that has no slot, or an empty one. */
    private void addKey(LuaValue key, int slot, LuaValue content, boolean computedKey) {
        if (isBeingVisited(slot)) {
            beforeSlot(slot);
            slots[slot] = content;
            if (!shape.shared) {
                shape.firstLive = Math.min(shape.firstLive, slot);
            }
            return;
        }
        // Adding a key may renumber the slots, depending on the capacity. Forgetting the visited slot every time keeps
        // the order of iteration independent of that.
        forgetVisitedSlot();
        if (shape.shared && key instanceof LuaString name) {
            if (slot >= 0 ? refillShared(slot, content) : widenShared(name, content, computedKey)) {
                return;
            }
        }
        if (shape.shared || shape.count == slots.length) {
            rebuild(0);
            shape.add(key);
        } else if (slot >= 0) {
            beforeKey(key, slot);
            shape.moveToEnd(slot);
        } else {
            beforeKey(key, slot);
            shape.add(key);
        }
        slots[shape.count - 1] = content;
    }

    private boolean widenShared(LuaString key, LuaValue content, boolean computedKey) {
        Shape wider = shape.with(key, computedKey);
        if (wider != null) {
            addSlot(wider, shape.count, content);
        }
        return wider != null;
    }

    /** Fills an empty slot so that its key comes after all live ones. */
    private boolean refillShared(int slot, LuaValue content) {
        // A shared shape has too few slots to fill more than one page.
        beforeSlot(slot);
        int last = shape.count - 1;
        int lastLive = last;
        while (lastLive > slot && slots[lastLive] == null) {
            lastLive--;
        }
        if (lastLive == slot) {
            slots[slot] = content;
            return true;
        }
        Shape reordered = shape.withLast(slot);
        if (reordered != null) {
            System.arraycopy(slots, slot + 1, slots, slot, last - slot);
            slots[last] = content;
            shape = reordered;
        }
        return reordered != null;
    }

    /** Moves the live slots to a new private shape, with room to grow. */
    @NotInlined
    final void rebuild(int leastCapacity) {
        beforeChange();
        Shape old = shape;
        LuaValue[] oldSlots = slots;
        int live = 0;
        for (int slot = 0; slot < old.count; slot++) {
            live += oldSlots[slot] == null ? 0 : 1;
        }
        if (live >= MOST_ITEMS / 2) {
            throw new Failure("table overflow");
        }
        int capacity = Math.max(leastCapacity, Math.max(4, Integer.highestOneBit(live + live / 2) * 2));
        accountant().noteAllocation((long) capacity * (Sizes.ITEM + Sizes.KEY));
        LuaValue[] newSlots = liveOnes(oldSlots, live, capacity);
        shape = old.rebuilt(liveOnes(old.keys, live, capacity), live);
        slots = newSlots;
    }

    /** Takes a private shape in which every slot, live or not, keeps its number, as an iteration needs. */
    final void unshare() {
        if (shape.shared) {
            beforeChange();
            accountant().noteAllocation(Sizes.TABLE + (long) shape.count * Sizes.KEY);
            shape = shape.rebuilt(Arrays.copyOf(shape.keys, slots.length), shape.count);
        }
    }

    /** Those of the keys or contents whose slots are live. */
    private LuaValue[] liveOnes(LuaValue[] bySlot, int live, int capacity) {
        LuaValue[] kept = new LuaValue[capacity];
        if (live == shape.count) {
            System.arraycopy(bySlot, 0, kept, 0, live);
            return kept;
        }
        for (int slot = 0, count = 0; count < live; slot++) {
            if (slots[slot] != null) {
                kept[count++] = bySlot[slot];
            }
        }
        return kept;
    }

    /** Records the slot whose key an iteration has just given. */
    final void rememberVisitedSlot(int slot) {
        // This is kept in a field of LuaJ's that is otherwise unused. A table fills its 56 bytes exactly, so a field of
        // our own would make it 64.
        hashEntries = visitOffset() + slot;
    }

    final void forgetVisitedSlot() {
        hashEntries = 0;
    }

    /** The slot that an iteration is visiting, or else a number that is out of range. */
    private int visitedSlot() {
        return hashEntries == 0 ? -1 : hashEntries - visitOffset();
    }

    /**
     * What is added to the visited slot as it is stored. It changes by a large amount with each call from the host, so
     * a slot remembered in an earlier call reads as out of range. A save therefore need not record it.
     */
    private int visitOffset() {
        return shape.tree.hostCalls * Shape.GOLDEN_RATIO + 1;
    }

    final boolean isBeingVisited(int slot) {
        return slot >= 0 && slot == visitedSlot();
    }
}
