package dev.mathsies.internal.number;

import dev.mathsies.internal.NotInlined;

/** The generator behind {@code math.random}, which gives LuaJIT's sequence for a seed. */
public final class Tausworthe {
    private static final long ONE_BITS = 0x3ffL << 52;

    private long a;
    private long b;
    private long c;
    private long d;

    public Tausworthe() {
        seed(0);
    }

    public void seed(double seed) {
        double first = seed * Math.PI + Math.E;
        double second = first * Math.PI + Math.E;
        double third = second * Math.PI + Math.E;
        a = seedWord(first, 63);
        b = seedWord(second, 58);
        c = seedWord(third, 55);
        d = seedWord(third * Math.PI + Math.E, 47);
        for (int i = 0; i < 10; i++) {
            next();
        }
    }

    private static long seedWord(double source, int k) {
        // Not the raw bits: a NaN's differ between processors.
        long bits = Double.doubleToLongBits(source);
        long least = 1L << (64 - k);
        return bits >= 0 && bits < least ? bits + least : bits;
    }

    /** A number in [0, 1). */
    @NotInlined
    public double next() {
        a = step(a, 63, 31, 18);
        b = step(b, 58, 19, 28);
        c = step(c, 55, 24, 7);
        d = step(d, 47, 21, 8);
        return Double.longBitsToDouble(((a ^ b ^ c ^ d) & (-1L >>> 12)) | ONE_BITS) - 1;
    }

    private static long step(long z, int k, int q, int s) {
        return (((z << q) ^ z) >>> (k - s)) ^ ((z & (-1L << (64 - k))) << s);
    }

    /** The four words that {@link #restore} takes. */
    public long[] save() {
        return new long[] {a, b, c, d};
    }

    public void restore(long[] words) {
        a = words[0];
        b = words[1];
        c = words[2];
        d = words[3];
    }
}
