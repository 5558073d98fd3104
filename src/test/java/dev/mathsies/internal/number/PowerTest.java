package dev.mathsies.internal.number;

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
}
