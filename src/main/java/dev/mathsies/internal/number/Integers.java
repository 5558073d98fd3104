package dev.mathsies.internal.number;

/** Turns Lua's numbers into machine integers, as LuaJIT does on x64. */
public final class Integers {
    /** Adding this rounds to a whole number, whose low bits are then the low bits of the sum's mantissa. */
    private static final double ALIGNER = 0x1.8p52;

    private Integers() {}

    /** The nearest whole number modulo 2^32, which is how the {@code bit} library reads a number. */
    public static int wrap(double x) {
        // Not the raw bits: a NaN's are not the same everywhere.
        return (int) Double.doubleToLongBits(x + ALIGNER);
    }

    /** C's conversion on x64, where what does not fit becomes the least long. */
    public static long toLong(double x, boolean unsigned) {
        double wrapped = unsigned && x >= 0x1p63 ? x - 0x1p64 : x;
        return wrapped < 0x1p63 ? (long) wrapped : Long.MIN_VALUE;
    }
}
