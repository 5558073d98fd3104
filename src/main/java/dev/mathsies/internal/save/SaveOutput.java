package dev.mathsies.internal.save;

import java.nio.ByteBuffer;
import java.util.Arrays;
import org.luaj.vm2.LuaString;

/** Writes the format's numbers, up to the greatest size of a save. */
final class SaveOutput {
    private ByteBuffer buffer = ByteBuffer.allocate(1024);

    void writeByte(int value) {
        room(1).put((byte) value);
    }

    void writeInt(int value) {
        room(Integer.BYTES).putInt(value);
    }

    void writeLong(long value) {
        room(Long.BYTES).putLong(value);
    }

    void writeWhole(int whole) {
        int rest = whole;
        for (; rest >= 0x80; rest >>>= 7) {
            writeByte(rest | 0x80);
        }
        writeByte(rest);
    }

    void writeString(LuaString string) {
        writeWhole(string.m_length);
        room(string.m_length).put(string.m_bytes, string.m_offset, string.m_length);
    }

    /** Fills in the header's version and length, and ends with the CRC. */
    byte[] seal(int version) {
        buffer.putInt(Format.VERSION_OFFSET, version);
        buffer.putInt(Format.LENGTH_OFFSET, buffer.position() + Format.TRAILER_BYTES);
        writeInt(SaveImage.crc(buffer.array(), buffer.position()));
        return Arrays.copyOf(buffer.array(), buffer.position());
    }

    private ByteBuffer room(int count) {
        if (count > buffer.remaining()) {
            long needed = (long) buffer.position() + count;
            SaveImage.checkSize(needed);
            int capacity = (int) Math.min(SaveImage.MOST_BYTES, Math.max(needed, 2L * buffer.capacity()));
            buffer = ByteBuffer.allocate(capacity).put(buffer.flip());
        }
        return buffer;
    }
}
