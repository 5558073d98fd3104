package dev.mathsies.internal.text;

/** Reads the numerals that LuaJIT's {@code tonumber} reads, correctly rounded and in linear time. */
final class NumberParser {
    private static final int EXPONENT_LIMIT = 1 << 20;
    /** No double's rounding depends on more digits, only on whether any later one is not zero. */
    private static final int DECIDING_DIGITS = 800;

    private static final int EXACT_DIGITS = 15;
    private static final double[] EXACT_POWERS = {
        1e0, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15, 1e16, 1e17, 1e18, 1e19,
        1e20, 1e21, 1e22
    };

    private NumberParser() {}

    static double parse(byte[] bytes, int from, int to) {
        int start = from;
        int end = to;
        while (start < end && isSpace(bytes[start])) {
            start++;
        }
        while (end > start && isSpace(bytes[end - 1])) {
            end--;
        }
        boolean negative = start < end && bytes[start] == '-';
        if (negative || (start < end && bytes[start] == '+')) {
            start++;
        }
        double magnitude = start < end ? unsigned(bytes, start, end) : NumberText.failure();
        return negative && !Double.isNaN(magnitude) ? -magnitude : magnitude;
    }

    private static boolean isSpace(byte c) {
        return c <= ' ' && (c == ' ' || (c >= '\t' && c <= '\r'));
    }

    private static double unsigned(byte[] bytes, int from, int to) {
        if (bytes[from] > '9') {
            if (spells(bytes, from, to, "inf") || spells(bytes, from, to, "infinity")) {
                return Double.POSITIVE_INFINITY;
            }
            return spells(bytes, from, to, "nan") ? Double.NaN : NumberText.failure();
        }
        int prefix = bytes[from] == '0' && to - from > 2 ? bytes[from + 1] | 0x20 : 0;
        if (prefix == 'b') {
            return binary(bytes, from + 2, to);
        }
        return prefix == 'x' ? positional(bytes, from + 2, to, 16) : positional(bytes, from, to, 10);
    }

    private static boolean spells(byte[] bytes, int from, int to, String word) {
        boolean same = to - from == word.length();
        for (int i = from; same && i < to; i++) {
            same = (bytes[i] | 0x20) == word.charAt(i - from);
        }
        return same;
    }

    private static double binary(byte[] bytes, int from, int to) {
        long value = 0;
        for (int i = from; i < to; i++) {
            if ((bytes[i] & ~1) != '0' || value < 0) {
                return NumberText.failure();
            }
            value = (value << 1) | (bytes[i] & 1);
        }
        return value >= 0 ? (double) value : 2.0 * (double) ((value >>> 1) | (value & 1));
    }

    private static double positional(byte[] bytes, int from, int to, int radix) {
        long mantissa = 0;
        int significant = 0;
        int point = -1;
        int end = from;
        for (; end < to; end++) {
            int c = bytes[end];
            if ((c >= '0' && c <= '9') || (radix == 16 && (c | 0x20) >= 'a' && (c | 0x20) <= 'f')) {
                mantissa = mantissa * radix + (c <= '9' ? c - '0' : (c | 0x20) - 'a' + 10);
                significant += significant > 0 || c != '0' ? 1 : 0;
            } else if (c == '.' && point < 0) {
                point = end;
            } else {
                break;
            }
        }
        int fraction = point < 0 ? 0 : end - point - 1;
        int exponent = end == to ? 0 : exponent(bytes, end, to, radix == 16 ? 'p' : 'e');
        if (end - from == (point < 0 ? 0 : 1) || exponent == EXPONENT_LIMIT) {
            return NumberText.failure();
        }
        if (significant == 0) {
            return 0;
        }
        long power = (long) exponent - fraction;
        if (radix == 16 && significant <= EXACT_DIGITS && fraction == 0 && exponent == 0) {
            return (double) mantissa;
        }
        if (radix == 10 && significant <= EXACT_DIGITS && Math.abs(power) < EXACT_POWERS.length) {
            return power < 0 ? mantissa / EXACT_POWERS[(int) -power] : mantissa * EXACT_POWERS[(int) power];
        }
        String digits = decidingDigits(bytes, from, end);
        long shift = (long) significant - digits.length() - fraction;
        return Double.parseDouble(
                radix == 16 ? "0x" + digits + "p" + (exponent + 4 * shift) : digits + "e" + (exponent + shift));
    }

    /** Returns {@link #EXPONENT_LIMIT} for one that is malformed or too large. */
    private static int exponent(byte[] bytes, int from, int to, char marker) {
        int start = from + 1;
        boolean negative = start < to && bytes[start] == '-';
        if (negative || (start < to && bytes[start] == '+')) {
            start++;
        }
        if ((bytes[from] | 0x20) != marker || start == to) {
            return EXPONENT_LIMIT;
        }
        int value = 0;
        for (int i = start; i < to; i++) {
            value = value * 10 + bytes[i] - '0';
            if (bytes[i] < '0' || bytes[i] > '9' || value >= EXPONENT_LIMIT) {
                return EXPONENT_LIMIT;
            }
        }
        return negative ? -value : value;
    }

    private static String decidingDigits(byte[] bytes, int from, int to) {
        StringBuilder digits = new StringBuilder();
        for (int i = from; i < to && digits.length() <= DECIDING_DIGITS; i++) {
            boolean zerosCount = digits.length() > 0 && digits.length() < DECIDING_DIGITS;
            if (bytes[i] != '.' && (bytes[i] != '0' || zerosCount)) {
                digits.append((char) bytes[i]);
            }
        }
        return digits.toString();
    }
}
