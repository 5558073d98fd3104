package dev.mathsies.internal.text;

import java.math.BigInteger;

/**
 * Multiplies by any power of ten that a double needs, using the first 128 bits of that power. That nearly always decides
 * the whole part of the product, and is many times quicker than exact arithmetic on a thousand bits.
 *
 * <p>It is a class of its own so that its table is made only if a number far from 1 is written.
 */
final class PowersOfTen {
    static final long UNDECIDED = -1;

    private static final int LEAST = -310;
    private static final int GREATEST = 342;
    private static final int PRECISION = 128;

    // Each power is (HIGH * 2^64 + LOW) * 2^SCALE, rounded down, with both halves unsigned and the top bit set.
    private static final long[] HIGH = new long[GREATEST - LEAST + 1];
    private static final long[] LOW = new long[HIGH.length];
    private static final int[] SCALE = new int[HIGH.length];

    static {
        int fractionBits = PRECISION - 4 * LEAST;
        BigInteger rising = BigInteger.ONE;
        BigInteger falling = BigInteger.ONE.shiftLeft(fractionBits);
        for (int power = 0; power <= GREATEST; power++) {
            enter(power, rising, 0);
            if (-power >= LEAST) {
                enter(-power, falling, fractionBits);
            }
            rising = rising.multiply(BigInteger.TEN);
            falling = falling.divide(BigInteger.TEN);
        }
    }

    private PowersOfTen() {}

    private static void enter(int power, BigInteger value, int fractionBits) {
        int excess = value.bitLength() - PRECISION;
        BigInteger first = value.shiftRight(excess);
        HIGH[power - LEAST] = first.shiftRight(Long.SIZE).longValue();
        LOW[power - LEAST] = first.longValue();
        SCALE[power - LEAST] = excess - fractionBits;
    }

    /**
     * The whole part of mantissa * 2^powerOfTwo * 10^powerOfTen, for a positive mantissa. It is {@link #UNDECIDED} if the
     * product is too near a whole number to tell, below 1, or too large for a long.
     */
    static long floorOfProduct(long mantissa, int powerOfTwo, int powerOfTen) {
        int index = powerOfTen - LEAST;
        int zeros = Long.numberOfLeadingZeros(mantissa);
        long factor = mantissa << zeros;
        long carried = unsignedMultiplyHigh(factor, LOW[index]);
        long middle = factor * HIGH[index] + carried;
        long top = unsignedMultiplyHigh(factor, HIGH[index]) + (Long.compareUnsigned(middle, carried) < 0 ? 1 : 0);
        int fractionBits = zeros - powerOfTwo - SCALE[index] - PRECISION;
        // The bits that were left out add less than 2 to the middle word, which matters only if that carries into the
        // top.
        boolean mayCarry = middle == -1 || middle == -2;
        return mayCarry || fractionBits < 1 || fractionBits >= Long.SIZE ? UNDECIDED : top >>> fractionBits;
    }

    private static long unsignedMultiplyHigh(long a, long b) {
        return Math.multiplyHigh(a, b) + (a < 0 ? b : 0) + (b < 0 ? a : 0);
    }
}
