package dev.mathsies.internal.snapshot;

import dev.mathsies.internal.save.SaveRefusal;
import dev.mathsies.internal.value.record.RecordKind;
import java.nio.ByteBuffer;
import java.util.Arrays;

/** Writes the bytes of an {@link Image}, a record at a time. */
final class ImageWriter {
    private static final int MOST_BYTES = Integer.MAX_VALUE - 64;
    private static final int LONGEST_ENTRY = 11;

    private byte[] bytes = new byte[1 << 14];
    private int length = Image.HEADER_BYTES;
    private int[] starts = new int[256];
    private int records;

    void startRecord(RecordKind kind) {
        starts = records < starts.length ? starts : Arrays.copyOf(starts, 2 * records);
        starts[records++] = length;
        tag(kind.code());
    }

    /** Also makes room for the number that may follow. */
    void tag(int tag) {
        reserve(LONGEST_ENTRY);
        bytes[length++] = (byte) tag;
    }

    void unsigned(int tag, long number) {
        tag(tag);
        long rest = number;
        for (; (rest & ~0x7fL) != 0; rest >>>= 7) {
            bytes[length++] = (byte) (rest | 0x80);
        }
        bytes[length++] = (byte) rest;
    }

    void whole(long whole) {
        unsigned(EntryCursor.WHOLE, (whole << 1) ^ (whole >> (Long.SIZE - 1)));
    }

    void number(double number) {
        long bits = Double.doubleToRawLongBits(number);
        if (bits == Double.doubleToRawLongBits((int) number)) {
            whole((int) number);
            return;
        }
        tag(EntryCursor.DOUBLE);
        for (int shift = Long.SIZE - Byte.SIZE; shift >= 0; shift -= Byte.SIZE) {
            bytes[length++] = (byte) (bits >>> shift);
        }
    }

    void bytes(byte[] source, int offset, int count) {
        unsigned(EntryCursor.BYTES, count);
        reserve(count);
        System.arraycopy(source, offset, bytes, length, count);
        length += count;
    }

    private void reserve(int count) {
        if (count > bytes.length - length) {
            if (count > MOST_BYTES - length) {
                throw new SaveRefusal("the mod is too large to be summed or stored");
            }
            bytes = Arrays.copyOf(bytes, (int) Math.min(MOST_BYTES, Math.max(2L * bytes.length, length + count)));
        }
    }

    Image seal() {
        ByteBuffer sealed = ByteBuffer.wrap(Arrays.copyOf(bytes, length + Integer.BYTES));
        sealed.putLong(Image.MAGIC).putInt(Image.VERSION).putInt(sealed.capacity());
        sealed.putInt(length, Image.crc(sealed.array(), length));
        return new Image(sealed.array(), Arrays.copyOf(starts, records));
    }
}
