package dev.mathsies.internal.text;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.mathsies.internal.NotInlined;
import org.luaj.vm2.LuaString;

/** LuaJIT's {@code tostring} and {@code tonumber} for numbers. */
public final class NumberText {
    /** The most bytes that {@link #write} needs. */
    public static final int MAX_LENGTH = 24;

    /** The units of work for writing a number that needs {@code BigDecimal}. */
    public static final int LONG_WORK = 512;

    private static final int FRACTION_WORK = 64;
    /** Reading a number beyond 2^150 or its inverse, which no float reaches, takes this much work. */
    private static final int FAR_WORK = 256;

    private static final int NEAR_EXPONENT = 150;

    /** A numeral longer than this has more digits than any program prints, and each of them takes big arithmetic. */
    private static final int LONG_NUMERAL = 64;

    private static final int WORK_PER_EXTRA_DIGIT = 4;
    private static final long FAILED_BITS = 0x7ff8_0000_0bad_0badL;

    private NumberText() {}

    public static String format(double x) {
        byte[] text = new byte[MAX_LENGTH];
        return new String(text, 0, write(text, 0, x, false), ISO_8859_1);
    }

    public static LuaString toLua(double x) {
        return toLua(x, false);
    }

    /** See {@link FloatText} for the rounding. */
    public static LuaString toLua(double x, boolean toEven) {
        byte[] text = new byte[MAX_LENGTH];
        return Bytes.copyOf(text, 0, write(text, 0, x, toEven));
    }

    /** The units of work to charge for writing a number. Very large and very small ones need {@code BigDecimal}. */
    public static int work(double x) {
        if (x == (int) x) {
            return 0;
        }
        return Math.abs(Math.getExponent(x)) > 44 ? LONG_WORK : FRACTION_WORK;
    }

    /** What to charge for having read a number, on top of a unit for each byte. It is 0 for ordinary numerals. */
    public static long parsingWork(int length, double parsed) {
        boolean far = parsed != 0 && Double.isFinite(parsed) && Math.abs(Math.getExponent(parsed)) > NEAR_EXPONENT;
        return (far ? FAR_WORK : 0) + (long) WORK_PER_EXTRA_DIGIT * Math.max(0, length - LONG_NUMERAL);
    }

    /** Writes {@code %.14g} and returns where it ends. */
    @NotInlined
    public static int write(byte[] out, int at, double x, boolean toEven) {
        if (Double.isNaN(x)) {
            return word(out, at, "nan");
        }
        int start = at;
        if (Double.doubleToRawLongBits(x) < 0) {
            out[start++] = '-';
        }
        double magnitude = Math.abs(x);
        if (magnitude < 1e14 && magnitude == Math.rint(magnitude)) {
            return FloatText.whole(out, start, (long) magnitude, 1);
        }
        return Double.isInfinite(x)
                ? word(out, start, "inf")
                : FloatText.general(out, start, magnitude, 14, false, toEven);
    }

    private static int word(byte[] out, int at, String word) {
        for (int i = 0; i < word.length(); i++) {
            out[at + i] = (byte) word.charAt(i);
        }
        return at + word.length();
    }

    /** The number that a string spells, or a NaN that {@link #failed} recognises. */
    public static double parse(LuaString text) {
        return parse(text.m_bytes, text.m_offset, text.m_offset + text.m_length);
    }

    /** The number that a range spells, or a NaN that {@link #failed} recognises. */
    public static double parse(byte[] bytes, int from, int to) {
        return NumberParser.parse(bytes, from, to);
    }

    /** Whether a result of {@link #parse(LuaString)} means that the text was no number. "nan" is a number. */
    public static boolean failed(double parsed) {
        return Double.doubleToRawLongBits(parsed) == FAILED_BITS;
    }

    static double failure() {
        return Double.longBitsToDouble(FAILED_BITS);
    }

    /** Whether a numeral that {@link #parse} reads is one that Lua 5.2 lacks: binary, infinity or NaN. */
    public static boolean isLuaJitOnly(LuaString numeral) {
        for (int i = 0; i < numeral.m_length; i++) {
            int letter = numeral.luaByte(i) | ' ';
            if (letter >= 'a') {
                return letter != 'x' && letter != 'e';
            }
        }
        return false;
    }
}
