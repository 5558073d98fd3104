package dev.mathsies.internal.number;

/** Lua's {@code ^} and {@code math.pow}, with the same bits on every JVM. */
public final class Power {
    private static final int SMALL_EXPONENT = 1024;
    /** Within these bounds the low half of a double-double neither overflows nor loses bits. */
    private static final double SAFE_MAX = 0x1p900;

    private static final double SAFE_MIN = 0x1p-900;
    private static final double SPLITTER = 0x1p27 + 1;

    private Power() {}

    public static double pow(double x, double y) {
        return y == 2 ? x * x : general(x, y);
    }

    private static double general(double x, double y) {
        int n = (int) y;
        if (n == y && n != 0 && n >= -SMALL_EXPONENT && n <= SMALL_EXPONENT && x != 0 && Double.isFinite(x)) {
            return wholePower(x, n);
        }
        if (y == 0.5 && x > 0) {
            return Math.sqrt(x);
        }
        // C gives 1 for these, and Java NaN.
        if (x == 1 || (x == -1 && Double.isInfinite(y))) {
            return 1;
        }
        return StrictMath.pow(x, y);
    }

    /** Squares and multiplies with about 100 bits, so that the one rounding at the end is the right one. */
    private static double wholePower(double x, int n) {
        int count = Math.abs(n);
        double high = x;
        double low = 0;
        for (int bit = Integer.highestOneBit(count) >> 1; bit != 0; bit >>= 1) {
            double product = high * high;
            double error = productError(high, high, product) + 2 * high * low;
            high = product + error;
            low = error - (high - product);
            if ((count & bit) != 0) {
                product = high * x;
                error = productError(high, x, product) + low * x;
                high = product + error;
                low = error - (high - product);
            }
        }
        if (!(Math.abs(high) > SAFE_MIN && Math.abs(high) < SAFE_MAX)) {
            return extremePower(x, n);
        }
        if (n > 0) {
            return high;
        }
        double quotient = 1 / high;
        double product = quotient * high;
        return quotient + quotient * ((1 - product) - productError(quotient, high, product) - quotient * low);
    }

    /** Takes the power of two out of x, so that 10^308 and 10^-300 are right too. */
    private static double extremePower(double x, int n) {
        int exponent = Math.getExponent(x);
        if (Math.abs(Math.scalb(x, -exponent)) > 1.5) {
            exponent++;
        }
        if (exponent < Double.MIN_EXPONENT) {
            return n == 1 ? x : n == -1 ? 1 / x : StrictMath.pow(x, n);
        }
        double result = Math.scalb(wholePower(Math.scalb(x, -exponent), n), exponent * n);
        // A subnormal result would have been rounded twice.
        return Math.abs(result) >= Double.MIN_NORMAL ? result : StrictMath.pow(x, n);
    }

    /** The exact a * b minus its rounded product. Math.fma would give it too, but is very slow on some processors. */
    static double productError(double a, double b, double product) {
        double aHigh = upperHalf(a);
        double bHigh = upperHalf(b);
        double aLow = a - aHigh;
        double bLow = b - bHigh;
        return ((aHigh * bHigh - product) + aHigh * bLow + aLow * bHigh) + aLow * bLow;
    }

    private static double upperHalf(double x) {
        double scaled = x * SPLITTER;
        return scaled - (scaled - x);
    }
}
