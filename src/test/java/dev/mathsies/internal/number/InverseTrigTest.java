package dev.mathsies.internal.number;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Random;
import org.junit.jupiter.api.Test;

class InverseTrigTest {
    private static void check(double x) {
        assertEquals(StrictMath.asin(x), InverseTrig.asin(x), () -> "asin " + x);
        assertEquals(StrictMath.acos(x), InverseTrig.acos(x), () -> "acos " + x);
    }

    @Test
    void givesTheBitsOfStrictMath() {
        new Random(1).doubles(300_000, -1, 1).forEach(InverseTrigTest::check);
    }

    @Test
    void andDoesSoWhereTheFormulaChanges() {
        for (double edge : new double[] {0, 0.5, 0x1.f3333p-1, 0.975, 1, 2, Double.NaN}) {
            for (int ulps = -200; ulps <= 200; ulps++) {
                check(edge + ulps * Math.ulp(edge) / 2);
                check(-edge + ulps * Math.ulp(edge) / 2);
            }
        }
    }
}
