package dev.mathsies.internal.lib.string;

import dev.mathsies.internal.NotInlined;
import dev.mathsies.internal.lib.ByteBuilder;
import dev.mathsies.internal.number.Logarithm;
import dev.mathsies.internal.text.FloatText;

/** One {@code %} directive of {@code string.format}: reads its flags, width and precision, and writes by them. */
@NotInlined
public final class FormatDirective {
    private static final int FRACTION_BITS = 52;
    private static final int FRACTION_HEX_DIGITS = 13;

    private boolean left;
    private boolean zeroPadded;
    private boolean alternate;
    private boolean plus;
    private boolean space;
    /** Whether floats are written as C writes them for Lua 5.2, and not as by LuaJIT's own formatter. */
    private final boolean likeC;

    private int flagCount;
    private int width;
    private int precision = -1;
    private int conversion;

    FormatDirective(boolean likeC) {
        this.likeC = likeC;
    }

    /** Reads from just after the percent sign, and returns the position of the conversion's letter. */
    int read(byte[] format, int from, int end) {
        int at = from;
        while (at < end && format[at] <= '0' && readFlag(format[at])) {
            at++;
        }
        flagCount = at - from;
        for (int limit = Math.min(at + 2, end); at < limit && isDigit(format[at]); at++) {
            width = width * 10 + format[at] - '0';
        }
        if (at < end && format[at] == '.') {
            precision = 0;
            at++;
            for (int limit = Math.min(at + 2, end); at < limit && isDigit(format[at]); at++) {
                precision = precision * 10 + format[at] - '0';
            }
        }
        conversion = at < end ? format[at] & 0xff : 0;
        return at;
    }

    private boolean readFlag(byte flag) {
        switch (flag) {
            case '-' -> left = true;
            case '0' -> zeroPadded = true;
            case '#' -> alternate = true;
            case '+' -> plus = true;
            case ' ' -> space = true;
            default -> {
                return false;
            }
        }
        return true;
    }

    private static boolean isDigit(byte c) {
        return c >= '0' && c <= '9';
    }

    int flagCount() {
        return flagCount;
    }

    int conversion() {
        return conversion;
    }

    boolean isValid() {
        return switch (conversion) {
            case 'a', 'A', 'c', 'd', 'e', 'E', 'f', 'F', 'g', 'G', 'i', 'o', 'p', 'q', 's', 'u', 'x', 'X' -> true;
            default -> false;
        };
    }

    boolean isSigned() {
        return conversion == 'd' || conversion == 'i';
    }

    /** Whether it may ask for more digits than a long holds. */
    boolean isLong() {
        return precision > 14;
    }

    void writeString(ByteBuilder out, byte[] bytes, int offset, int length) {
        if (conversion == 'q') {
            writeQuoted(out, bytes, offset, offset + length);
            return;
        }
        int start = out.length();
        out.append(bytes, offset, precision < 0 ? length : Math.min(precision, length));
        pad(out, start, ' ', start);
    }

    void writeChar(ByteBuilder out, int c) {
        int start = out.length();
        out.append(c);
        pad(out, start, ' ', start);
    }

    /** Writes {@code %q}, which heeds no flags. */
    private static void writeQuoted(ByteBuilder out, byte[] bytes, int from, int to) {
        out.append('"');
        for (int i = from; i < to; i++) {
            int c = bytes[i] & 0xff;
            if (c == '"' || c == '\\' || c == '\n') {
                out.append('\\').append(c);
            } else if (c < ' ' || c == 0x7f) {
                out.append('\\').appendWhole(c, i + 1 < to && isDigit(bytes[i + 1]) ? 3 : 1);
            } else {
                out.append(c);
            }
        }
        out.append('"');
    }

    void writeInteger(ByteBuilder out, long value) {
        int start = out.length();
        boolean signed = isSigned();
        boolean hex = conversion == 'x' || conversion == 'X';
        if (signed) {
            writeSign(out, value < 0);
        } else if (hex && alternate && value != 0) {
            out.append('0').append(conversion);
        }
        int digitsStart = out.length();
        long magnitude = signed ? Math.abs(value) : value;
        int minDigits = precision < 0 ? 1 : precision;
        if (hex) {
            out.appendDigits(
                    magnitude, 4, Math.max(ByteBuilder.digitCount(magnitude, 4), minDigits), conversion == 'X');
        } else if (conversion == 'o') {
            out.appendDigits(
                    magnitude,
                    3,
                    Math.max(ByteBuilder.digitCount(magnitude, 3) + (alternate ? 1 : 0), minDigits),
                    false);
        } else if (magnitude < 0) {
            out.appendWhole(Long.divideUnsigned(magnitude, 10), minDigits - 1);
            out.appendWhole(Long.remainderUnsigned(magnitude, 10), 1);
        } else if (magnitude != 0 || minDigits > 0) {
            out.appendWhole(magnitude, minDigits);
        }
        padNumber(out, start, digitsStart, precision < 0);
    }

    void writeFloat(ByteBuilder out, double value) {
        int start = out.length();
        if (!Double.isNaN(value)) {
            writeSign(out, Double.doubleToRawLongBits(value) < 0);
        } else if (space || (likeC && plus)) {
            out.append(likeC && plus ? '+' : ' ');
        }
        int digitsStart = out.length();
        if (!Double.isFinite(value)) {
            out.append(Double.isNaN(value) ? "nan" : "inf");
        } else if (conversion == 'a' || conversion == 'A') {
            digitsStart = out.append("0x").length();
            writeHexFloat(out, Math.abs(value));
        } else {
            writeDecimal(out, Math.abs(value));
        }
        if (conversion <= 'Z') {
            byte[] bytes = out.bytes();
            for (int i = start; i < out.length(); i++) {
                bytes[i] = (byte) (bytes[i] >= 'a' ? bytes[i] - ('a' - 'A') : bytes[i]);
            }
        }
        padNumber(out, start, digitsStart, Double.isFinite(value));
    }

    private void writeDecimal(ByteBuilder out, double magnitude) {
        int digits = precision < 0 ? 6 : precision;
        int style = conversion | 0x20;
        byte[] bytes = out.reserve(style == 'f' && magnitude > 1e7 ? FloatText.MAX_LENGTH : digits + 10);
        out.setLength(
                switch (style) {
                    case 'f' -> FloatText.fixed(bytes, out.length(), magnitude, digits, alternate, likeC);
                    case 'e' -> FloatText.scientific(bytes, out.length(), magnitude, digits, alternate, likeC);
                    default -> FloatText.general(bytes, out.length(), magnitude, digits, alternate, likeC);
                });
    }

    private void writeHexFloat(ByteBuilder out, double magnitude) {
        int exponent = magnitude == 0 ? 0 : Logarithm.binaryExponent(magnitude) - 1;
        exponent = likeC ? Math.max(exponent, Double.MIN_EXPONENT) : exponent;
        long mantissa = (long) Math.scalb(magnitude, FRACTION_BITS - exponent);
        int needed = Math.max(FRACTION_HEX_DIGITS - Long.numberOfTrailingZeros(mantissa) / 4, 0);
        int digits = precision < 0 ? needed : precision;
        int kept = Math.min(digits, FRACTION_HEX_DIGITS);
        int dropped = FRACTION_BITS - 4 * kept;
        long rounded = (mantissa + ((1L << dropped) >> 1)) >> dropped;
        if (likeC && Long.numberOfTrailingZeros(mantissa) == dropped - 1) {
            rounded &= ~1L;
        }
        out.appendWhole(rounded >> (4 * kept), 1);
        if (digits > 0 || alternate) {
            out.append('.');
        }
        out.appendDigits(rounded, 4, kept, false).appendDigits(0, 4, digits - kept, false);
        out.append(exponent < 0 ? "p-" : "p+").appendWhole(Math.abs(exponent), 1);
    }

    private void writeSign(ByteBuilder out, boolean negative) {
        if (negative || plus || space) {
            out.append(negative ? '-' : plus ? '+' : ' ');
        }
    }

    private void padNumber(ByteBuilder out, int start, int digitsStart, boolean zerosAllowed) {
        boolean zeros = zeroPadded && zerosAllowed && !left;
        pad(out, start, zeros ? '0' : ' ', zeros ? digitsStart : start);
    }

    /** Fills what was written since {@code start} to the width. */
    private void pad(ByteBuilder out, int start, char filler, int insertAt) {
        int missing = width - (out.length() - start);
        if (missing > 0) {
            out.insert(left ? out.length() : insertAt, filler, missing);
        }
    }
}
