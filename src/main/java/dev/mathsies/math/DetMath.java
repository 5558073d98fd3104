package dev.mathsies.math;

/**
 * Mathsies's {@code detmath}: functions built from correctly rounded arithmetic alone, so that every machine agrees.
 * They are coarse on purpose ({@link #sin} is off by up to 0.002), and check no domains.
 */
public final class DetMath {
    public static final double TAU = 6.283185307179586;
    public static final double PI = TAU / 2;
    public static final double E = 2.718281828459045;

    private static final double QUARTER_TURN = TAU / 4;
    private static final double LOG_2 = 0.6931471805599453;
    private static final long FRACTION_BITS = (1L << 52) - 1;
    private static final long ONE_BITS = 0x3FFL << 52;

    /** Entry i is log(1 + 2^-(i + 1)). */
    private static final double[] LOG_STEPS = {
        0.4054651081081644,
        0.22314355131420976,
        0.11778303565638346,
        0.06062462181643484,
        0.030771658666753687,
        0.015504186535965254,
        0.007782140442054949,
        0.003898640415657323,
        0.0019512201312617493,
        0.0009760859730554589,
        0.0004881620795013512,
        0.0002441108275273627,
        0.00012206286252567737,
        6.103329368063853e-5,
        3.051711247318638e-5
    };

    private DetMath() {}

    /** Lua's {@code a % b}, which has the sign of {@code b}. */
    public static double mod(double a, double b) {
        return a - Math.floor(a / b) * b;
    }

    /** {@code x} to the power {@code n} by repeated squaring; meaningful for a whole {@code n}. */
    public static double intPow(double x, double n) {
        if (n == 0) {
            return 1;
        }
        if (Double.isInfinite(n)) {
            return infinitePower(x, n);
        }
        double square = n < 0 ? 1 / x : x;
        double product = 1;
        double left = Math.abs(n);
        if (left > 0x1p130) {
            // The first 77 rounds only square, and by then any square has settled at 0, 1 or infinity. More change
            // nothing.
            left = Math.scalb(left, 130 - Math.getExponent(left));
        }
        while (left > 1) {
            if (!isEven(left)) {
                product *= square;
                left -= 1;
            }
            left /= 2;
            square *= square;
        }
        return square * product;
    }

    /** C's answer, where the original would loop for ever. */
    private static double infinitePower(double x, double n) {
        double size = Math.abs(x);
        if (size == 1 || Double.isNaN(size)) {
            return size;
        }
        return (size > 1) == (n > 0) ? Double.POSITIVE_INFINITY : 0;
    }

    public static double exp(double x) {
        if (Math.abs(x) < 1) {
            return expSeries(x);
        }
        double whole = whole(x);
        return Double.isInfinite(x) ? infinitePower(E, x) : intPow(E, whole) * expSeries(x - whole);
    }

    private static double expSeries(double f) {
        return 1 + f + f * f / 2 + f * f * f / 6 + f * f * f * f / 24;
    }

    /** The natural logarithm. It is finite, and meaningless, outside the positive numbers. */
    public static double log(double x) {
        if (x >= Double.MIN_NORMAL && x <= Double.MAX_VALUE) {
            return logOfSignificand(significandBits(x)) + LOG_2 * Math.getExponent(x);
        }
        return logOfUnusual(x);
    }

    private static double logOfUnusual(double x) {
        if (x == 0 || !Double.isFinite(x)) {
            return (x > 0 ? logOfSignificand(Double.doubleToRawLongBits(x)) : 0) - LOG_2;
        }
        int shift = Math.abs(x) < Double.MIN_NORMAL ? 54 : 0;
        double normal = Math.scalb(x, shift);
        return (x > 0 ? logOfSignificand(significandBits(normal)) : 0) + LOG_2 * (Math.getExponent(normal) - shift);
    }

    private static long significandBits(double x) {
        return (Double.doubleToRawLongBits(x) & FRACTION_BITS) | ONE_BITS;
    }

    // Each step is a coin toss to the branch predictor, so masks choose. Positive doubles order as their bits do.
    private static double logOfSignificand(long target) {
        long product = ONE_BITS;
        double sum = 0;
        double step = 1;
        for (double logOfStep : LOG_STEPS) {
            step /= 2;
            long next = Double.doubleToRawLongBits(Double.longBitsToDouble(product) * (1 + step));
            long taken = (next - target) >> 63;
            product += (next - product) & taken;
            sum += Double.longBitsToDouble(Double.doubleToRawLongBits(logOfStep) & taken);
        }
        return sum;
    }

    public static double pow(double x, double y) {
        if (Double.isInfinite(y)) {
            return infinitePower(x, y);
        }
        double whole = whole(y);
        // The logarithm is always finite, so a whole exponent makes the second factor exactly 1.
        return y == whole ? intPow(x, y) : intPow(x, whole) * exp(log(x) * (y - whole));
    }

    public static double sin(double x) {
        double halfTurns = Math.floor(x / PI);
        double u = QUARTER_TURN - (x - halfTurns * PI);
        double arch = 1 - (20 * u * u) / (4 * u * u + TAU * TAU);
        return isEven(halfTurns) ? arch : -arch;
    }

    public static double cos(double x) {
        return sin(QUARTER_TURN - x);
    }

    public static double tan(double x) {
        return sin(x) / cos(x);
    }

    public static double acos(double x) {
        double angle = acosOfSize(Math.abs(x));
        return x > 0 ? angle : -angle + PI;
    }

    public static double asin(double x) {
        double angle = QUARTER_TURN - acosOfSize(Math.abs(x));
        return x > 0 ? angle : -angle;
    }

    private static double acosOfSize(double size) {
        return Math.sqrt(TAU * TAU * (1 - size)) / (2 * Math.sqrt(size + 4));
    }

    public static double atan(double x) {
        return asin(x / Math.sqrt(1 + x * x));
    }

    /** The angle of the point (x, y), between -pi and pi; +0 at the origin. */
    public static double atan2(double y, double x) {
        double angle;
        if (x == 0) {
            angle = y == 0 ? 0 : QUARTER_TURN * y / Math.abs(y);
        } else {
            angle = atan(y / x);
            if (x < 0) {
                angle += PI;
            }
        }
        return angle > PI ? angle - TAU : angle;
    }

    public static double sinh(double x) {
        double exp = exp(x);
        return (exp - 1 / exp) / 2;
    }

    public static double cosh(double x) {
        double exp = exp(x);
        return (exp + 1 / exp) / 2;
    }

    public static double tanh(double x) {
        double exp = exp(x);
        return Double.isInfinite(x) ? Math.signum(x) : (exp - 1 / exp) / (exp + 1 / exp);
    }

    /** How doubles round, in Mathsies's words. The JVM has only the one mode. */
    public static String getRoundingMode() {
        return "nearest_toEven";
    }

    private static double whole(double x) {
        return x < 0 ? Math.ceil(x) : Math.floor(x);
    }

    private static boolean isEven(double n) {
        return mod(n, 2) == 0;
    }
}
