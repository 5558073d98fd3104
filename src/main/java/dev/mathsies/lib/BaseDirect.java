package dev.mathsies.lib;

import dev.mathsies.value.Bytes;
import dev.mathsies.value.Table;
import dev.mathsies.value.Tables;
import dev.mathsies.vm.Builtin;
import dev.mathsies.vm.Cdata;
import dev.mathsies.vm.LuaState;
import dev.mathsies.vm.Ops;
import dev.mathsies.vm.TypeNames;
import org.jspecify.annotations.Nullable;
import org.luaj.vm2.LuaString;
import org.luaj.vm2.LuaTable;
import org.luaj.vm2.LuaValue;

/** The direct methods of the global functions: see {@link Builtin}. */
public final class BaseDirect {
    /** What LuaJIT shows as the metatable of any cdata. */
    private static final LuaString FFI = Bytes.ofRaw("ffi");

    private BaseDirect() {}

    public static LuaString type(LuaValue value) {
        return TypeNames.of(value);
    }

    public static LuaValue getmetatable(LuaState state, LuaValue value) {
        if (value instanceof Cdata) {
            return FFI;
        }
        LuaTable metatable = state.metatableOf(value);
        if (metatable == null) {
            return LuaValue.NIL;
        }
        LuaValue shown = Tables.lookup(metatable, LuaValue.METATABLE);
        return shown != LuaValue.NIL ? shown : metatable;
    }

    public static @Nullable Table setmetatable(Table table, Table metatable) {
        if (table.metatable != null) {
            return null;
        }
        table.metatable = metatable;
        return table;
    }

    public static boolean rawequal(LuaValue a, LuaValue b) {
        return Ops.rawEqual(a, b);
    }

    public static LuaValue rawget(Table table, LuaValue key) {
        return table.lookup(key);
    }

    public static double tonumber(double number) {
        return number;
    }

    public static LuaString tostring(LuaString string) {
        return string;
    }
}
