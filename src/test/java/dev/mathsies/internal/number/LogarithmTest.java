package dev.mathsies.internal.number;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Random;
import org.junit.jupiter.api.Test;

class LogarithmTest {
    @Test
    void binaryIsExactForPowersOfTwo() {
        for (int n = -1074; n <= 1023; n++) {
            assertEquals(n, Logarithm.binary(Math.scalb(1.0, n)));
        }
    }

    @Test
    void naturalIsRightWhereStrictMathIsNot() {
        assertEquals(0x1.afffffffffe59p+4, Logarithm.natural(532048240601.0));
    }

    @Test
    void bothAreCloseToStrictMath() {
        Random random = new Random(1);
        for (int i = 0; i < 5000; i++) {
            double x = Math.scalb(random.nextDouble(), i % 2 == 0 ? 1 : random.nextInt(2080) - 1060);
            double natural = StrictMath.log(x);
            assertEquals(natural, Logarithm.natural(x), Math.ulp(natural));
            double binary = natural / StrictMath.log(2);
            assertEquals(binary, Logarithm.binary(x), 2 * Math.ulp(binary));
        }
    }
}
