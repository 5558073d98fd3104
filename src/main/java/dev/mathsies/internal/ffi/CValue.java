package dev.mathsies.internal.ffi;

import dev.mathsies.internal.ffi.type.CType;
import dev.mathsies.internal.ffi.type.CType.Kind;
import dev.mathsies.internal.ffi.type.Metatype;
import dev.mathsies.internal.text.Bytes;
import dev.mathsies.internal.value.Failure;
import dev.mathsies.internal.value.record.Recordable;
import dev.mathsies.internal.vm.Cdata;
import dev.mathsies.internal.vm.ops.Ops;
import org.jspecify.annotations.Nullable;
import org.luaj.vm2.LuaString;
import org.luaj.vm2.LuaTable;
import org.luaj.vm2.LuaValue;

/** Whatever Lua calls cdata. The defaults suit a value that is no number and has no parts. */
abstract sealed class CValue extends Cdata implements Recordable permits Scalar, Addressable, TypeValue {
    final CType type;

    CValue(CType type) {
        this.type = type;
    }

    /** What errors call a value: its C type if it has one. */
    static String nameOf(LuaValue value) {
        if (value instanceof TypeValue) {
            return "ctype";
        }
        return value instanceof CValue data ? Failures.name(data.type.referent()) : Ops.typeName(value);
    }

    @Override
    public @Nullable LuaTable metatype() {
        Metatype metatype = type.subject.metatype;
        return metatype == null ? null : metatype.table;
    }

    @Override
    public @Nullable LuaValue read(LuaValue key) {
        return null;
    }

    @Override
    public boolean write(LuaValue key, LuaValue value) {
        return false;
    }

    @Override
    public final Failure unknownKey(LuaValue key) {
        CType indexed = type.subject.kind == Kind.STRUCT ? type.subject : type.referent();
        if (key instanceof LuaString name) {
            type.ffi.work(name.m_length);
            return new Failure(Failures.noMember(indexed, Bytes.raw(name)));
        }
        String what = this instanceof TypeValue ? "ctype" : Failures.name(indexed);
        return new Failure("'" + what + "' cannot be indexed with '" + nameOf(key) + "'");
    }

    @Override
    public LuaValue callHandler() {
        return type.ffi.state.metatables.metamethod(this, CALL);
    }

    @Override
    public final LuaValue iterationHandler(String function) {
        LuaValue handler = type.ffi.state.metatables.metamethod(this, Bytes.ofRaw("__" + function));
        if (handler == NIL) {
            throw new Failure("'" + nameOf(this) + "' has no '__" + function + "' metamethod");
        }
        return handler;
    }

    @Override
    public LuaValue construct(LuaValue[] args) {
        if (type.subject.kind == Kind.FUNCTION) {
            CFunction function = this instanceof Pointer pointer && pointer.offset() == 0
                    ? pointer.block().function()
                    : null;
            if (function != null) {
                return function.call(args);
            }
            throw Failures.noNativeCode("call '" + type + "'");
        }
        throw new Failure("'" + type + "' is not callable");
    }

    @Override
    public boolean isInteger() {
        return false;
    }

    @Override
    public boolean isUnsigned64() {
        return false;
    }

    @Override
    public long bits() {
        return 0;
    }
}
