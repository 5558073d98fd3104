package dev.mathsies.internal.ffi;

import dev.mathsies.internal.ffi.type.CMember;
import dev.mathsies.internal.ffi.type.CType;
import dev.mathsies.internal.ffi.type.CType.Kind;
import dev.mathsies.internal.ffi.type.Metatype;
import dev.mathsies.internal.value.Num;
import dev.mathsies.internal.value.record.RecordKind;
import dev.mathsies.internal.value.record.RecordOut;
import dev.mathsies.internal.vm.Cdata;
import dev.mathsies.internal.vm.gc.Marker;
import org.jspecify.annotations.Nullable;
import org.luaj.vm2.LuaString;
import org.luaj.vm2.LuaTable;
import org.luaj.vm2.LuaValue;

/** A ctype: what {@code ffi.typeof} gives. Calling it makes a value. */
final class TypeValue extends CValue {
    private static final int BYTES = 24;

    TypeValue(CType type) {
        super(type);
    }

    @Override
    public boolean isType() {
        return true;
    }

    @Override
    public @Nullable LuaTable metatype() {
        Metatype metatype = type.subject.metatype;
        return metatype == null ? null : metatype.forCtype();
    }

    @Override
    public @Nullable LuaValue read(LuaValue key) {
        CType struct = type.subject;
        CMember member = struct.kind == Kind.STRUCT && key instanceof LuaString name
                ? struct.body().member(name)
                : null;
        return member != null && member.isConstant ? new Num((double) member.value) : null;
    }

    @Override
    public boolean write(LuaValue key, LuaValue value) {
        if (read(key) != null) {
            throw Failures.constantLocation();
        }
        return false;
    }

    @Override
    public LuaValue callHandler() {
        Metatype metatype = type.subject.metatype;
        return metatype == null ? NIL : metatype.constructor();
    }

    @Override
    public LuaValue construct(LuaValue[] args) {
        return Construction.create(type, args, 0);
    }

    @Override
    public @Nullable Cdata construct(int count, double x, double y, double z, double w) {
        return callHandler() == NIL ? Construction.fromNumbers(type, count, x, y, z, w) : null;
    }

    @Override
    public LuaValue numberValue() {
        return Num.of(type.id);
    }

    @Override
    public String describe() {
        return "ctype<" + type + ">";
    }

    @Override
    public void trace(Marker marker) {
        marker.count(BYTES);
    }

    @Override
    public RecordKind recordKind() {
        return RecordKind.C_TYPE;
    }

    @Override
    public void write(RecordOut out) {
        out.label("<ctype>").whole(type.id);
    }
}
