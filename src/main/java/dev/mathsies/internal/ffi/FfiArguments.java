package dev.mathsies.internal.ffi;

import dev.mathsies.internal.ffi.Failures.Unconvertible;
import dev.mathsies.internal.ffi.type.CType;
import dev.mathsies.internal.text.Bytes;
import dev.mathsies.internal.userdata.MathValue;
import dev.mathsies.internal.value.Num;
import dev.mathsies.internal.vm.Args;
import dev.mathsies.internal.vm.error.ArgumentError;
import java.util.ArrayList;
import java.util.List;
import org.luaj.vm2.LuaString;
import org.luaj.vm2.LuaValue;

/** Reads the arguments of the module's functions, which convert by C's rules. Positions count from 1. */
final class FfiArguments {
    private FfiArguments() {}

    /** The first argument: a declaration, a ctype, or a value of the type. */
    static CType type(Ffi ffi, LuaValue[] args) {
        LuaValue given = Args.at(args, 1);
        if (given instanceof CValue data) {
            return data.type;
        }
        if (given instanceof LuaString name) {
            return ffi.declarations.type(name, List.of());
        }
        if (given instanceof MathValue maths) {
            return ffi.maths.type(maths.mathType());
        }
        throw Args.expected(args, 1, "C type");
    }

    /** What follows a declaration, for its {@code $} signs. */
    static List<Object> parameters(Ffi ffi, LuaValue[] args) {
        List<Object> parameters = new ArrayList<>();
        ffi.work(args.length);
        for (int position = 2; position <= args.length; position++) {
            LuaValue given = args[position - 1];
            if (given instanceof LuaString name) {
                ffi.allocate(name.m_length);
                ffi.work(name.m_length);
                parameters.add(Bytes.raw(name));
            } else if (given instanceof Num number) {
                parameters.add(Numbers.toInt32(number.value));
            } else if (given instanceof CValue || given instanceof MathValue) {
                parameters.add(type(ffi, new LuaValue[] {given}));
            } else {
                throw Args.expected(args, position, "type parameter");
            }
        }
        return parameters;
    }

    static int integer(Ffi ffi, LuaValue[] args, int position) {
        return integer(ffi, args, position - 1, position);
    }

    /** The argument at a 0-based index, which errors give another position. */
    static int integer(Ffi ffi, LuaValue[] args, int index, int position) {
        if (index >= args.length) {
            throw new ArgumentError(position, "value expected");
        }
        try {
            return (int) CConversions.toRaw(ffi.types.int32, args[index], false);
        } catch (Unconvertible failure) {
            throw new ArgumentError(position, failure.problem);
        }
    }

    static Pointer pointer(CType type, LuaValue[] args, int position) {
        try {
            return CConversions.toPointer(type, Args.any(args, position), false);
        } catch (Unconvertible failure) {
            throw new ArgumentError(position, failure.problem);
        }
    }

    /** A count of bytes to be accessed at a place. */
    static int length(Addressable place, LuaValue[] args, int position) {
        int length = integer(place.type.ffi, args, position);
        if (length < 0) {
            throw place.block().outside(place.offset(), Integer.toUnsignedLong(length));
        }
        return length;
    }
}
