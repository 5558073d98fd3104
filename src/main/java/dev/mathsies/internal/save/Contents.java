package dev.mathsies.internal.save;

import dev.mathsies.internal.value.MultiValue;
import dev.mathsies.internal.value.Num;
import dev.mathsies.internal.value.table.LuaJitLayout;
import dev.mathsies.internal.value.table.Table;
import dev.mathsies.internal.value.table.Tables;
import java.util.AbstractList;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.luaj.vm2.LuaString;
import org.luaj.vm2.LuaTable;
import org.luaj.vm2.LuaValue;

/** All that decides how a table behaves: its array part, with nil for a hole, its other keys in order, its metatable. */
final class Contents {
    /** A table with more keys is taken for a map, and kept out of the shapes that records share. */
    private static final int MOST_RECORD_FIELDS = 32;

    List<LuaValue> items = new ArrayList<>();
    final List<LuaValue> keys = new ArrayList<>();
    final List<LuaValue> values = new ArrayList<>();

    @Nullable
    LuaTable metatable;

    /** What decides the length, if the table is a list with holes. */
    @Nullable
    LuaJitLayout layout;

    static Contents of(LuaTable table) {
        Contents contents = new Contents();
        contents.metatable = Tables.metatable(table);
        if (table instanceof Table ours) {
            contents.copy(ours);
        } else {
            contents.copyStock(table);
        }
        return contents;
    }

    /** Reads the slots directly, since iterating charges steps, and taking a checksum must not change a run. */
    private void copy(Table table) {
        layout = table.layout();
        // A view, as boxing all of a packed list at once would take several times its memory.
        items = new AbstractList<>() {
            @Override
            public LuaValue get(int at) {
                return Objects.requireNonNullElse(table.itemAt(at + 1), LuaValue.NIL);
            }

            @Override
            public int size() {
                return table.lastItem();
            }
        };
        for (int slot = 0; slot < table.shape.size(); slot++) {
            if (table.slots[slot] != null) {
                put(table.keyAt(~slot), table.valueAt(~slot));
            }
        }
    }

    private void copyStock(LuaTable table) {
        while (Tables.lookup(table, items.size() + 1) != LuaValue.NIL) {
            items.add(Tables.lookup(table, items.size() + 1));
        }
        LuaValue entry = Tables.next(table, LuaValue.NIL);
        for (; MultiValue.first(entry) != LuaValue.NIL; entry = Tables.next(table, MultiValue.first(entry))) {
            if (!isIndex(MultiValue.first(entry), items.size())) {
                put(MultiValue.first(entry), MultiValue.at(entry, 1));
            }
        }
    }

    void put(LuaValue key, LuaValue value) {
        keys.add(key);
        values.add(value);
    }

    private static boolean isIndex(LuaValue key, int length) {
        return key instanceof Num number && number.isint() && number.value >= 1 && number.value <= length;
    }

    /** Replaces the contents of {@code to} with those of {@code from}, and returns {@code to}. */
    static Table transfer(Table from, Table to) {
        Contents contents = of(from);
        to.clear();
        to.metatable = contents.metatable;
        fillItems(to, contents.items.size(), contents.items.iterator()::next);
        for (int at = 0; at < contents.keys.size(); at++) {
            addKey(to, contents.keys.get(at), contents.values.get(at), contents.keys.size());
        }
        to.restoreLayout(contents.layout);
        return to;
    }

    /** Gives an empty table its array part. The last item must not be nil. */
    static void fillItems(Table table, int length, Supplier<LuaValue> items) {
        if (length > 0) {
            table.storeList(length, new LuaValue[] {LuaValue.TRUE});
        }
        for (int index = 1; index <= length; index++) {
            table.store(index, items.get());
        }
    }

    /** Adds a key outside the array part of a table that will have {@code keyCount} such keys in the end. */
    static void addKey(Table table, LuaValue key, LuaValue value, int keyCount) {
        if (isIndex(key, table.lastItem()) || table.lookup(key) != LuaValue.NIL) {
            throw SaveRefusal.damaged("a table has the same key twice");
        }
        if (key instanceof LuaString name && keyCount <= MOST_RECORD_FIELDS) {
            table.storeField(name, value);
        } else {
            table.storeOutsideArray(key, value);
        }
    }
}
