package dev.mathsies.internal.syntax;

import dev.mathsies.internal.text.Bytes;
import dev.mathsies.internal.text.NumberText;
import dev.mathsies.internal.value.Num;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** Number literals, with the suffixes that make cdata. */
final class Numerals {
    static final int SIGNED = 0;
    static final int UNSIGNED = 1;
    static final int IMAGINARY = 2;

    private static final int EXACT_DIGITS = 15;

    private Numerals() {}

    /** Null if the literal is malformed. */
    static @Nullable Expr parse(String spelling, int line) {
        long whole = 0;
        int digits = 0;
        while (digits < spelling.length() && digits < EXACT_DIGITS) {
            int digit = spelling.charAt(digits) - '0';
            if (digit < 0 || digit > 9) {
                break;
            }
            whole = whole * 10 + digit;
            digits++;
        }
        if (digits == spelling.length()) {
            return Expr.constant(new Num((double) whole), line);
        }
        String text = spelling.toLowerCase(Locale.ROOT);
        if (text.endsWith("ull") || text.endsWith("llu")) {
            return integer(text.substring(0, text.length() - 3), UNSIGNED, line);
        }
        if (text.endsWith("ll")) {
            return integer(text.substring(0, text.length() - 2), SIGNED, line);
        }
        boolean imaginary = text.endsWith("i");
        double value = NumberText.parse(Bytes.ofRaw(imaginary ? text.substring(0, text.length() - 1) : text));
        if (Double.isNaN(value)) {
            return null;
        }
        return imaginary
                ? cdata(Double.doubleToRawLongBits(value), IMAGINARY, line)
                : Expr.constant(new Num(value), line);
    }

    private static @Nullable Expr integer(String text, int type, int line) {
        int radix = text.startsWith("0x") ? 16 : text.startsWith("0b") ? 2 : 10;
        try {
            return cdata(Long.parseUnsignedLong(radix == 10 ? text : text.substring(2), radix), type, line);
        } catch (NumberFormatException malformed) {
            return null;
        }
    }

    private static Expr cdata(long bits, int type, int line) {
        Expr literal = new Expr(Expr.CDATA, line);
        literal.bits = bits;
        literal.index = type;
        return literal;
    }
}
