package dev.mathsies.internal.save;

import java.nio.ByteBuffer;

/** Reads the format's numbers from a range of bytes, and never past its end. */
final class SaveInput {
    private final ByteBuffer buffer;

    SaveInput(byte[] bytes, int from, int to) {
        buffer = ByteBuffer.wrap(bytes, from, to - from);
    }

    int position() {
        return buffer.position();
    }

    boolean atEnd() {
        return !buffer.hasRemaining();
    }

    int readByte() {
        require(1);
        return Byte.toUnsignedInt(buffer.get());
    }

    long readLong() {
        require(Long.BYTES);
        return buffer.getLong();
    }

    /** A number from 0 to 2^31 - 1, seven bits to a byte. */
    int readWhole() {
        long whole = 0;
        for (int shift = 0; shift < Integer.SIZE; shift += 7) {
            int part = readByte();
            whole |= (part & 0x7fL) << shift;
            if (part < 0x80 && whole <= Integer.MAX_VALUE) {
                return (int) whole;
            }
        }
        throw SaveRefusal.damaged("a number is out of range");
    }

    /** A count of things that take at least a byte each, so a forged one cannot ask for more than the save's size. */
    int readCount() {
        int count = readWhole();
        require(count);
        return count;
    }

    void skip(int count) {
        require(count);
        buffer.position(buffer.position() + count);
    }

    private void require(int count) {
        if (count > buffer.remaining()) {
            throw SaveRefusal.damaged("a record runs past its end");
        }
    }
}
