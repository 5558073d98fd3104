package dev.mathsies.internal.ffi;

import dev.mathsies.internal.value.Num;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.luaj.vm2.LuaValue;

/** The C library's functions that read a number from the start of a string. */
final class CNumerals {
    private static final int EINVAL = 22;
    private static final int ERANGE = 34;

    private static final Pattern REAL =
            Pattern.compile("[+-]?(?:(?<hex>0x(?:[0-9a-f]++\\.?[0-9a-f]*+|\\.[0-9a-f]++))(?<power>p[+-]?[0-9]++)?"
                    + "|(?<decimal>[0-9]++\\.?[0-9]*+|\\.[0-9]++)(?:e[+-]?[0-9]++)?|(?<infinity>inf(?:inity)?)|nan)");

    private CNumerals() {}

    static CFunction.@Nullable Body find(String name) {
        return switch (name) {
            case "strtod" -> call -> real(call, true, false);
            case "strtof" -> call -> real(call, true, true);
            case "atof" -> call -> real(call, false, false);
            case "strtol", "strtoll" -> call -> whole(call, (int) call.integer(2), true, true);
            case "strtoul", "strtoull" -> call -> whole(call, (int) call.integer(2), false, true);
            case "atoi", "atol", "atoll" -> call -> whole(call, 10, true, false);
            default -> null;
        };
    }

    private static int skipSpace(CCall call, Pointer text) {
        int at = 0;
        while (CStrings.isSpace(call.byteAt(text, at))) {
            at++;
        }
        return at;
    }

    private static void reportEnd(CCall call, boolean wanted, int end) {
        if (wanted && !call.isNull(call.pointer(1))) {
            call.output(1, call.ffi.types.voidPointer, call.advance(call.pointer(0), end));
        }
    }

    private static LuaValue real(CCall call, boolean reportsEnd, boolean single) {
        Pointer text = call.pointer(0);
        int start = skipSpace(call, text);
        StringBuilder word = new StringBuilder();
        for (int c = call.byteAt(text, start);
                CStrings.digit(c) >= 0 || c == '.' || c == '+' || c == '-';
                c = call.byteAt(text, (long) start + word.length())) {
            word.append((char) CStrings.lower(c));
        }
        Matcher numeral = REAL.matcher(word);
        boolean found = numeral.lookingAt();
        reportEnd(call, reportsEnd, found ? start + numeral.end() : 0);
        if (!found) {
            return new Num(0);
        }
        String digits = numeral.group(numeral.group("hex") != null ? "hex" : "decimal");
        if (digits == null) {
            double size = numeral.group("infinity") != null ? Double.POSITIVE_INFINITY : Double.NaN;
            return new Num(word.charAt(0) == '-' ? -size : size);
        }
        String spelling =
                numeral.group() + (numeral.group("hex") != null && numeral.group("power") == null ? "p0" : "");
        double value = single ? Float.parseFloat(spelling) : Double.parseDouble(spelling);
        if (Double.isInfinite(value) || (value == 0 && !digits.matches("[0x.]*+"))) {
            call.ffi.errno = ERANGE;
        }
        return new Num(value);
    }

    private static LuaValue whole(CCall call, int givenBase, boolean signed, boolean reportsEnd) {
        if (givenBase < 0 || givenBase == 1 || givenBase > Character.MAX_RADIX) {
            call.ffi.errno = EINVAL;
            return call.whole(0);
        }
        Pointer text = call.pointer(0);
        int start = skipSpace(call, text);
        int sign = call.byteAt(text, start);
        start += sign == '-' || sign == '+' ? 1 : 0;
        boolean startsWithZero = call.byteAt(text, start) == '0';
        int base = givenBase != 0 ? givenBase : startsWithZero ? 8 : 10;
        if (startsWithZero
                && (givenBase == 0 || givenBase == 16)
                && CStrings.lower(call.byteAt(text, start + 1L)) == 'x'
                && digitAt(call, text, start + 2, 16) >= 0) {
            base = 16;
            start += 2;
        }
        // Both of these are unsigned.
        long greatest = !signed ? -1 : sign == '-' ? Long.MIN_VALUE : Long.MAX_VALUE;
        long size = 0;
        boolean overflows = false;
        int end = start;
        for (int digit = digitAt(call, text, end, base); digit >= 0; digit = digitAt(call, text, ++end, base)) {
            overflows |= Long.compareUnsigned(size, Long.divideUnsigned(greatest - digit, base)) > 0;
            size = size * base + digit;
        }
        reportEnd(call, reportsEnd, end == start ? 0 : end);
        if (overflows) {
            call.ffi.errno = ERANGE;
        }
        return call.whole(overflows ? greatest : sign == '-' ? -size : size);
    }

    private static int digitAt(CCall call, Pointer text, int at, int base) {
        int digit = CStrings.digit(call.byteAt(text, at));
        return digit < base ? digit : -1;
    }
}
