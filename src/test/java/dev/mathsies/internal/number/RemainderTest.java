package dev.mathsies.internal.number;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Random;
import org.junit.jupiter.api.Test;

class RemainderTest {
    private static final double[] EDGES = {
        0,
        1,
        3,
        0.1,
        0x1p31,
        0x1p53,
        0x1p53 - 1,
        0x1p52 + 1,
        Double.MIN_VALUE,
        3 * Double.MIN_VALUE,
        Double.MIN_NORMAL,
        Math.nextDown(Double.MIN_NORMAL),
        Double.MAX_VALUE,
        Double.POSITIVE_INFINITY,
        Double.NaN
    };

    private static void check(double x, double y) {
        assertEquals(x % y, Remainder.of(x, y), () -> x + " % " + y);
    }

    @Test
    void hasTheBitsOfJavasOperatorAtTheEdges() {
        for (double x : EDGES) {
            for (double y : EDGES) {
                check(x, y);
                check(-x, y);
                check(x, -y);
                check(-x, -y);
            }
        }
    }

    @Test
    void hasTheBitsOfJavasOperatorForRandomNumbers() {
        Random random = new Random(1);
        for (int i = 0; i < 100_000; i++) {
            double x = Double.longBitsToDouble(random.nextLong());
            check(x, Double.longBitsToDouble(random.nextLong()));
            check(x, Double.longBitsToDouble(random.nextLong() >>> (11 + random.nextInt(53))));
            check(x, Math.scalb(x * random.nextDouble(), -random.nextInt(140)));
            check(random.nextInt() / 8.0, random.nextInt(100) / 4.0);
        }
    }
}
