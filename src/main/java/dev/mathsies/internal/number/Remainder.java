package dev.mathsies.internal.number;

/**
 * C's {@code fmod}. Java's {@code %} gives the same bits, but takes time in proportion to the difference between the
 * exponents, which for huge numbers is microseconds.
 */
public final class Remainder {
    private static final int FRACTION_BITS = 52;

    /** A mantissa has 53 bits, so it can be shifted this far and still be a positive long. */
    private static final int SPARE_BITS = 10;

    private Remainder() {}

    public static double of(double x, double y) {
        int dividend = (int) x;
        int divisor = (int) y;
        return dividend == x && divisor == y && dividend > 0 && divisor > 0 ? dividend % divisor : general(x, y);
    }

    /** With x = a * 2^(e + d) and y = b * 2^e for whole a and b, the remainder is (a * 2^d mod b) * 2^e, exactly. */
    private static double general(double x, double y) {
        if (Math.abs(x) < Math.abs(y)) {
            return x;
        }
        if (!Double.isFinite(x) || !(Math.abs(y) > 0)) {
            return x % y;
        }
        long modulus = mantissa(y);
        int distance = exponent(x) - exponent(y);
        long rest = distance <= SPARE_BITS
                ? (mantissa(x) << distance) % modulus
                : multiply(mantissa(x), powerOfTwo(distance, modulus), modulus);
        return Math.copySign(Math.scalb((double) rest, exponent(y) - FRACTION_BITS), x);
    }

    /** Subnormal numbers have the exponent of the least normal one, and no implicit first bit. */
    private static int exponent(double x) {
        return Math.max(Math.getExponent(x), Double.MIN_EXPONENT);
    }

    private static long mantissa(double x) {
        long fraction = Double.doubleToRawLongBits(x) & ((1L << FRACTION_BITS) - 1);
        return Math.abs(x) < Double.MIN_NORMAL ? fraction : fraction | (1L << FRACTION_BITS);
    }

    /** 2^power modulo a mantissa, by repeated squaring. */
    private static long powerOfTwo(int power, long modulus) {
        if (power < Long.SIZE - 1) {
            return (1L << power) % modulus;
        }
        long root = powerOfTwo(power / 2, modulus);
        return multiply(root << (power % 2), root, modulus);
    }

    /**
     * The product modulo a mantissa, where a is below 2^54 and b is below the modulus. The quotient in doubles is within
     * ten of the true one. So what it leaves over fits a long, even though both products overflow.
     */
    private static long multiply(long a, long b, long modulus) {
        long quotient = (long) ((double) a * (double) b / (double) modulus);
        return Math.floorMod(a * b - quotient * modulus, modulus);
    }
}
