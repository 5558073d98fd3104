package dev.mathsies.internal.lib.base;

import dev.mathsies.internal.text.Bytes;
import dev.mathsies.internal.value.table.Table;
import dev.mathsies.internal.value.table.Tables;
import dev.mathsies.internal.vm.Builtin;
import dev.mathsies.internal.vm.Cdata;
import dev.mathsies.internal.vm.LuaState;
import dev.mathsies.internal.vm.ops.Ops;
import dev.mathsies.internal.vm.ops.TypeNames;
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
        LuaTable metatable = state.metatables.of(value);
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
