package dev.mathsies.internal.vm;

import dev.mathsies.internal.code.Op;
import dev.mathsies.internal.value.Failure;
import dev.mathsies.internal.value.journal.Rewindable;
import dev.mathsies.internal.vm.gc.Traceable;
import org.jspecify.annotations.Nullable;
import org.luaj.vm2.LuaValue;

/** What the engine needs of the {@code ffi} module beyond single values. Any method may throw a {@link Failure}. */
public interface CdataSupport extends CdataBytes, Traceable, Rewindable {
    int SIGNED = 0;
    int UNSIGNED = 1;
    int IMAGINARY = 2;

    /** A 64-bit integer, or an imaginary number whose bits are a double's. */
    Cdata literal(long bits, int kind);

    /** An {@code int64_t} that is the same object whenever it is asked for with the same value. */
    Cdata interned(long value);

    /**
     * C's own meaning of an arithmetic instruction or a comparison with a {@link Cdata} on either side, or null if it
     * has none and a metamethod must be tried. A unary operator gets its operand twice.
     */
    @Nullable
    LuaValue operate(Op op, LuaValue a, LuaValue b);

    /** The error for an operator, {@code ..} and {@code #} included, that no metamethod took either. */
    Failure unsupported(Op op, LuaValue a, LuaValue b);

    /** A new struct, or null if no type has been declared with that name and those fields. */
    @Nullable
    Cdata fromNumberStruct(NumberStruct struct);
}
