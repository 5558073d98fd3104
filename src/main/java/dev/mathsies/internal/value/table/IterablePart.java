package dev.mathsies.internal.value.table;

import dev.mathsies.internal.NotInlined;
import dev.mathsies.internal.value.Failure;
import dev.mathsies.internal.value.MutableNumber;
import dev.mathsies.internal.value.Num;
import java.util.ArrayList;
import java.util.List;
import org.luaj.vm2.LuaValue;

/**
 * The part of a {@link Table} that goes through its entries.
 *
 * <p>Iteration goes through the array part and then in order of insertion. A key that was removed and set again counts
 * as new, unless it is the key that an iteration is visiting. Which part holds a key never depends on capacities or
 * hashes, so the order depends only on what the script did.
 */
public abstract class IterablePart extends SlotPart {
    /** The cursor that starts an iteration. */
    public static final int START = 0;

    /** A run of holes that is longer than this is remembered. */
    private static final int SHORT_RUN = 64;

    IterablePart(Shape shape, LuaValue[] slots) {
        super(shape, slots);
    }

    /**
     * The cursor of the entry after a cursor's, or {@link #START} at the end. A cursor is an array index, or the
     * complement of a slot.
     */
    public final int advance(int cursor) {
        return holes == 0 && cursor >= 0 && cursor < length ? cursor + 1 : seek(cursor);
    }

    @NotInlined
    private int seek(int cursor) {
        int slot = ~cursor + 1;
        if (cursor == START && holes > SHORT_RUN) {
            return firstAmongHoles();
        }
        if (cursor >= 0) {
            for (int at = cursor; at < length; at++) {
                if (holes == 0 || !isHole(at)) {
                    accountant().noteWork(at - cursor);
                    return at + 1;
                }
            }
            slot = shape.firstLive;
        }
        int from = slot;
        while (slot < shape.count && slots[slot] == null) {
            slot++;
        }
        if (slot != from && !shape.shared) {
            accountant().noteWork(slot - from);
            if (cursor >= 0) {
                beforeHeader();
                shape.firstLive = slot;
            }
        }
        if (slot >= shape.count) {
            forgetVisitedSlot();
            return START;
        }
        rememberVisitedSlot(slot);
        return ~slot;
    }

    /** Remembers a long run of holes, so that emptying a list from its front with {@code next} is not quadratic. */
    @NotInlined
    private int firstAmongHoles() {
        int at = shape.firstItem;
        while (isHole(at)) {
            at++;
        }
        accountant().noteWork(at - shape.firstItem);
        if (at > SHORT_RUN) {
            beforeHeader();
            unshare();
            shape.firstItem = at;
        }
        return at + 1;
    }

    public final LuaValue keyAt(int cursor) {
        return cursor > 0 ? Num.of(cursor) : shape.keys[~cursor];
    }

    /** The value at an index within the array part, or at the complement of a slot. */
    public final LuaValue valueAt(int cursor) {
        LuaValue content = cursor > 0 ? itemAt(cursor) : slots[~cursor];
        return content == null ? NIL : MutableNumber.unwrap(content);
    }

    /** The cursor of a key, which may have been removed since the iteration gave it. */
    public final int cursorOf(LuaValue key) {
        if (key == NIL) {
            return START;
        }
        int index = key instanceof Num number && (int) number.value == number.value ? (int) number.value : 0;
        if (index > 0 && index <= length) {
            return index;
        }
        int slot = shape.find(key);
        if (slot >= 0) {
            return ~slot;
        }
        if (index > 0 && index <= capacity()) {
            return index;
        }
        throw new Failure("invalid key to 'next'");
    }

    /** The keys outside the array part, in order. Unlike an iteration, this charges and changes nothing. */
    public final List<LuaValue> slotKeys() {
        List<LuaValue> keys = new ArrayList<>();
        for (int slot = 0; slot < shape.count; slot++) {
            if (slots[slot] != null) {
                keys.add(shape.keys[slot]);
            }
        }
        return keys;
    }
}
