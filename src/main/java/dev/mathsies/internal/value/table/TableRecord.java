package dev.mathsies.internal.value.table;

import dev.mathsies.internal.value.MutableNumber;
import dev.mathsies.internal.value.Num;
import dev.mathsies.internal.value.Sizes;
import dev.mathsies.internal.value.record.RecordIn;
import dev.mathsies.internal.value.record.RecordOut;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.luaj.vm2.LuaString;
import org.luaj.vm2.LuaTable;
import org.luaj.vm2.LuaValue;

/**
 * The stored form of a table. Its values are the metatable, the length, the items and the other entries. Its details
 * are the capacities and the empty slots, so that it is charged as before, and a loop's cursor keeps its meaning.
 */
public final class TableRecord {
    private TableRecord() {}

    public static void write(Table table, RecordOut out) {
        Shape shape = table.shape;
        out.value(table.metatable);
        out.whole(table.border());
        out.whole(table.length);
        for (int index = 1; index <= table.length; index++) {
            out.value(table.itemAt(index));
        }
        int live = 0;
        for (int slot = 0; slot < shape.count; slot++) {
            if (table.slots[slot] != null) {
                out.value(shape.keys[slot]);
                out.value(table.valueIn(slot));
                live++;
            }
        }
        out.details();
        out.flag(table.isPacked());
        out.whole(table.capacity());
        out.flag(shape.shared);
        out.whole(table.slots.length);
        out.whole(shape.firstLive);
        out.whole(shape.firstItem);
        writeLayout(table.layout(), out);
        for (int slot = 0; live < shape.count && slot < shape.count; slot++) {
            if (table.slots[slot] == null) {
                out.whole(slot);
                out.weakValue(shape.keys[slot]);
            }
        }
    }

    private static void writeLayout(@Nullable LuaJitLayout layout, RecordOut out) {
        out.flag(layout != null);
        if (layout != null) {
            out.whole(layout.arraySize());
            out.whole(layout.nodeCount());
            for (int node = 0; node < layout.nodeCount(); node++) {
                out.whole(layout.keyAt(node));
            }
            out.whole(layout.liveNodes());
            out.whole(layout.rehashes());
        }
    }

    /** Replaces all that a table holds. */
    public static void read(Table table, RecordIn in) {
        table.beforeChange();
        table.metatable = in.optional(LuaTable.class);
        in.whole();
        LuaValue[] items = new LuaValue[in.count()];
        for (int at = 0; at < items.length; at++) {
            items[at] = in.value();
        }
        List<LuaValue> entries = new ArrayList<>();
        while (in.hasMore()) {
            entries.add(in.value());
            entries.add(in.value());
        }
        in.details();
        readItems(table, items, in);
        boolean shared = in.flag() && !table.shape.watched;
        int capacity = in.whole(0, ArrayPart.MOST_ITEMS);
        in.charge(Sizes.TABLE + (long) capacity * (shared ? Sizes.REFERENCE : Sizes.KEY));
        int firstLive = in.whole(0, capacity);
        int firstItem = in.whole(0, ArrayPart.MOST_ITEMS);
        table.setLayout(in.flag() ? readLayout(in) : null);
        table.slots = capacity == 0 ? LuaValue.NOVALS : new LuaValue[capacity];
        List<@Nullable LuaValue> keys = readSlots(table, entries, in);
        table.shape = shared ? sharedShape(table.shape.tree, keys, in) : privateShape(table, keys, in);
        table.forgetVisitedSlot();
        for (int slot = 0; slot < firstLive; slot++) {
            in.check(table.slots[slot] == null && slot < keys.size());
        }
        for (int at = 0; at < Math.min(firstItem, table.length); at++) {
            in.check(table.isHole(at));
        }
        if (!shared) {
            table.shape.firstLive = firstLive;
            table.shape.firstItem = Math.min(firstItem, table.length);
        }
    }

    private static void readItems(Table table, LuaValue[] items, RecordIn in) {
        boolean packed = in.flag();
        int capacity = in.whole(Math.max(items.length, packed ? 1 : 0), ArrayPart.MOST_ITEMS);
        in.charge((long) capacity * (packed ? Double.BYTES : Sizes.REFERENCE));
        in.check(items.length == 0 || items[items.length - 1] != LuaValue.NIL);
        table.dropItems();
        if (packed) {
            table.numbers = NanBoxing.grow(table.numbers, capacity);
        } else if (capacity > 0) {
            table.setArrays(new LuaValue[capacity], table.numbers);
        }
        table.length = items.length;
        for (int at = 0; at < items.length; at++) {
            if (items[at] == LuaValue.NIL) {
                table.holes++;
            } else if (packed) {
                in.check(NanBoxing.accepts(items[at]));
                table.numbers[at] = table.pack(items[at]);
            } else {
                table.references()[at] = items[at];
            }
        }
    }

    /** Fills the slots, and gives the key of each. */
    private static List<@Nullable LuaValue> readSlots(Table table, List<LuaValue> entries, RecordIn in) {
        List<@Nullable LuaValue> keys = new ArrayList<>();
        int next = 0;
        while (in.hasMore() || next < entries.size()) {
            int empty = in.hasMore() ? in.whole(keys.size(), table.slots.length - 1) : -1;
            for (; keys.size() != empty && next < entries.size(); next += 2) {
                in.check(keys.size() < table.slots.length
                        && entries.get(next) != LuaValue.NIL
                        && entries.get(next + 1) != LuaValue.NIL);
                table.slots[keys.size()] = MutableNumber.wrap(entries.get(next + 1));
                keys.add(entries.get(next));
            }
            if (empty >= 0) {
                in.check(keys.size() == empty);
                LuaValue key = in.value();
                keys.add(key == LuaValue.NIL ? null : key);
            }
        }
        return keys;
    }

    private static Shape sharedShape(ShapeTree tree, List<@Nullable LuaValue> keys, RecordIn in) {
        Shape shape = tree.root;
        for (LuaValue key : keys) {
            shape = widen(shape, key, false, in);
        }
        return shape;
    }

    static Shape widen(Shape shape, @Nullable LuaValue key, boolean computed, RecordIn in) {
        Shape wider = key instanceof LuaString name && shape.find(name) < 0 ? shape.with(name, computed) : null;
        in.check(wider != null);
        return Objects.requireNonNull(wider);
    }

    private static Shape privateShape(Table table, List<@Nullable LuaValue> keys, RecordIn in) {
        Shape shape = table.shape.rebuilt(new LuaValue[table.slots.length], 0);
        shape.indexKeys = 0;
        for (LuaValue key : keys) {
            if (key == null) {
                shape.count++;
                continue;
            }
            in.check(key.isvalidkey() && shape.find(key) < 0);
            if (table.slots[shape.count] != null && key instanceof Num number && number.isint() && number.value > 0) {
                in.check(number.value > table.length);
                shape.indexKeys++;
            }
            shape.add(key);
        }
        shape.settled = shape.count;
        return shape;
    }

    private static LuaJitLayout readLayout(RecordIn in) {
        int arraySize = in.whole(0, LuaJitLayout.LAST_INDEX + 2);
        int[] nodes = new int[in.whole(0, LuaJitLayout.MOST_NODES)];
        in.check(nodes.length == LuaJitLayout.roomFor(nodes.length));
        for (int node = 0; node < nodes.length; node++) {
            nodes[node] = in.whole(LuaJitLayout.FIELD, LuaJitLayout.LAST_INDEX);
        }
        return new LuaJitLayout(arraySize, nodes, in.whole(), in.whole(0, LuaJitLayout.MOST_REHASHES));
    }
}
