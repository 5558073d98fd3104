package dev.mathsies.value;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Random;
import org.junit.jupiter.api.Test;

class PowerTest {
    @Test
    void wholePowersAreCorrectlyRounded() {
        Random random = new Random(1);
        for (int i = 0; i < 5000; i++) {
            double x = i % 2 == 0 ? random.nextInt(99) + 1 : random.nextGaussian() * 10;
            int n = random.nextInt(101) - 50;
            String exact = new BigDecimal(x).pow(n, new MathContext(120)).toString();
            assertEquals(Double.parseDouble(exact), Power.pow(x, n), x + "^" + n);
        }
    }

    @Test
    void powersOfTenAreTheirLiterals() {
        for (int n = -307; n <= 309; n++) {
            assertEquals(Double.parseDouble("1e" + n), Power.pow(10, n), "10^" + n);
        }
    }

    @Test
    void log2IsExactForPowersOfTwo() {
        for (int n = -1074; n <= 1023; n++) {
            assertEquals(n, Power.log2(Math.scalb(1.0, n)));
        }
    }

    @Test
    void log2IsCloseToTheNaturalLogarithmScaled() {
        Random random = new Random(1);
        for (int i = 0; i < 5000; i++) {
            double x = Math.scalb(random.nextDouble(), i % 2 == 0 ? 1 : random.nextInt(2000) - 1000);
            double rough = StrictMath.log(x) / StrictMath.log(2);
            assertEquals(rough, Power.log2(x), 2 * Math.ulp(rough));
        }
    }
}
