package dev.mathsies.internal.text;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

/** The quick ways to a number's digits agree with exact arithmetic. */
class FloatTextTest {
    private static void check(double x, int digits) {
        if (x > 0 && Double.isFinite(x)) {
            byte[] out = new byte[FloatText.MAX_LENGTH];
            String text = new String(out, 0, FloatText.scientific(out, 0, x, digits - 1, false, false), US_ASCII);
            BigDecimal exact = new BigDecimal(x).round(new MathContext(digits, RoundingMode.HALF_UP));
            BigDecimal written = new BigDecimal(text);
            assertEquals(0, exact.compareTo(written), () -> x + " was written as " + text);
            assertEquals(digits, written.precision(), text);
        }
    }

    @Test
    void forRandomNumbers() {
        Random random = new Random(1);
        for (int i = 0; i < 15_000; i++) {
            check(Double.longBitsToDouble(random.nextLong() >>> 1), 1 + random.nextInt(17));
            check(Double.longBitsToDouble(random.nextLong() >>> (12 + random.nextInt(52))), 1 + random.nextInt(17));
            check((double) (random.nextLong() >>> random.nextInt(20)), 1 + random.nextInt(17));
        }
    }

    @Test
    void nearPowersAndTies() {
        for (int digits : new int[] {1, 14, 17}) {
            for (int power = -324; power <= 308; power++) {
                for (String start : List.of("1", "2.5", "9.5", "1.00000000000005", "9.99999999999995")) {
                    double x = Double.parseDouble(start + "e" + power);
                    check(Math.nextDown(x), digits);
                    check(x, digits);
                    check(Math.nextUp(x), digits);
                }
            }
            for (int power = -1074; power <= 1023; power++) {
                check(Math.scalb(1.0, power), digits);
            }
        }
    }
}
