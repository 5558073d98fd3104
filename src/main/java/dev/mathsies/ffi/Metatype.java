package dev.mathsies.ffi;

import dev.mathsies.value.Bytes;
import dev.mathsies.value.Shape;
import dev.mathsies.value.Table;
import dev.mathsies.value.Tables;
import dev.mathsies.vm.Events;
import org.jspecify.annotations.Nullable;
import org.luaj.vm2.LuaString;
import org.luaj.vm2.LuaTable;
import org.luaj.vm2.LuaValue;

/** The table given to {@code ffi.metatype}. Nothing in it is taken as fixed: scripts do fill one in afterwards. */
final class Metatype {
    private static final LuaString NEW = Bytes.ofRaw("__new");

    final LuaTable table;
    private final Table forCtype;

    // The table's shape, and its number of keys, when it was last seen to have neither __new nor __gc.
    private @Nullable Shape plainShape;
    private int plainSize;

    Metatype(LuaTable table, Table empty) {
        this.table = table;
        this.forCtype = empty;
    }

    /** Only indexing reaches a ctype's metatable: the other metamethods are for its values. */
    LuaTable forCtype() {
        forCtype.storeField(LuaValue.INDEX, Tables.lookup(table, LuaValue.INDEX));
        forCtype.storeField(LuaValue.NEWINDEX, Tables.lookup(table, LuaValue.NEWINDEX));
        return forCtype;
    }

    /** {@code __new}, or nil. */
    LuaValue constructor() {
        return isPlain() ? LuaValue.NIL : Tables.lookup(table, NEW);
    }

    boolean hasFinalizer() {
        return !isPlain() && Tables.lookup(table, Events.GC) != LuaValue.NIL;
    }

    private boolean isPlain() {
        return table instanceof Table ours
                && ((ours.shape == plainShape && ours.shape.size() == plainSize) || notePlain(ours.shape));
    }

    private boolean notePlain(Shape shape) {
        if (shape.find(NEW) >= 0 || shape.find(Events.GC) >= 0) {
            return false;
        }
        plainShape = shape;
        plainSize = shape.size();
        return true;
    }
}
