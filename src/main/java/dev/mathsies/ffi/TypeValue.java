package dev.mathsies.ffi;

import dev.mathsies.ffi.CType.Kind;
import dev.mathsies.value.Bytes;
import dev.mathsies.value.Num;
import dev.mathsies.value.Tables;
import dev.mathsies.vm.Cdata;
import dev.mathsies.vm.Tracer;
import org.jspecify.annotations.Nullable;
import org.luaj.vm2.LuaString;
import org.luaj.vm2.LuaTable;
import org.luaj.vm2.LuaValue;

/** A ctype: what {@code ffi.typeof} gives. Calling it makes a value. */
final class TypeValue extends CValue {
    private static final int BYTES = 24;
    private static final LuaString NEW = Bytes.ofRaw("__new");

    TypeValue(CType type) {
        super(type);
    }

    @Override
    public boolean isType() {
        return true;
    }

    /** Only indexing reaches a ctype's metatable: the other metamethods are for its values. */
    @Override
    public @Nullable LuaTable metatype() {
        CType owner = subject().plain;
        if (owner.metatable != null && owner.ctypeMetatable != null) {
            // Brought up to date each time, since scripts do fill a metatable in after ffi.metatype.
            owner.ctypeMetatable.storeField(INDEX, Tables.lookup(owner.metatable, INDEX));
            owner.ctypeMetatable.storeField(NEWINDEX, Tables.lookup(owner.metatable, NEWINDEX));
        }
        return owner.ctypeMetatable;
    }

    @Override
    public @Nullable LuaValue read(LuaValue key) {
        CType struct = subject();
        Member member = struct.kind == Kind.STRUCT && key instanceof LuaString name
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
        LuaTable metatable = subject().plain.metatable;
        return metatable == null ? NIL : Tables.lookup(metatable, NEW);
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
    public void trace(Tracer tracer) {
        tracer.count(BYTES);
    }
}
