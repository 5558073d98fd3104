package dev.mathsies.internal.border;

import dev.mathsies.internal.text.Bytes;
import dev.mathsies.internal.text.NumberText;
import dev.mathsies.internal.value.Num;
import dev.mathsies.internal.vm.Cdata;
import dev.mathsies.internal.vm.ops.Ops;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.MathContext;
import java.util.Set;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.LongAccumulator;
import java.util.concurrent.atomic.LongAdder;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.luaj.vm2.LuaString;
import org.luaj.vm2.LuaValue;

/** Converts numbers both ways. A whole number that a double might round crosses as an interned {@code int64_t}. */
public final class JavaNumbers {
    /** Up to this size, every whole number is a double. */
    private static final long LARGEST_EXACT = 1L << 53;

    private static final int LONGEST_DIGITS = 20;
    private static final Pattern DIGITS = Pattern.compile("-?[0-9]+");

    private static final Set<Class<?>> WHOLE =
            Set.of(Byte.class, Short.class, Integer.class, Long.class, BigInteger.class);
    private static final Set<Class<?>> FRACTIONAL = Set.of(Float.class, Double.class, Number.class, BigDecimal.class);

    private JavaNumbers() {}

    /** Whether it crosses as a plain Lua number. */
    public static boolean fitsDouble(long value) {
        return value >= -LARGEST_EXACT && value <= LARGEST_EXACT;
    }

    /** Whether a Lua value can become an object of this class of number. */
    static boolean canMake(Class<?> boxed) {
        return WHOLE.contains(boxed) || FRACTIONAL.contains(boxed);
    }

    static boolean isWhole(Class<?> boxed) {
        return WHOLE.contains(boxed) || hasLongRange(boxed);
    }

    /** Whether the class holds whole numbers, some of which are too large for a Lua number. */
    static boolean hasLongRange(Class<?> boxed) {
        return boxed == Long.class
                || BigInteger.class.isAssignableFrom(boxed)
                || AtomicLong.class.isAssignableFrom(boxed)
                || LongAdder.class.isAssignableFrom(boxed)
                || LongAccumulator.class.isAssignableFrom(boxed);
    }

    /** Whether its {@code longValue()} is exact, and its {@code doubleValue()} may not be. */
    static boolean isLong(Number number) {
        return number instanceof BigInteger big ? big.bitLength() < Long.SIZE : hasLongRange(number.getClass());
    }

    static LuaValue ofLong(Bridge bridge, long value) {
        return fitsDouble(value)
                ? new Num((double) value)
                : bridge.state.cdata().interned(value);
    }

    static LuaValue toLua(Bridge bridge, Number number) {
        if (number instanceof Double || number instanceof Integer) {
            return new Num(number.doubleValue());
        } else if (isLong(number)) {
            return ofLong(bridge, number.longValue());
        }
        if (number instanceof BigInteger) {
            bridge.warnOnce("a BigInteger that does not fit a long arrives as the nearest Lua number. Pass it as a"
                    + " string to keep every digit.");
        }
        return new Num(number.doubleValue());
    }

    /** The number that a value is or spells, or nil. */
    static LuaValue asNumber(LuaValue value) {
        return value instanceof Cdata data ? data.numberValue() : Ops.toNumberCheaply(value);
    }

    /** Whether it is an {@code int64_t} that would cross back as one. */
    static boolean isLargeLong(LuaValue value) {
        return value instanceof Cdata data && data.isInteger() && !data.isUnsigned64() && !fitsDouble(data.bits());
    }

    /** Null if the value is no number, or the class cannot be made. Throws if the number is out of its range. */
    static @Nullable Object toJava(LuaValue value, Class<?> boxed) {
        if (boxed == Number.class && isLargeLong(value)) {
            return ((Cdata) value).bits();
        }
        BigInteger exact = boxed == Long.class || boxed == BigInteger.class || boxed == BigDecimal.class
                ? exactInteger(value)
                : null;
        if (exact == null) {
            return asNumber(value) instanceof Num number ? fromDouble(number.value, boxed) : null;
        } else if (boxed != Long.class) {
            return boxed == BigInteger.class ? exact : new BigDecimal(exact);
        } else if (exact.bitLength() >= Long.SIZE) {
            throw new ToJava.Mismatch(
                    "integer from " + Long.MIN_VALUE + " to " + Long.MAX_VALUE + " expected, got " + exact);
        }
        return exact.longValue();
    }

    /** The value of a 64-bit integer or of a string of digits, either of which a double could round; else null. */
    static @Nullable BigInteger exactInteger(LuaValue value) {
        if (value instanceof Cdata data && data.isInteger()) {
            return data.isUnsigned64()
                    ? new BigInteger(Long.toUnsignedString(data.bits()))
                    : BigInteger.valueOf(data.bits());
        }
        return value instanceof LuaString text
                        && text.m_length <= LONGEST_DIGITS
                        && DIGITS.matcher(Bytes.raw(text)).matches()
                ? new BigInteger(Bytes.raw(text))
                : null;
    }

    private static @Nullable Object fromDouble(double number, Class<?> boxed) {
        if (boxed == Double.class || boxed == Number.class) {
            return number;
        } else if (boxed == Float.class) {
            return (float) number;
        } else if (boxed == Integer.class) {
            return (int) whole(number, Integer.MIN_VALUE, Integer.MAX_VALUE);
        } else if (boxed == Long.class) {
            return whole(number, -LARGEST_EXACT, LARGEST_EXACT);
        } else if (boxed == Short.class) {
            return (short) whole(number, Short.MIN_VALUE, Short.MAX_VALUE);
        } else if (boxed == Byte.class) {
            return (byte) whole(number, Byte.MIN_VALUE, Byte.MAX_VALUE);
        } else if (boxed == BigInteger.class) {
            return BigInteger.valueOf(whole(number, -LARGEST_EXACT, LARGEST_EXACT));
        } else if (boxed == BigDecimal.class) {
            return decimal(number);
        }
        return null;
    }

    /** Java's own digits for a double differ between versions, so this takes Lua's where they are enough. */
    private static BigDecimal decimal(double number) {
        String digits = NumberText.format(number);
        if (!Double.isFinite(number)) {
            throw new ToJava.Mismatch("finite number expected, got " + digits);
        }
        return Double.parseDouble(digits) == number
                ? new BigDecimal(digits)
                : new BigDecimal(number).round(new MathContext(17));
    }

    private static long whole(double number, long least, long most) {
        if (number != Math.rint(number) || number < (double) least || number > (double) most) {
            throw new ToJava.Mismatch(notWhole(number, least, most));
        }
        return (long) number;
    }

    static String notWhole(double number, long least, long most) {
        String range = number == Math.rint(number) ? " from " + least + " to " + most : "";
        return "integer" + range + " expected, got " + NumberText.format(number);
    }
}
