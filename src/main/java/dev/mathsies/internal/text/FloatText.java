package dev.mathsies.internal.text;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;

/**
 * C's {@code %e}, {@code %f} and {@code %g} for a finite magnitude. The digits are exact. A tie rounds up as in
 * LuaJIT, or with {@code toEven} as in C and so in Lua 5.2.
 *
 * <p>Each method writes at {@code at} and returns the end of what it wrote.
 */
public final class FloatText {
    /** Room for the largest double with the largest precision, 99. */
    public static final int MAX_LENGTH = 416;

    private static final int LONG_DIGITS = 18;
    private static final long[] POWERS_OF_FIVE = powers(5, 27);
    private static final long[] POWERS_OF_TEN = powers(10, LONG_DIGITS);

    private FloatText() {}

    private static long[] powers(int base, int last) {
        long[] powers = new long[last + 1];
        powers[0] = 1;
        for (int i = 1; i <= last; i++) {
            powers[i] = powers[i - 1] * base;
        }
        return powers;
    }

    /** Writes a whole number that is not negative, padded with zeros to {@code minDigits}. */
    public static int whole(byte[] out, int at, long value, int minDigits) {
        int digits = Math.max(minDigits, 1);
        while (digits <= LONG_DIGITS && value >= POWERS_OF_TEN[digits]) {
            digits++;
        }
        long rest = value;
        for (int i = at + digits - 1; i >= at; i--) {
            long next = rest / 10;
            out[i] = (byte) ('0' + rest - next * 10);
            rest = next;
        }
        return at + digits;
    }

    public static int fixed(byte[] out, int at, double x, int precision, boolean keepPoint, boolean toEven) {
        long scaled = scale(x, precision, toEven);
        int end = scaled >= 0
                ? whole(out, at, scaled, precision + 1)
                : copy(out, at, new BigDecimal(x).setScale(precision, rounding(toEven)), precision + 1);
        return precision > 0 || keepPoint ? insertPoint(out, end - precision, end) : end;
    }

    public static int scientific(byte[] out, int at, double x, int precision, boolean keepPoint, boolean toEven) {
        int exponent = significant(out, at, x, precision + 1, toEven);
        return withExponent(out, at, at + precision + 1, exponent, keepPoint);
    }

    public static int general(byte[] out, int at, double x, int precision, boolean keepZeros, boolean toEven) {
        int digits = Math.max(precision, 1);
        int exponent = significant(out, at, x, digits, toEven);
        boolean plain = exponent >= -4 && exponent < digits;
        int point = at + (plain ? Math.max(exponent, 0) : 0) + 1;
        int end = at + digits;
        while (!keepZeros && end > point && out[end - 1] == '0') {
            end--;
        }
        if (!plain) {
            return withExponent(out, at, end, exponent, keepZeros);
        }
        if (exponent < 0) {
            System.arraycopy(out, at, out, at - exponent, end - at);
            for (int i = at; i < at - exponent; i++) {
                out[i] = '0';
            }
            end -= exponent;
        }
        return end > point || keepZeros ? insertPoint(out, point, end) : end;
    }

    private static int withExponent(byte[] out, int at, int digitsEnd, int exponent, boolean keepPoint) {
        int end = digitsEnd > at + 1 || keepPoint ? insertPoint(out, at + 1, digitsEnd) : digitsEnd;
        out[end] = 'e';
        out[end + 1] = (byte) (exponent < 0 ? '-' : '+');
        return whole(out, end + 2, Math.abs(exponent), 2);
    }

    private static int insertPoint(byte[] out, int point, int end) {
        System.arraycopy(out, point, out, point + 1, end - point);
        out[point] = '.';
        return end + 1;
    }

    /** Writes the first {@code count} digits, and returns the decimal exponent of the first. */
    private static int significant(byte[] out, int at, double x, int count, boolean toEven) {
        if (x == 0) {
            whole(out, at, 0, count);
            return 0;
        }
        if (count < LONG_DIGITS) {
            // 78913 / 2^18 is log10(2): the estimate is right or one too low.
            int estimate = ((lastBit(x) + Long.SIZE - 1 - Long.numberOfLeadingZeros(mantissa(x))) * 78913) >> 18;
            for (int exponent = estimate; ; exponent++) {
                int power = count - 1 - exponent;
                // Nearer to 1, exact arithmetic is quick enough to spare a script the making of the table.
                long scaled = Math.abs(power) < POWERS_OF_FIVE.length ? scale(x, power, toEven) : scaleFar(x, power);
                if (scaled < 0) {
                    break;
                }
                if (scaled < POWERS_OF_TEN[count]) {
                    whole(out, at, scaled, count);
                    return exponent;
                }
            }
        }
        BigDecimal rounded = new BigDecimal(x).round(new MathContext(count, rounding(toEven)));
        int exponent = rounded.precision() - rounded.scale() - 1;
        copy(out, at, rounded.setScale(count - 1 - exponent, RoundingMode.UNNECESSARY), count);
        return exponent;
    }

    /** Rounds x * 10^power to a whole number in 128-bit arithmetic, or returns -1 when that is too narrow. */
    private static long scale(double x, int power, boolean toEven) {
        if (power < 0 || power >= POWERS_OF_FIVE.length || x * POWERS_OF_FIVE[power] * (1L << power) > 2e18) {
            return -1;
        }
        long mantissa = mantissa(x);
        long low = mantissa * POWERS_OF_FIVE[power];
        long high = Math.multiplyHigh(mantissa, POWERS_OF_FIVE[power]);
        // Shift by one bit too few, to keep the bit that decides the rounding.
        int shift = 51 - Math.getExponent(x) - power;
        long halves;
        if (shift <= 0) {
            halves = low << -shift;
        } else if (shift < 64) {
            halves = (low >>> shift) | (high << -shift);
        } else {
            halves = shift < 128 ? high >>> (shift - 64) : 0;
        }
        long rounded = (halves + 1) >>> 1;
        boolean undoesTie = toEven && lastBit(x) + Long.numberOfTrailingZeros(mantissa) + power == -1;
        return undoesTie ? rounded & ~1L : rounded;
    }

    private static RoundingMode rounding(boolean toEven) {
        return toEven ? RoundingMode.HALF_EVEN : RoundingMode.HALF_UP;
    }

    /** Like {@link #scale} for any power that leaves at most 18 digits. It returns -1 if the result is too near a tie. */
    private static long scaleFar(double x, int power) {
        long halves = PowersOfTen.floorOfProduct(mantissa(x), lastBit(x) + 1, power);
        return halves == PowersOfTen.UNDECIDED ? -1 : (halves + 1) >>> 1;
    }

    /** The whole number that gives x when it is multiplied by 2 to the power of {@link #lastBit}. */
    private static long mantissa(double x) {
        long fraction = Double.doubleToRawLongBits(x) & ((1L << 52) - 1);
        return x < Double.MIN_NORMAL ? fraction : fraction | (1L << 52);
    }

    private static int lastBit(double x) {
        return Math.max(Math.getExponent(x), Double.MIN_EXPONENT) - 52;
    }

    private static int copy(byte[] out, int at, BigDecimal value, int minDigits) {
        String digits = value.unscaledValue().toString();
        int end = at;
        for (int i = Math.min(digits.length() - minDigits, 0); i < digits.length(); i++) {
            out[end++] = (byte) (i < 0 ? '0' : digits.charAt(i));
        }
        return end;
    }
}
