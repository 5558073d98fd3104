package dev.mathsies.lib;

import dev.mathsies.vm.Builtin;

/** The direct methods of {@code bit}: see {@link Builtin}. */
public final class BitDirect {
    /** Adding this rounds to a whole number, whose low bits are then the double's. */
    private static final double ALIGNER = 0x1.8p52;

    private BitDirect() {}

    public static int tobit(double x) {
        // Not the raw bits: a NaN's are not the same everywhere.
        return (int) Double.doubleToLongBits(x + ALIGNER);
    }

    public static int bnot(double x) {
        return ~tobit(x);
    }

    public static int bswap(double x) {
        return Integer.reverseBytes(tobit(x));
    }

    public static int band(double a, double b) {
        return tobit(a) & tobit(b);
    }

    public static int band(double a, double b, double c) {
        return tobit(a) & tobit(b) & tobit(c);
    }

    public static int band(double a, double b, double c, double d) {
        return tobit(a) & tobit(b) & tobit(c) & tobit(d);
    }

    public static int bor(double a, double b) {
        return tobit(a) | tobit(b);
    }

    public static int bor(double a, double b, double c) {
        return tobit(a) | tobit(b) | tobit(c);
    }

    public static int bor(double a, double b, double c, double d) {
        return tobit(a) | tobit(b) | tobit(c) | tobit(d);
    }

    public static int bxor(double a, double b) {
        return tobit(a) ^ tobit(b);
    }

    public static int bxor(double a, double b, double c) {
        return tobit(a) ^ tobit(b) ^ tobit(c);
    }

    public static int bxor(double a, double b, double c, double d) {
        return tobit(a) ^ tobit(b) ^ tobit(c) ^ tobit(d);
    }

    public static int lshift(double x, double count) {
        return tobit(x) << tobit(count);
    }

    public static int rshift(double x, double count) {
        return tobit(x) >>> tobit(count);
    }

    public static int arshift(double x, double count) {
        return tobit(x) >> tobit(count);
    }

    public static int rol(double x, double count) {
        return Integer.rotateLeft(tobit(x), tobit(count));
    }

    public static int ror(double x, double count) {
        return Integer.rotateRight(tobit(x), tobit(count));
    }
}
