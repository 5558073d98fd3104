package dev.mathsies.internal.value.table;

import dev.mathsies.internal.value.Failure;
import dev.mathsies.internal.value.MultiValue;
import dev.mathsies.internal.value.Num;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.luaj.vm2.LuaString;
import org.luaj.vm2.LuaTable;
import org.luaj.vm2.LuaValue;
import org.luaj.vm2.Varargs;

/**
 * Access without metamethods to either kind of table: the engine's own, or a LuaJ table that a host made. For the
 * second kind it works round LuaJ's bugs.
 */
public final class Tables {
    private Tables() {}

    public static LuaValue lookup(LuaTable table, LuaValue key) {
        return table instanceof Table ours ? ours.lookup(key) : MultiValue.canonical(table.rawget(stockKey(key)));
    }

    public static LuaValue lookup(LuaTable table, int index) {
        return table instanceof Table ours ? ours.lookup(index) : MultiValue.canonical(table.rawget(index));
    }

    public static void store(LuaTable table, LuaValue key, LuaValue value) {
        if (table instanceof Table ours) {
            ours.store(key, value);
        } else {
            storeInStock(table, key, value);
        }
    }

    public static void store(LuaTable table, int index, LuaValue value) {
        if (table instanceof Table ours) {
            ours.store(index, value);
        } else {
            storeInStock(table, Num.of(index), value);
        }
    }

    public static int border(LuaTable table) {
        return table.rawlen();
    }

    /** The length for copying a list out of Lua: as {@link #border}, but it stops at no hole in the array part. */
    public static int extent(LuaTable table) {
        return table instanceof Table ours ? Math.max(ours.border(), ours.lastItem()) : table.rawlen();
    }

    /** The multi-value of the key and value after a key, or nil at the end. */
    public static LuaValue next(LuaTable table, LuaValue key) {
        if (table instanceof Table ours) {
            int cursor = ours.advance(ours.cursorOf(key));
            return cursor == Table.START ? LuaValue.NIL : MultiValue.of(ours.keyAt(cursor), ours.valueAt(cursor));
        }
        return MultiValue.of(MultiValue.fromHost(table.next(stockKey(key))));
    }

    public static @Nullable LuaTable metatable(LuaTable table) {
        return MultiValue.canonical(table.getmetatable()) instanceof LuaTable metatable ? metatable : null;
    }

    private static LuaValue stockKey(LuaValue key) {
        return key instanceof Num number ? LuaValue.valueOf(number.value) : MultiValue.forHost(key);
    }

    private static void storeInStock(LuaTable table, LuaValue key, LuaValue value) {
        if (key == LuaValue.NIL || (key instanceof Num number && Double.isNaN(number.value))) {
            throw new Failure(key == LuaValue.NIL ? "table index is nil" : "table index is NaN");
        }
        LuaValue stockKey = stockKey(key);
        if (value instanceof LuaString && table.rawget(stockKey).type() == LuaValue.TNUMBER) {
            // An entry that holds a number would turn "007" into 7.
            table.rawset(stockKey, LuaValue.TRUE);
        }
        try {
            table.rawset(stockKey, MultiValue.forHost(value));
        } catch (ArrayIndexOutOfBoundsException | ArithmeticException rehashOverRemovedKeys) {
            dropRemovedKeys(table);
            table.rawset(stockKey, MultiValue.forHost(value));
        }
    }

    private static void dropRemovedKeys(LuaTable table) {
        List<LuaValue> entries = new ArrayList<>();
        for (Varargs entry = table.next(LuaValue.NIL); !entry.arg1().isnil(); entry = table.next(entry.arg1())) {
            entries.add(entry.arg1());
            entries.add(entry.arg(2));
        }
        table.presize(0, 0);
        for (int at = 0; at < entries.size(); at += 2) {
            table.rawset(entries.get(at), entries.get(at + 1));
        }
    }
}
