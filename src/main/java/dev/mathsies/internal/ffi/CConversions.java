package dev.mathsies.internal.ffi;

import dev.mathsies.internal.ffi.type.CBody;
import dev.mathsies.internal.ffi.type.CMember;
import dev.mathsies.internal.ffi.type.CType;
import dev.mathsies.internal.ffi.type.CType.Kind;
import dev.mathsies.internal.userdata.MathValue;
import dev.mathsies.internal.value.Num;
import org.jspecify.annotations.Nullable;
import org.luaj.vm2.LuaString;
import org.luaj.vm2.LuaValue;

/** Turns Lua values and cdata into C numbers and pointers, by assignment's rules or a cast's looser ones. */
final class CConversions {
    private CConversions() {}

    /** A value of a number type, as a {@link Scalar} holds it. */
    static long toRaw(CType type, LuaValue value, boolean isCast) {
        if (type.size() > Long.BYTES || type.size() == CType.UNKNOWN_SIZE) {
            throw Failures.cannotConvert(value, type);
        }
        if (value instanceof Num number) {
            return fromDouble(type, number.value);
        }
        Scalar scalar = asScalar(value);
        boolean isComplex = value instanceof Addressable data && data.type.referent().kind == Kind.COMPLEX;
        if (scalar != null && !(isComplex && type.kind == Kind.BOOL)) {
            return scalar.type.kind == Kind.FLOAT || type.kind == Kind.FLOAT
                    ? fromDouble(type, scalar.toDouble())
                    : fromInteger(type, scalar.raw);
        }
        if (value.isboolean()) {
            return fromDouble(type, value.toboolean() ? 1 : 0);
        }
        if (type.kind == Kind.ENUM && value instanceof LuaString name) {
            CMember constant = type.body().member(name);
            if (constant != null) {
                return fromInteger(type, constant.value);
            }
        } else if (isCast && type.isInteger()) {
            Pointer pointer = value instanceof LuaString text ? type.ffi.pointerTo(text) : asPointer(type.ffi, value);
            if (pointer != null) {
                return fromInteger(type, pointer.block().exposeAddress() + pointer.offset());
            }
        }
        throw Failures.cannotConvert(value, type);
    }

    private static long fromDouble(CType type, double value) {
        return switch (type.kind) {
            case BOOL -> value != 0 ? 1 : 0;
            case FLOAT -> Double.doubleToRawLongBits(type.size() == Float.BYTES ? (float) value : value);
            default -> Numbers.toInteger(value, type.size(), type.isUnsigned());
        };
    }

    private static long fromInteger(CType type, long value) {
        return type.kind == Kind.BOOL ? (value != 0 ? 1 : 0) : Numbers.narrow(value, type.size(), type.isUnsigned());
    }

    /** The C number that cdata holds or refers to, or null. A ctype is its type's number, as in LuaJIT. */
    static @Nullable Scalar asScalar(LuaValue value) {
        if (value instanceof Scalar scalar) {
            return scalar;
        }
        if (value instanceof TypeValue ctype) {
            return new Scalar(ctype.type.ffi.types.int32, ctype.type.id);
        }
        return value instanceof Addressable located ? located.number() : null;
    }

    /** The pointer that nil, a pointer or an array stands for, or null. */
    static @Nullable Pointer asPointer(Ffi ffi, LuaValue value) {
        if (!(value instanceof Addressable located)) {
            return value == LuaValue.NIL ? new Pointer(ffi.types.voidPointer, ffi.nowhere, 0) : null;
        }
        if (located instanceof Pointer pointer && pointer.type.kind == Kind.POINTER) {
            return pointer;
        }
        CType type = located.type.referent();
        if (type.kind == Kind.FUNCTION) {
            return new Pointer(ffi.types.pointerTo(type), located.block(), located.offset());
        }
        if (type.kind == Kind.ARRAY) {
            return new Pointer(ffi.types.pointerTo(type.element()), located.block(), located.offset());
        }
        return type.kind == Kind.POINTER ? Memory.readPointer(type, located.block(), located.offset()) : null;
    }

    /** A value of a pointer or reference type. */
    static Pointer toPointer(CType type, LuaValue value, boolean isCast) {
        Ffi ffi = type.ffi;
        Pointer source = addressOf(ffi, value);
        if (source != null && (isCast || converts(source.type.element(), type.element()))) {
            return new Pointer(type, source.block(), source.offset());
        }
        if (isCast && value instanceof Num number) {
            return ffi.addresses.pointer(type, Numbers.toInt64(number.value));
        }
        if (isCast && value instanceof Scalar scalar && scalar.type.isInteger()) {
            return ffi.addresses.pointer(type, scalar.raw);
        }
        if (value.isfunction() && type.element().kind == Kind.FUNCTION) {
            throw Failures.noNativeCode("make a callback");
        }
        throw Failures.cannotConvert(value, type);
    }

    /** As {@link #asPointer}, but a string or a struct gives its address too. */
    private static @Nullable Pointer addressOf(Ffi ffi, LuaValue value) {
        if (value instanceof LuaString text) {
            return ffi.pointerTo(text);
        }
        if (value instanceof MathValue maths) {
            MemoryBlock copy = ffi.maths.copyOf(maths).readOnly();
            return new Pointer(ffi.types.pointerTo(copy.type), copy, 0);
        }
        if (value instanceof Addressable located && located.type.referent().kind == Kind.STRUCT) {
            return new Pointer(ffi.types.pointerTo(located.type.referent().plain), located.block(), located.offset());
        }
        return asPointer(ffi, value);
    }

    /** Whether a pointer to one type may be assigned to a pointer to another. */
    static boolean converts(CType from, CType to) {
        boolean dropsQualifier = (from.flags & ~to.flags & CType.QUALIFIERS) != 0;
        return !dropsQualifier && (from.kind == Kind.VOID || to.kind == Kind.VOID || alike(from, to));
    }

    /** Whether two types are the same but for signedness and their outermost qualifiers. */
    static boolean alike(CType a, CType b) {
        if (a.size() != b.size() || (a.kind != b.kind && !(a.isInteger() && b.isInteger()))) {
            return false;
        }
        if (a.kind == Kind.POINTER || a.hasElements()) {
            boolean sameQualifiers = ((a.element().flags ^ b.element().flags) & CType.QUALIFIERS) == 0;
            return sameQualifiers && alike(a.element(), b.element());
        }
        return a.kind != Kind.STRUCT || a.body == b.body;
    }

    /** What {@code ffi.istype} asks: a pointer to a struct counts as the struct. */
    static boolean isOfType(LuaValue value, CType wanted) {
        if (value instanceof CValue data) {
            return data.type == wanted || isOfType(data.type, wanted);
        }
        CBody struct = wanted.referent().body;
        return value instanceof MathValue maths && struct != null && struct.maths == maths.mathType();
    }

    private static boolean isOfType(CType actual, CType wanted) {
        CType a = actual.referent().plain;
        CType b = wanted.referent().plain;
        if (a == b) {
            return true;
        }
        if (b.kind == Kind.STRUCT) {
            return a.kind == Kind.POINTER && a.element().plain == b;
        }
        if (a.kind != b.kind || a.size() != b.size()) {
            return false;
        }
        if (a.kind == Kind.POINTER || a.hasElements()) {
            return alike(a.element(), b.element());
        }
        return a.kind == Kind.INTEGER && a.isUnsigned() == b.isUnsigned();
    }
}
