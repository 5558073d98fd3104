package dev.mathsies.internal.number;

/**
 * Logarithms that are almost always correctly rounded, as those of LuaJIT's C library are, and the same on every JVM.
 * {@link StrictMath#log} is off by one bit often enough to show in fourteen digits.
 */
public final class Logarithm {
    private static final double LOG2_E = 0x1.71547652b82fep0;
    private static final double LOG2_E_LOW = 0x1.777d0ffda0d24p-56;
    /** The high part of ln 2. It has so few bits that its product with any exponent is exact. */
    private static final double LN_2 = 0x1.62e42feep-1;

    private static final double LN_2_LOW = 0x1.a39ef35793c76p-33;

    private Logarithm() {}

    public static double natural(double x) {
        return logarithm(x, false);
    }

    public static double binary(double x) {
        return logarithm(x, true);
    }

    private static double logarithm(double x, boolean binary) {
        if (!(x > 0 && x < Double.POSITIVE_INFINITY)) {
            return StrictMath.log(x);
        }
        // x = m * 2^exponent, with m within a factor of sqrt(2) of 1.
        int exponent = x < 1 ? Math.getExponent(x * 0x1.6a09e6p60) - 60 : Math.getExponent(x * 0x1.6a09e6p-1) + 1;
        double m = Math.scalb(x, -exponent);
        // ln m = 2 (s + s^3/3 + s^5/5 + ...), where s = (m - 1) / (m + 1) is below 0.18.
        double sum = m + 1;
        double s = (m - 1) / sum;
        double sLow = ((m - 1 - s * sum) - Power.productError(s, sum, s * sum) - s * (m - (sum - 1))) / sum;
        double high = 2 * s;
        double low = 2 * (sLow * (1 + s * s) + s * series(s * s));
        if (binary) {
            double scaled = high * LOG2_E;
            return add(exponent, scaled, Power.productError(high, LOG2_E, scaled) + high * LOG2_E_LOW + low * LOG2_E);
        }
        return add(exponent * LN_2, high, low + exponent * LN_2_LOW);
    }

    /** z/3 + z^2/5 + ..., in three parts that a processor can work on at once. */
    private static double series(double z) {
        double z4 = z * z * (z * z);
        double first = 1.0 / 3 + z * (1.0 / 5 + z * (1.0 / 7 + z * (1.0 / 9)));
        double second = 1.0 / 11 + z * (1.0 / 13 + z * (1.0 / 15 + z * (1.0 / 17)));
        double third = 1.0 / 19 + z * (1.0 / 21 + z * (1.0 / 23 + z * (1.0 / 25)));
        return z * (first + z4 * (second + z4 * third));
    }

    /** Adds three terms with about one rounding. The first is 0 or the largest. */
    private static double add(double large, double middle, double small) {
        double sum = large + middle;
        return sum + ((middle - (sum - large)) + small);
    }

    /** The power of two that leaves a fraction from 0.5 up to 1, for a finite number other than 0. */
    public static int binaryExponent(double x) {
        return Math.abs(x) < Double.MIN_NORMAL ? Math.getExponent(x * 0x1p54) - 53 : Math.getExponent(x) + 1;
    }
}
