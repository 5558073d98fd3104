package dev.mathsies.internal.lib.bit;

import dev.mathsies.internal.vm.Builtin;

/** The direct methods of {@code bit}: see {@link Builtin}. Any number fits an int here, through {@link #tobit}. */
public final class BitDirect {
    /** Adding this rounds to a whole number, whose low bits are then the double's. */
    private static final double ALIGNER = 0x1.8p52;

    private BitDirect() {}

    public static int tobit(double x) {
        // Not the raw bits: a NaN's are not the same everywhere.
        return (int) Double.doubleToLongBits(x + ALIGNER);
    }

    public static int bnot(int x) {
        return ~x;
    }

    public static int bswap(int x) {
        return Integer.reverseBytes(x);
    }

    public static int band(int a, int b) {
        return a & b;
    }

    public static int band(int a, int b, int c) {
        return a & b & c;
    }

    public static int band(int a, int b, int c, int d) {
        return a & b & c & d;
    }

    public static int bor(int a, int b) {
        return a | b;
    }

    public static int bor(int a, int b, int c) {
        return a | b | c;
    }

    public static int bor(int a, int b, int c, int d) {
        return a | b | c | d;
    }

    public static int bxor(int a, int b) {
        return a ^ b;
    }

    public static int bxor(int a, int b, int c) {
        return a ^ b ^ c;
    }

    public static int bxor(int a, int b, int c, int d) {
        return a ^ b ^ c ^ d;
    }

    public static int lshift(int x, int count) {
        return x << count;
    }

    public static int rshift(int x, int count) {
        return x >>> count;
    }

    public static int arshift(int x, int count) {
        return x >> count;
    }

    public static int rol(int x, int count) {
        return Integer.rotateLeft(x, count);
    }

    public static int ror(int x, int count) {
        return Integer.rotateRight(x, count);
    }
}
