package dev.mathsies.save;

import dev.mathsies.value.Num;
import dev.mathsies.value.Table;
import dev.mathsies.value.Tables;
import dev.mathsies.value.Values;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.luaj.vm2.LuaString;
import org.luaj.vm2.LuaTable;
import org.luaj.vm2.LuaValue;

/** All that decides how a table behaves: its array part, with nil for a hole, its other keys in order, its metatable. */
final class Contents {
    /** A table with more keys is taken for a map, and kept out of the shapes that records share. */
    private static final int MOST_RECORD_FIELDS = 32;

    final List<LuaValue> items = new ArrayList<>();
    final List<LuaValue> keys = new ArrayList<>();
    final List<LuaValue> values = new ArrayList<>();

    @Nullable
    LuaTable metatable;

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
        for (int index = 1; index <= table.border(); index++) {
            LuaValue item = table.itemAt(index);
            items.add(item == null ? LuaValue.NIL : item);
        }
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
        for (; Values.first(entry) != LuaValue.NIL; entry = Tables.next(table, Values.first(entry))) {
            if (!isItemKey(Values.first(entry))) {
                put(Values.first(entry), Values.at(entry, 1));
            }
        }
    }

    void put(LuaValue key, LuaValue value) {
        keys.add(key);
        values.add(value);
    }

    boolean isItemKey(LuaValue key) {
        return key instanceof Num number && number.isint() && number.value >= 1 && number.value <= items.size();
    }

    /** Replaces whatever a table holds. */
    void storeIn(Table table) {
        table.clear();
        table.metatable = metatable;
        table.storeList(1, items.toArray(LuaValue.NOVALS));
        for (int at = 0; at < keys.size(); at++) {
            LuaValue key = keys.get(at);
            if (isItemKey(key) || table.lookup(key) != LuaValue.NIL) {
                throw Refusal.damaged("a table has the same key twice");
            }
            if (key instanceof LuaString name && keys.size() <= MOST_RECORD_FIELDS) {
                table.storeField(name, values.get(at));
            } else {
                table.storeOutsideArray(key, values.get(at));
            }
        }
    }
}
