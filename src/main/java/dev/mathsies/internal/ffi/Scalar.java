package dev.mathsies.internal.ffi;

import dev.mathsies.internal.ffi.type.CType;
import dev.mathsies.internal.ffi.type.CType.Kind;
import dev.mathsies.internal.value.Num;
import dev.mathsies.internal.value.record.RecordKind;
import dev.mathsies.internal.value.record.RecordOut;
import dev.mathsies.internal.vm.gc.Marker;
import org.luaj.vm2.LuaValue;

/** A boxed number, bool or enum, such as {@code 1LL}. Nothing can point into one, so it needs no memory. */
final class Scalar extends CValue {
    static final int BYTES = 32;

    /** An integer extended to 64 bits, or a floating-point number as the bits of a double. */
    final long raw;

    Scalar(CType type, long raw) {
        super(type);
        this.raw = raw;
    }

    double toDouble() {
        return type.kind == Kind.FLOAT ? Double.longBitsToDouble(raw) : Numbers.toDouble(raw, isUnsigned64());
    }

    @Override
    public LuaValue numberValue() {
        return new Num(toDouble());
    }

    @Override
    public boolean isInteger() {
        return type.kind == Kind.INTEGER && type.size() == Long.BYTES;
    }

    @Override
    public boolean isUnsigned64() {
        return type.has(CType.UNSIGNED) && type.size() == Long.BYTES;
    }

    @Override
    public long bits() {
        return raw;
    }

    @Override
    public boolean isInterned() {
        return type.ffi.internedIntegers.contains(this);
    }

    // A host reads a long that comes back from a script with LuaJ's methods, which would give 0 or throw.

    @Override
    public long tolong() {
        return isInteger() ? raw : (long) toDouble();
    }

    @Override
    public long checklong() {
        return tolong();
    }

    @Override
    public long optlong(long fallback) {
        return tolong();
    }

    @Override
    public double todouble() {
        return toDouble();
    }

    @Override
    public double checkdouble() {
        return toDouble();
    }

    @Override
    public String describe() {
        if (isInteger()) {
            return isUnsigned64() ? Long.toUnsignedString(raw) + "ULL" : raw + "LL";
        }
        return "cdata<" + type + ">: "
                + (type.kind == Kind.ENUM ? Integer.toString((int) raw) : type.ffi.state.addresses.of(this));
    }

    @Override
    public void trace(Marker marker) {
        marker.count(BYTES);
    }

    @Override
    public RecordKind recordKind() {
        return RecordKind.C_SCALAR;
    }

    @Override
    public void write(RecordOut out) {
        out.label("<ctype>").whole(type.id);
        out.whole(type.kind == Kind.FLOAT ? Double.doubleToLongBits(toDouble()) : raw);
        out.flag(isInterned());
    }
}
