package dev.mathsies.value;

/** Lua's {@code ^} and the logarithm to base 2, with the same bits on every JVM. */
public final class Power {
    private static final int SMALL_EXPONENT = 1024;
    /** Within these bounds the low half of a double-double neither overflows nor loses bits. */
    private static final double SAFE_MAX = 0x1p900;

    private static final double SAFE_MIN = 0x1p-900;
    private static final double SPLITTER = 0x1p27 + 1;

    private static final double LOG2_E = 0x1.71547652b82fep0;
    private static final double LOG2_E_LOW = 0x1.777d0ffda0d24p-56;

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

    /** Almost always correctly rounded, as the C library's is. Java has none. */
    public static double log2(double x) {
        if (!(x > 0 && x < Double.POSITIVE_INFINITY)) {
            return StrictMath.log(x);
        }
        int exponent = x < 1 ? Math.getExponent(x * 0x1.6a09e6p60) - 60 : Math.getExponent(x * 0x1.6a09e6p-1) + 1;
        double m = Math.scalb(x, -exponent);
        // ln m = 2 (s + s^3/3 + s^5/5 + ...), where s = (m - 1) / (m + 1) is below 0.18.
        double sum = m + 1;
        double s = (m - 1) / sum;
        double sLow = ((m - 1 - s * sum) - productError(s, sum, s * sum) - s * (m - (sum - 1))) / sum;
        double series = 0;
        for (int divisor = 25; divisor >= 3; divisor -= 2) {
            series = (series + 1.0 / divisor) * (s * s);
        }
        double high = s * LOG2_E;
        double low = productError(s, LOG2_E, high) + s * LOG2_E_LOW + (sLow * (1 + s * s) + s * series) * LOG2_E;
        double result = exponent + 2 * high;
        return result + ((2 * high - (result - exponent)) + 2 * low);
    }

    /** What rounding took from a * b. Not Math.fma, which is very slow on processors without it. */
    private static double productError(double a, double b, double product) {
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
