package dev.mathsies.math;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DetMathTest {
    private static final double INF = Double.POSITIVE_INFINITY;

    @Test
    void infiniteExponentsReturn() {
        assertArrayEquals(new double[] {INF, 0}, new double[] {DetMath.exp(INF), DetMath.exp(-INF)});
        assertArrayEquals(new double[] {INF, -INF}, new double[] {DetMath.sinh(INF), DetMath.sinh(-INF)});
        assertArrayEquals(new double[] {INF, INF}, new double[] {DetMath.cosh(INF), DetMath.cosh(-INF)});
        assertArrayEquals(new double[] {1, -1}, new double[] {DetMath.tanh(INF), DetMath.tanh(-INF)});
    }

    @ParameterizedTest
    @CsvSource({
        "2, Infinity, 0",
        "-2, Infinity, 0",
        "0.5, 0, Infinity",
        "-0.0, 0, Infinity",
        "1, 1, 1",
        "-1, 1, 1",
        "-Infinity, Infinity, 0",
        "NaN, NaN, NaN"
    })
    void infinitePowersAreThoseOfC(double base, double rising, double falling) {
        assertEquals(rising, DetMath.pow(base, INF));
        assertEquals(rising, DetMath.intPow(base, INF));
        assertEquals(falling, DetMath.pow(base, -INF));
        assertEquals(falling, DetMath.intPow(base, -INF));
    }

    /** The expected values are from lua/bench/peer on LuaJIT. */
    @ParameterizedTest
    @CsvSource({
        "0, -0.69314718055994529",
        "0.5, -0.69314718055994529",
        "1, 0",
        "2, 0.69314718055994529",
        "-3, 0.69314718055994529",
        "4.9406564584124654e-324, -744.44007192138122",
        "9.9999999999999694e-311, -713.80139125762514",
        "-9.9999999999999694e-311, -713.94159597674366",
        "1.7976931348623157e+308, 709.7826976344785",
        "Infinity, 0.17569895467570373",
        "-Infinity, -0.69314718055994529",
        "NaN, -0.69314718055994529"
    })
    void logTakesEveryKindOfDouble(double x, double expected) {
        assertEquals(expected, DetMath.log(x));
    }

    @Test
    void aHugeExponentGivesWhatSquaringAllTheWayWould() {
        double[] bases = {
            0, -0.0, 1, -1, Math.nextUp(1.0), Math.nextDown(1.0), -Math.nextDown(1.0), -2.5, 1e-320, Double.NaN
        };
        for (double x : bases) {
            for (double n : new double[] {0x1.fffffffffffffp130, 1e40, -1e40, 1e300, -Double.MAX_VALUE}) {
                double size = Math.abs(n < 0 ? 1 / x : x);
                double settled = size < 1 ? 0 : size > 1 ? Double.POSITIVE_INFINITY : size;
                assertEquals(settled, DetMath.intPow(x, n), x + " ^ " + n);
            }
        }
    }
}
