package dev.mathsies.internal.ffi;

import dev.mathsies.internal.ffi.Failures.Unconvertible;
import dev.mathsies.internal.ffi.type.CType;
import dev.mathsies.internal.ffi.type.CType.Kind;
import dev.mathsies.internal.value.Failure;
import dev.mathsies.internal.value.MultiValue;
import dev.mathsies.internal.vm.error.ArgumentError;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.luaj.vm2.LuaValue;

/** A function of the C library, with the prototype that a script declared for it. */
record CFunction(String name, Body body, CType result, List<CType> parameters) {
    private static final int WORK_PER_CALL = 16;

    /** Gives a Lua number, a {@link Scalar} or a {@link Pointer}, which is then cast to the declared result. */
    interface Body {
        LuaValue run(CCall call);
    }

    /** Null unless the function is one that needs no native code. */
    static @Nullable Body find(String name) {
        Body body = CMemory.find(name);
        body = body != null ? body : CStrings.find(name);
        body = body != null ? body : CNumerals.find(name);
        return body != null ? body : CMaths.find(name);
    }

    LuaValue call(LuaValue[] args) {
        if (args.length != parameters.size()) {
            throw new Failure("wrong number of arguments for function call");
        }
        result.ffi.work(WORK_PER_CALL + args.length);
        CValue[] converted = new CValue[args.length];
        for (int i = 0; i < args.length; i++) {
            try {
                converted[i] = Construction.convert(parameters.get(i), args[i], false);
            } catch (Unconvertible failure) {
                throw new ArgumentError(i + 1, failure.problem);
            }
        }
        LuaValue outcome = body.run(new CCall(result.ffi, converted));
        if (result.kind == Kind.VOID) {
            return MultiValue.EMPTY;
        }
        CValue value = Construction.convert(result.plain, outcome, true);
        if (value instanceof Scalar scalar && result.kind == Kind.BOOL) {
            return LuaValue.valueOf(scalar.raw != 0);
        }
        return result.format == Numbers.NONE ? value : value.numberValue();
    }
}
