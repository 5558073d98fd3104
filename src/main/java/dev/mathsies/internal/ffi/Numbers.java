package dev.mathsies.internal.ffi;

import dev.mathsies.internal.ffi.type.CType.Kind;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;

/** C's numbers in little-endian bytes, converted as an x64 processor does where C leaves the result open. */
public final class Numbers {
    // The formats of the types that Lua reads as plain numbers.
    public static final int NONE = 0;
    public static final int DOUBLE = 1;
    static final int FLOAT = 2;
    static final int INT32 = 3;
    static final int UINT32 = 4;
    static final int INT16 = 5;
    static final int UINT16 = 6;
    static final int INT8 = 7;
    static final int UINT8 = 8;

    // A computed NaN's bits vary with the processor and the JVM's tier, so every NaN is stored as x64's 0/0.
    private static final long DOUBLE_NAN = 0xfff8_0000_0000_0000L;
    private static final int FLOAT_NAN = 0xffc0_0000;

    /** In a class of their own, so that a script that uses only 64-bit integers does not wait for them to link. */
    private static final class Views {
        static final VarHandle SHORT = MethodHandles.byteArrayViewVarHandle(short[].class, ByteOrder.LITTLE_ENDIAN);
        static final VarHandle INT = MethodHandles.byteArrayViewVarHandle(int[].class, ByteOrder.LITTLE_ENDIAN);
        static final VarHandle LONG = MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);
    }

    private Numbers() {}

    public static int format(Kind kind, int size, boolean unsigned) {
        if (kind == Kind.FLOAT) {
            return size == 8 ? DOUBLE : size == 4 ? FLOAT : NONE;
        }
        if (kind != Kind.INTEGER || size > 4) {
            return NONE;
        }
        return (size == 4 ? INT32 : size == 2 ? INT16 : INT8) + (unsigned ? 1 : 0);
    }

    static double read(int format, byte[] bytes, int at) {
        return format == DOUBLE ? Double.longBitsToDouble(readLong(bytes, at)) : readNarrow(format, bytes, at);
    }

    private static double readNarrow(int format, byte[] bytes, int at) {
        return switch (format) {
            case FLOAT -> Float.intBitsToFloat(readInt(bytes, at));
            case INT32 -> readInt(bytes, at);
            case UINT32 -> (double) Integer.toUnsignedLong(readInt(bytes, at));
            case INT16 -> readShort(bytes, at);
            case UINT16 -> readShort(bytes, at) & 0xffff;
            case INT8 -> bytes[at];
            default -> bytes[at] & 0xff;
        };
    }

    static void write(int format, byte[] bytes, int at, double value) {
        if (format == DOUBLE) {
            writeDouble(bytes, at, value);
        } else {
            writeNarrow(format, bytes, at, value);
        }
    }

    static void writeDouble(byte[] bytes, int at, double value) {
        Views.LONG.set(bytes, at, Double.isNaN(value) ? DOUBLE_NAN : Double.doubleToRawLongBits(value));
    }

    private static void writeNarrow(int format, byte[] bytes, int at, double value) {
        switch (format) {
            case FLOAT ->
                Views.INT.set(bytes, at, Double.isNaN(value) ? FLOAT_NAN : Float.floatToRawIntBits((float) value));
            case INT32 -> Views.INT.set(bytes, at, toInt32(value));
            case UINT32 -> Views.INT.set(bytes, at, (int) toInt64(value));
            case INT16, UINT16 -> Views.SHORT.set(bytes, at, (short) toInt32(value));
            default -> bytes[at] = (byte) toInt32(value);
        }
    }

    static long readInteger(byte[] bytes, int at, int size, boolean unsigned) {
        if (size == 8) {
            return readLong(bytes, at);
        }
        return narrow(size == 4 ? readInt(bytes, at) : size == 2 ? readShort(bytes, at) : bytes[at], size, unsigned);
    }

    static void writeInteger(byte[] bytes, int at, int size, long value) {
        switch (size) {
            case 8 -> Views.LONG.set(bytes, at, value);
            case 4 -> Views.INT.set(bytes, at, (int) value);
            case 2 -> Views.SHORT.set(bytes, at, (short) value);
            default -> bytes[at] = (byte) value;
        }
    }

    private static short readShort(byte[] bytes, int at) {
        return (short) Views.SHORT.get(bytes, at);
    }

    private static int readInt(byte[] bytes, int at) {
        return (int) Views.INT.get(bytes, at);
    }

    private static long readLong(byte[] bytes, int at) {
        return (long) Views.LONG.get(bytes, at);
    }

    /** The value that an integer of this many bytes keeps. */
    public static long narrow(long value, int size, boolean unsigned) {
        int unused = 64 - 8 * size;
        return unsigned ? value << unused >>> unused : value << unused >> unused;
    }

    static long toInteger(double value, int size, boolean unsigned) {
        if (size == 8) {
            return unsigned ? toUint64(value) : toInt64(value);
        }
        return narrow(size == 4 && unsigned ? toInt64(value) : toInt32(value), size, unsigned);
    }

    /** NaN and whatever is out of range give the least value, where Java would saturate. */
    static int toInt32(double value) {
        return value < 0x1p31 ? (int) value : Integer.MIN_VALUE;
    }

    static long toInt64(double value) {
        return value < 0x1p63 ? (long) value : Long.MIN_VALUE;
    }

    /** As LuaJIT's on x64, which gives 2^63 for -1 and anything less. */
    static long toUint64(double value) {
        long signed = toInt64(value);
        return signed < 0 ? toInt64(value - 0x1p64) : signed;
    }

    static double toDouble(long value, boolean unsigned) {
        // The lowest bit is kept through the halving, since it can break a tie in the rounding.
        return unsigned && value < 0 ? 2.0 * (double) (value >>> 1 | (value & 1)) : (double) value;
    }
}
