package dev.mathsies.internal.value.table;

import dev.mathsies.internal.NotInlined;
import dev.mathsies.internal.value.Num;
import java.util.BitSet;
import org.luaj.vm2.LuaString;
import org.luaj.vm2.LuaValue;

/**
 * Gives a list with holes the length that it has in LuaJIT, by keeping a {@link LuaJitLayout} in step with it.
 *
 * <p>A table gets a layout when a constructor leaves holes in it, or when a list without holes gets an item a little
 * way past its end. It loses the layout when its last hole goes, or when it proves to be no list. A table without one
 * has the length of its array part, which is always a border.
 *
 * <p>Setting an item of a whole list to nil gives it no layout. LuaJIT's answer then depends on how that list was built,
 * which every list would have to remember and every save to carry.
 */
@NotInlined
final class Borders {
    /** A table whose first key past the end is further away than this is taken for a map. */
    private static final int LONGEST_GAP = 64;

    /** Keys that double would make a few entries a list of millions, for a host to loop over. */
    private static final int MOST_LENGTH_PER_KEY = 16;

    private static final int TOO_MANY_FIELDS = LuaJitLayout.MOST_NODES + 1;
    private static final int INDICES_PER_UNIT = 8;

    private Borders() {}

    /** The border that LuaJIT's search finds. */
    @NotInlined
    static int search(Table table, LuaJitLayout layout) {
        long longest = LONGEST_GAP + (long) MOST_LENGTH_PER_KEY * (table.length + table.shape.indexKeys);
        int present = 0;
        int absent = layout.arraySize() - 1;
        if (absent <= 0 || !table.lacks(absent)) {
            present = Math.max(0, absent);
            for (absent = present + 1; !table.lacks(absent); absent *= 2) {
                present = absent;
                if (present > LuaJitLayout.LAST_INDEX) {
                    return table.length;
                }
            }
        }
        while (absent - present > 1) {
            int middle = (present + absent) >>> 1;
            if (table.lacks(middle)) {
                absent = middle;
            } else {
                present = middle;
            }
        }
        return present <= longest ? present : table.length;
    }

    /** Follows a store that is about to be made, in a table that has a layout or is to get an item past its end. */
    static void beforeStore(Table table, int index, boolean present) {
        if (table.layout() == null && table.isWholeList() && index - table.length <= LONGEST_GAP) {
            assumeFilledInOrder(table, index);
        }
        follow(table, index, present);
    }

    /** Gives a list the layout that appending its items, and then nils up to an index, would have left. */
    private static void assumeFilledInOrder(Table table, int index) {
        int fields = countFields(table);
        if (fields == TOO_MANY_FIELDS) {
            return;
        }
        int items = LuaJitLayout.roomFor(table.lacks(0) ? table.length : Math.max(1, table.length));
        LuaJitLayout layout = new LuaJitLayout(items == 0 ? 0 : items + 1, fields);
        layout.holdFields(fields);
        attach(table, layout);
        // Beside fields, nils would take nodes by chance, so there the gap is taken to have been skipped.
        for (int skipped = table.length + 1; fields == 0 && skipped < index; skipped++) {
            follow(table, skipped, false);
        }
    }

    /** Gives a table the layout that its constructor has in LuaJIT, if it has holes. */
    @NotInlined
    static void afterConstructor(Table table, int sizes, int lastIndex) {
        LuaJitLayout layout = LuaJitLayout.ofSizes(sizes, lastIndex);
        attach(table, layout);
        for (int index = Math.max(1, layout.arraySize()); index <= table.length && table.layout() != null; index++) {
            if (!table.lacks(index)) {
                follow(table, index, true);
            }
        }
        boolean startsNear = table.length > 0;
        for (int slot = 0; slot < table.shape.count && table.layout() != null; slot++) {
            if (table.slots[slot] != null && isIndex(table.shape.keys[slot])) {
                int index = table.shape.keys[slot].toint();
                startsNear |= index <= LONGEST_GAP;
                follow(table, index, true);
            }
        }
        if (!startsNear) {
            table.setLayout(null);
        }
        afterNewField(table);
    }

    /** Follows a key, other than an index, that has just been added to the slots. */
    @NotInlined
    static void afterNewField(Table table) {
        LuaJitLayout layout = table.layout();
        if (layout != null && !layout.holdFields(countFields(table))) {
            rehash(table, layout, LuaJitLayout.FIELD);
        }
    }

    private static void attach(Table table, LuaJitLayout layout) {
        table.accountant().noteAllocation(layout.ownSize());
        table.setLayout(layout);
    }

    private static void follow(Table table, int index, boolean present) {
        LuaJitLayout layout = table.layout();
        if (layout == null || index < 0 || index > LuaJitLayout.LAST_INDEX) {
            return;
        }
        if (!layout.store(index, present) && rehash(table, layout, index)) {
            layout.store(index, present);
        }
    }

    private static boolean rehash(Table table, LuaJitLayout layout, int newIndex) {
        boolean follows = layout.rehash(indicesBelow(table, layout.arraySize()), newIndex, countFields(table));
        if (!follows) {
            table.setLayout(null);
        }
        return follows;
    }

    private static BitSet indicesBelow(Table table, int end) {
        BitSet indices = new BitSet();
        int items = Math.min(table.length, end - 1);
        for (int index = 1; index <= items; index++) {
            indices.set(index, !table.isHole(index - 1));
        }
        for (int slot = 0; slot < table.shape.count; slot++) {
            if (table.slots[slot] != null && isIndex(table.shape.keys[slot]) && table.shape.keys[slot].toint() < end) {
                indices.set(table.shape.keys[slot].toint());
            }
        }
        table.accountant().noteWork(indices.length() / INDICES_PER_UNIT);
        return indices;
    }

    /** How many keys are not indices. A list has only names beside its items, so any other key counts as too many. */
    private static int countFields(Table table) {
        int fields = 0;
        int slot = table.shape.firstLive;
        for (; slot < table.shape.count && fields < TOO_MANY_FIELDS; slot++) {
            if (table.slots[slot] != null && !isIndex(table.shape.keys[slot])) {
                fields = table.shape.keys[slot] instanceof LuaString ? fields + 1 : TOO_MANY_FIELDS;
            }
        }
        table.accountant().noteWork(slot / INDICES_PER_UNIT);
        return fields;
    }

    static boolean isIndex(LuaValue key) {
        return key instanceof Num number
                && number.isint()
                && number.value >= 0
                && number.value <= LuaJitLayout.LAST_INDEX;
    }
}
