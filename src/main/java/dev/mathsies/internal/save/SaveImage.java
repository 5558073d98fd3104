package dev.mathsies.internal.save;

import java.nio.ByteBuffer;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Arrays;
import java.util.zip.CRC32C;

/** The bytes of a save, known to be whole and well formed. It never changes, and belongs to no state. */
public final class SaveImage {
    public static final int MOST_BYTES = 64 << 20;

    final byte[] bytes;
    final SaveValidator survey;

    /** Takes the array over. */
    public SaveImage(byte[] bytes) {
        checkSize(bytes.length);
        checkEnvelope(bytes);
        this.bytes = bytes;
        survey = new SaveValidator(bytes, nan -> {});
    }

    public static void checkSize(long size) {
        if (size > MOST_BYTES) {
            throw new SaveRefusal("the save is larger than " + (MOST_BYTES >> 20) + " MB");
        }
    }

    private static void checkEnvelope(byte[] bytes) {
        ByteBuffer buffer = ByteBuffer.wrap(bytes);
        if (bytes.length < Long.BYTES || buffer.getLong() != Format.MAGIC) {
            throw new SaveRefusal("not a Mathsies save");
        }
        if (bytes.length < Format.HEADER_BYTES + Format.TRAILER_BYTES) {
            throw SaveRefusal.damaged("it ends within its header");
        }
        int version = buffer.getInt();
        if (version < Format.PLAIN_VERSION || version > Format.VERSION) {
            throw new SaveRefusal("the save is of version " + Integer.toUnsignedString(version)
                    + ", and this release reads up to version " + Format.VERSION);
        }
        int length = buffer.getInt();
        if (length != bytes.length) {
            throw SaveRefusal.damaged(
                    "it has " + bytes.length + " bytes instead of " + Integer.toUnsignedString(length));
        }
        int end = length - Format.TRAILER_BYTES;
        if (buffer.getInt(end) != crc(bytes, end)) {
            throw SaveRefusal.damaged("its checksum is wrong");
        }
    }

    static int crc(byte[] bytes, int length) {
        CRC32C crc = new CRC32C();
        crc.update(bytes, 0, length);
        return (int) crc.getValue();
    }

    public byte[] toBytes() {
        return bytes.clone();
    }

    /** A hash of the value and the random state. NaNs count as one, since processors differ in which they make. */
    public long checksum() {
        ByteBuffer canonical = ByteBuffer.wrap(Arrays.copyOf(bytes, survey.recordsEnd));
        new SaveValidator(bytes, nan -> canonical.putDouble(nan, Double.NaN));
        try {
            MessageDigest digest = MessageDigest.getInstance("SHA-256");
            digest.update(canonical.position(Format.HEADER_BYTES));
            return ByteBuffer.wrap(digest.digest()).getLong();
        } catch (NoSuchAlgorithmException impossible) {
            throw new IllegalStateException("every JVM has SHA-256", impossible);
        }
    }

    long[] random() {
        long[] words = new long[Format.RANDOM_WORDS];
        ByteBuffer.wrap(bytes).position(Format.HEADER_BYTES).asLongBuffer().get(words);
        return words;
    }

    SaveInput from(int offset) {
        return new SaveInput(bytes, offset, bytes.length - Format.TRAILER_BYTES);
    }
}
