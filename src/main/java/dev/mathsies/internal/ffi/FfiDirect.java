package dev.mathsies.internal.ffi;

import dev.mathsies.internal.ffi.type.CType;
import dev.mathsies.internal.vm.Builtin;
import dev.mathsies.internal.vm.Cdata;
import dev.mathsies.internal.vm.LuaState;
import org.jspecify.annotations.Nullable;
import org.luaj.vm2.LuaString;
import org.luaj.vm2.LuaValue;

/** The {@linkplain Builtin direct methods} of {@code ffi.new} and {@code ffi.istype}. Null means "call it properly". */
public final class FfiDirect {
    private FfiDirect() {}

    public static @Nullable LuaValue istype(LuaState state, LuaValue ctype, LuaValue value) {
        CType type = known(state, ctype);
        return type == null ? null : LuaValue.valueOf(CConversions.isOfType(value, type));
    }

    public static @Nullable Cdata new_(LuaState state, LuaValue ctype, double x, double y) {
        return create(known(state, ctype), 2, x, y, 0, 0);
    }

    public static @Nullable Cdata new_(LuaState state, LuaValue ctype, double x, double y, double z) {
        return create(known(state, ctype), 3, x, y, z, 0);
    }

    public static @Nullable Cdata new_(LuaState state, LuaValue ctype, double x, double y, double z, double w) {
        return create(known(state, ctype), 4, x, y, z, w);
    }

    private static @Nullable Cdata create(@Nullable CType type, int count, double x, double y, double z, double w) {
        return type == null ? null : Construction.fromNumbers(type, count, x, y, z, w);
    }

    private static @Nullable CType known(LuaState state, LuaValue ctype) {
        if (ctype instanceof LuaString name) {
            return Ffi.of(state).declarations.known(name);
        }
        return ctype instanceof CValue data ? data.type : null;
    }
}
