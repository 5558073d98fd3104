package dev.mathsies.internal.number;

/**
 * The same bits as {@link StrictMath#asin} and {@link StrictMath#acos}, computed from the formulas that specify them.
 * For arguments of 0.5 and more those need a square root, which JDK 17 works out one bit at a time, taking ten times as
 * long as all the rest. This class uses {@link Math#sqrt} instead.
 */
public final class InverseTrig {
    private static final double HALF_PI_LOW = 6.123233995736766e-17;

    /** From here on, the root's rounding is too small to show in the arc sine. */
    private static final double NEARLY_ONE = 0x1.f3333p-1;

    private InverseTrig() {}

    public static double asin(double x) {
        double size = Math.abs(x);
        if (!(size >= 0.5 && size < 1)) {
            return StrictMath.asin(x);
        }
        // asin x = pi/2 - 2 asin sqrt((1 - x) / 2)
        double square = (1 - size) / 2;
        double root = Math.sqrt(square);
        if (size >= NEARLY_ONE) {
            return Math.copySign(Math.PI / 2 - (2 * (root + root * excess(square)) - HALF_PI_LOW), x);
        }
        double small = 2 * root * excess(square) - (HALF_PI_LOW - 2 * restOfRoot(square, root));
        return Math.copySign(Math.PI / 4 - (small - (Math.PI / 4 - 2 * upperHalf(root))), x);
    }

    public static double acos(double x) {
        double size = Math.abs(x);
        if (!(size >= 0.5 && size < 1)) {
            return StrictMath.acos(x);
        }
        double square = (1 - size) / 2;
        double root = Math.sqrt(square);
        return x < 0
                ? Math.PI - 2 * (root + (excess(square) * root - HALF_PI_LOW))
                : 2 * (upperHalf(root) + (excess(square) * root + restOfRoot(square, root)));
    }

    /** Approximates asin(s) / s - 1, given the square of s. */
    private static double excess(double z) {
        double high = -0.04005553450067941 + z * (7.915349942898145e-4 + z * 3.479331075960212e-5);
        double above = z * (0.16666666666666666 + z * (-0.3255658186224009 + z * (0.20121253213486293 + z * high)));
        double below = 1
                + z
                        * (-2.403394911734414
                                + z * (2.0209457602335057 + z * (-0.6882839716054533 + z * 0.07703815055590194)));
        return above / below;
    }

    /** The root cut to so few bits that its square is exact. */
    private static double upperHalf(double root) {
        return Double.longBitsToDouble(Double.doubleToRawLongBits(root) & (-1L << Integer.SIZE));
    }

    /** What the exact root has beyond its upper half. */
    private static double restOfRoot(double square, double root) {
        double upper = upperHalf(root);
        return (square - upper * upper) / (root + upper);
    }
}
