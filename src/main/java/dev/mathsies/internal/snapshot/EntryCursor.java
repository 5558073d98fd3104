package dev.mathsies.internal.snapshot;

import dev.mathsies.internal.value.Num;
import java.nio.ByteBuffer;
import org.jspecify.annotations.Nullable;
import org.luaj.vm2.LuaValue;

/** Reads the entries of one record. An entry starts with one of the tags here, which are part of the stored format. */
final class EntryCursor {
    static final int NIL = 0;
    static final int FALSE = 1;
    static final int TRUE = 2;

    /** A signed whole number, seven bits to a byte, with its sign in the lowest bit. */
    static final int WHOLE = 3;

    static final int DOUBLE = 4;

    /** The number of a record. */
    static final int REFERENCE = 5;

    /** A length, and so many bytes. */
    static final int BYTES = 6;

    /** The number of the string that names the next entry. */
    static final int LABEL = 7;

    static final int DETAILS = 8;
    static final int END = 9;

    /** The latest entry's tag. */
    int tag;

    /** Its whole number, the bits of its double, the record that it refers to, or how many bytes it has. */
    long whole;

    /** Its label, or -1. */
    int label = -1;

    private final byte[] bytes;
    private int at;

    EntryCursor(byte[] bytes, int at) {
        this.bytes = bytes;
        this.at = at;
    }

    /** Whether there is a further entry before the details, or among them. */
    boolean hasMore() {
        require(1);
        return bytes[at] != DETAILS && bytes[at] != END;
    }

    /** Moves to the next entry if {@link #hasMore} says that there is one. */
    boolean next() {
        if (!hasMore()) {
            return false;
        }
        tag = readByte();
        label = -1;
        if (tag == LABEL) {
            label = readCount();
            tag = readByte();
        }
        whole = switch (tag) {
            case NIL, FALSE, TRUE -> 0;
            case WHOLE -> readSigned();
            case DOUBLE -> readLong();
            case REFERENCE -> readCount();
            case BYTES -> skip(readCount());
            default -> throw Image.damaged("an entry is of no known type");
        };
        return true;
    }

    /** Moves to the next entry, be it a value or a detail. */
    boolean nextOfAll() {
        while (!hasMore() && bytes[at] == DETAILS) {
            at++;
        }
        return next();
    }

    void toDetails() {
        while (hasMore()) {
            next();
        }
        at += bytes[at] == DETAILS ? 1 : 0;
    }

    /** Gives where the next record starts. */
    int skipRecord() {
        boolean more = true;
        while (more) {
            more = nextOfAll();
        }
        return at + 1;
    }

    void expect(int wanted) {
        if (!next() || tag != wanted) {
            throw Image.damaged("a record lacks an entry that it needs");
        }
    }

    long nextWhole() {
        expect(WHOLE);
        return whole;
    }

    ByteBuffer nextBytes() {
        expect(BYTES);
        return bytes();
    }

    /** The latest entry's bytes, as a view. */
    ByteBuffer bytes() {
        return ByteBuffer.wrap(bytes).slice(at - (int) whole, (int) whole);
    }

    /** The record that the latest entry refers to, or -1. */
    int reference() {
        return tag == REFERENCE ? (int) whole : -1;
    }

    /** The latest entry if it is nil, a boolean or a number, and otherwise null. */
    @Nullable
    LuaValue scalar() {
        return switch (tag) {
            case NIL -> LuaValue.NIL;
            case FALSE -> LuaValue.FALSE;
            case TRUE -> LuaValue.TRUE;
            case WHOLE -> Num.of((double) whole);
            case DOUBLE -> Num.of(Double.longBitsToDouble(whole));
            default -> null;
        };
    }

    /** {@link #whole}, with every NaN the same, since their bits differ between processors. */
    long canonical() {
        return tag == DOUBLE ? Double.doubleToLongBits(Double.longBitsToDouble(whole)) : whole;
    }

    /** An upper bound on the entries that are left. */
    int remaining() {
        return bytes.length - at;
    }

    private void require(int count) {
        if (count > bytes.length - Integer.BYTES - at) {
            throw Image.damaged("a record runs past its end");
        }
    }

    private int skip(int count) {
        require(count);
        at += count;
        return count;
    }

    private int readByte() {
        require(1);
        return bytes[at++] & 0xff;
    }

    private long readLong() {
        long bits = 0;
        for (int i = 0; i < Long.BYTES; i++) {
            bits = bits << Byte.SIZE | readByte();
        }
        return bits;
    }

    private long readUnsigned() {
        long number = 0;
        for (int shift = 0; shift < Long.SIZE; shift += 7) {
            int part = readByte();
            number |= (part & 0x7fL) << shift;
            if (part < 0x80) {
                return number;
            }
        }
        throw Image.damaged("a number is out of range");
    }

    private long readSigned() {
        long folded = readUnsigned();
        return (folded >>> 1) ^ -(folded & 1);
    }

    private int readCount() {
        long count = readUnsigned();
        if (count < 0 || count > Integer.MAX_VALUE) {
            throw Image.damaged("a number is out of range");
        }
        return (int) count;
    }
}
