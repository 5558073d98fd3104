package dev.mathsies.internal.value.table;

import dev.mathsies.internal.value.Num;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.luaj.vm2.LuaValue;

/** Encodes numbers, booleans and holes as doubles. A number is itself, and each of the others is a particular NaN. */
public final class NanBoxing {
    private static final long HOLE_BITS = 0x7FF8_0000_0000_0001L;
    private static final long FALSE_BITS = 0x7FF8_0000_0000_0002L;
    private static final long TRUE_BITS = 0x7FF8_0000_0000_0003L;

    static final double HOLE = Double.longBitsToDouble(HOLE_BITS);
    private static final double FALSE = Double.longBitsToDouble(FALSE_BITS);
    private static final double TRUE = Double.longBitsToDouble(TRUE_BITS);

    private NanBoxing() {}

    static boolean accepts(LuaValue value) {
        return value instanceof Num || value == LuaValue.TRUE || value == LuaValue.FALSE || value == LuaValue.NIL;
    }

    static double encode(LuaValue value) {
        if (value instanceof Num number) {
            return encode(number.value);
        }
        return value == LuaValue.TRUE ? TRUE : value == LuaValue.FALSE ? FALSE : HOLE;
    }

    /** Drops a NaN's payload, which ffi could have forged. */
    public static double encode(double number) {
        return isNumber(number) ? number : Double.NaN;
    }

    /** Whether it is not NaN, in one branch where {@code Double.isNaN} takes two. */
    public static boolean isNumber(double packed) {
        return packed <= Double.POSITIVE_INFINITY;
    }

    static double encodeBoolean(LuaValue value) {
        return value == LuaValue.TRUE ? TRUE : FALSE;
    }

    static @Nullable LuaValue decodeBoolean(double packed) {
        long bits = Double.doubleToRawLongBits(packed);
        return bits == TRUE_BITS ? LuaValue.TRUE : bits == FALSE_BITS ? LuaValue.FALSE : null;
    }

    static boolean isHole(double packed) {
        return Double.doubleToRawLongBits(packed) == HOLE_BITS;
    }

    /** Null for a hole. */
    static @Nullable LuaValue decode(double packed) {
        long bits = Double.doubleToRawLongBits(packed);
        if (bits == TRUE_BITS) {
            return LuaValue.TRUE;
        }
        if (bits == FALSE_BITS) {
            return LuaValue.FALSE;
        }
        return bits == HOLE_BITS ? null : new Num(packed);
    }

    static double[] grow(double[] packed, int capacity) {
        double[] grown = Arrays.copyOf(packed, capacity);
        Arrays.fill(grown, packed.length, capacity, HOLE);
        return grown;
    }
}
