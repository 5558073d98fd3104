package dev.mathsies.internal.ffi;

import dev.mathsies.internal.ffi.type.CBody;
import dev.mathsies.internal.ffi.type.CMember;
import dev.mathsies.internal.ffi.type.CType;
import dev.mathsies.internal.text.Bytes;
import dev.mathsies.internal.userdata.MathType;
import dev.mathsies.internal.userdata.MathValue;
import dev.mathsies.internal.value.journal.Rewindable;
import dev.mathsies.internal.value.table.Table;
import dev.mathsies.internal.value.table.Tables;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.luaj.vm2.LuaValue;

/**
 * The structs of doubles that the original Mathsies declares, standing for the Java-backed values. On its own, a value
 * of such a type is the Java-backed one; inside an array or another struct it is memory like any other.
 */
public final class MathsTypes implements Rewindable {
    private final Ffi ffi;
    private final Map<MathType, CType> types = new EnumMap<>(MathType.class);

    MathsTypes(Ffi ffi) {
        this.ffi = ffi;
    }

    /** Null unless the name is one of the four. */
    public @Nullable CType type(String name) {
        for (MathType kind : MathType.values()) {
            if (kind.luaName().equals(name)) {
                return type(kind);
            }
        }
        return null;
    }

    CType type(MathType kind) {
        CType type = types.get(kind);
        if (type == null) {
            type = ffi.history.during(TypeHistory.Cause.MATHS, List.of(kind.luaName()), () -> declare(kind));
            types.put(kind, type);
        }
        return type;
    }

    private CType declare(MathType kind) {
        List<CMember> fields = new ArrayList<>();
        for (int i = 0; i < kind.fieldCount(); i++) {
            fields.add(CMember.field(Bytes.raw(kind.fieldName(i)), ffi.types.float64, i * Double.BYTES, 0, 0));
        }
        CType type = ffi.types.tagged("struct", kind.luaName());
        CBody body = type.body();
        body.size = fields.size() * Double.BYTES;
        body.alignment = Double.BYTES;
        body.fields = fields;
        body.maths = kind;
        body.name(fields);
        // The other operators go through valueOf.
        Table metatable = ffi.state.newTable();
        metatable.store(LuaValue.LEN, Tables.lookup(ffi.state.mathModules().metatable(kind), LuaValue.LEN));
        ffi.setMetatable(type, metatable);
        return type;
    }

    MemoryBlock copyOf(MathValue value) {
        CType type = type(value.mathType());
        MemoryBlock copy = MemoryBlock.allocate(type, type.size());
        for (int i = 0; i < value.mathType().fieldCount(); i++) {
            Numbers.writeDouble(copy.bytes, i * Double.BYTES, value.field(i));
        }
        return copy;
    }

    /** A Java-backed copy if the value is one of these structs in memory; else the value itself. */
    LuaValue valueOf(LuaValue value) {
        if (value instanceof Addressable data) {
            CBody body = data.type.referent().body;
            if (body != null && body.maths != null) {
                MathValue copy = ffi.state.mathModules().zero(body.maths);
                load(copy, data);
                return copy;
            }
        }
        return value;
    }

    static void load(MathValue value, Addressable source) {
        int count = value.mathType().fieldCount();
        int start = source.block().check(source.offset(), count * Double.BYTES);
        for (int i = 0; i < count; i++) {
            value.setField(i, Numbers.read(Numbers.DOUBLE, source.block().bytes, start + i * Double.BYTES));
        }
    }

    @Override
    public Runnable checkpoint() {
        return Rewindable.checkpointOf(types);
    }
}
