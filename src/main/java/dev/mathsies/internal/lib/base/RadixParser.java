package dev.mathsies.internal.lib.base;

import dev.mathsies.internal.value.Num;
import org.luaj.vm2.LuaValue;

/** Reads a whole number in a base from 2 to 36 for {@code tonumber}, as C's {@code strtoul} does. */
final class RadixParser {
    private static final String SPACES = " \t\n\013\f\r";

    private RadixParser() {}

    /** Nil if the text is not such a number. */
    static LuaValue parse(String digits, int base) {
        String text = withoutSpaces(digits);
        boolean negative = text.startsWith("-");
        int at = negative || text.startsWith("+") ? 1 : 0;
        if (base == 16 && text.regionMatches(true, at, "0x", 0, 2)) {
            at += 2;
        }
        if (at == text.length()) {
            return LuaValue.NIL;
        }
        long value = 0;
        for (; at < text.length(); at++) {
            int digit = text.charAt(at) < 128 ? Character.digit(text.charAt(at), base) : -1;
            if (digit < 0) {
                return LuaValue.NIL;
            }
            boolean overflows = Long.compareUnsigned(value, Long.divideUnsigned(-1L - digit, base)) > 0;
            value = overflows ? -1L : value * base + digit;
        }
        double magnitude = value >= 0 ? value : 2.0 * (value >>> 1 | (value & 1));
        return new Num(negative ? -magnitude : magnitude);
    }

    /** Lua 5.2 takes no {@code 0x}, and does not stop at 64 bits. */
    static LuaValue parseInLua52(String digits, int base) {
        String text = withoutSpaces(digits);
        int start = text.startsWith("-") || text.startsWith("+") ? 1 : 0;
        if (start == text.length() || digits.indexOf(0) >= 0) {
            return LuaValue.NIL;
        }
        double value = 0;
        for (int at = start; at < text.length(); at++) {
            int digit = Character.digit(text.charAt(at), base);
            if (digit < 0) {
                return LuaValue.NIL;
            }
            value = value * base + digit;
        }
        return new Num(text.startsWith("-") ? -value : value);
    }

    /** Java's {@code trim} and {@code strip} take more control characters for spaces than C does. */
    private static String withoutSpaces(String text) {
        int end = text.indexOf(0) < 0 ? text.length() : text.indexOf(0);
        int start = 0;
        while (start < end && SPACES.indexOf(text.charAt(start)) >= 0) {
            start++;
        }
        while (end > start && SPACES.indexOf(text.charAt(end - 1)) >= 0) {
            end--;
        }
        return text.substring(start, end);
    }
}
