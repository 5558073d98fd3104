package dev.mathsies.internal.ffi.type;

import dev.mathsies.internal.text.Bytes;
import dev.mathsies.internal.value.table.Shape;
import dev.mathsies.internal.value.table.Table;
import dev.mathsies.internal.value.table.Tables;
import dev.mathsies.internal.vm.ops.Metamethods;
import org.jspecify.annotations.Nullable;
import org.luaj.vm2.LuaString;
import org.luaj.vm2.LuaTable;
import org.luaj.vm2.LuaValue;

/** The table given to {@code ffi.metatype}. Nothing in it is taken as fixed: scripts do fill one in afterwards. */
public final class Metatype {
    private static final LuaString NEW = Bytes.ofRaw("__new");

    public final LuaTable table;
    private final Table forCtype;

    // The table's shape, and its number of keys, when it was last seen to have neither __new nor __gc.
    private @Nullable Shape plainShape;
    private int plainSize;

    public Metatype(LuaTable table, Table empty) {
        this.table = table;
        this.forCtype = empty;
    }

    /** Only indexing reaches a ctype's metatable: the other metamethods are for its values. */
    public LuaTable forCtype() {
        forCtype.storeField(LuaValue.INDEX, Tables.lookup(table, LuaValue.INDEX));
        forCtype.storeField(LuaValue.NEWINDEX, Tables.lookup(table, LuaValue.NEWINDEX));
        return forCtype;
    }

    /** {@code __new}, or nil. */
    public LuaValue constructor() {
        return isPlain() ? LuaValue.NIL : Tables.lookup(table, NEW);
    }

    public boolean hasFinalizer() {
        return !isPlain() && Tables.lookup(table, Metamethods.GC) != LuaValue.NIL;
    }

    private boolean isPlain() {
        return table instanceof Table ours
                && ((ours.shape == plainShape && ours.shape.size() == plainSize) || notePlain(ours.shape));
    }

    private boolean notePlain(Shape shape) {
        if (shape.find(NEW) >= 0 || shape.find(Metamethods.GC) >= 0) {
            return false;
        }
        plainShape = shape.isSettled(shape.size() - 1) ? shape : null;
        plainSize = shape.size();
        return true;
    }
}
