package dev.mathsies.internal.snapshot;

import dev.mathsies.internal.save.SaveRefusal;
import dev.mathsies.internal.save.ValuePath;
import dev.mathsies.internal.text.Bytes;
import dev.mathsies.internal.value.record.RecordKind;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.zip.CRC32;
import org.luaj.vm2.LuaString;

/** The bytes of a snapshot, and where each record starts. It never changes, and any thread may use it. */
public final class Image {
    /** "MATHSNAP". */
    static final long MAGIC = 0x4d41_5448_534e_4150L;

    static final int VERSION = 1;
    static final int HEADER_BYTES = 16;
    static final int MOST_BYTES = 256 << 20;

    /** Strings may overlap, but a checksum has to read each of them. */
    private static final long MOST_STRING_BYTES = 1L << 32;

    private static final RecordKind[] KINDS = RecordKind.values();

    final byte[] bytes;
    private final int[] starts;

    Image(byte[] bytes, int[] starts) {
        this.bytes = bytes;
        this.starts = starts;
    }

    /** Copies bytes, and checks their structure. What the records mean is checked as they are restored. */
    public static Image of(byte[] given) {
        checkSize(given.length);
        return SaveRefusal.ifOutOfMemory(() -> {
            byte[] bytes = given.clone();
            checkEnvelope(bytes);
            Image image = new Image(bytes, findRecords(bytes));
            image.checkReferences();
            return image;
        });
    }

    private static void checkSize(int size) {
        if (size > MOST_BYTES) {
            throw new SaveRefusal("a snapshot may have " + MOST_BYTES + " bytes, and this has " + size);
        }
    }

    private static void checkEnvelope(byte[] bytes) {
        ByteBuffer buffer = ByteBuffer.wrap(bytes);
        if (bytes.length < HEADER_BYTES + Integer.BYTES || buffer.getLong() != MAGIC) {
            throw new SaveRefusal("this is not a snapshot");
        }
        int version = buffer.getInt();
        if (version != VERSION) {
            throw new SaveRefusal(
                    "the snapshot is of format version " + version + ", and this release reads version " + VERSION);
        }
        int end = bytes.length - Integer.BYTES;
        if (buffer.getInt() != bytes.length || buffer.getInt(end) != crc(bytes, end)) {
            throw damaged("its length or its CRC is wrong");
        }
    }

    static int crc(byte[] bytes, int length) {
        CRC32 crc = new CRC32();
        crc.update(bytes, 0, length);
        return (int) crc.getValue();
    }

    private static int[] findRecords(byte[] bytes) {
        int[] starts = new int[64];
        int count = 0;
        for (int at = HEADER_BYTES; at < bytes.length - Integer.BYTES; count++) {
            if (bytes[at] < 0 || bytes[at] >= KINDS.length || KINDS[bytes[at]] == RecordKind.UNWRITABLE) {
                throw damaged("a record is of no known kind");
            }
            starts = count < starts.length ? starts : Arrays.copyOf(starts, 2 * count);
            starts[count] = at;
            at = new EntryCursor(bytes, at + 1).skipRecord();
        }
        return Arrays.copyOf(starts, count);
    }

    private void checkReferences() {
        if (size() < 2 || kindOf(0) != RecordKind.ROOT || kindOf(size() - 1) != RecordKind.TRAILER) {
            throw damaged("it lacks its first or its last record");
        }
        long stringBytes = 0;
        for (int record = 0; record < size(); record++) {
            for (EntryCursor cursor = open(record); cursor.nextOfAll(); ) {
                boolean isLabelled = cursor.label >= 0;
                if ((cursor.tag == EntryCursor.REFERENCE && cursor.whole >= size())
                        || (isLabelled && (cursor.label >= size() || kindOf(cursor.label) != RecordKind.STRING))) {
                    throw damaged("it refers to a record that it does not have");
                }
            }
            stringBytes += isString(record) ? stringOf(record).remaining() : 0;
        }
        if (stringBytes > MOST_STRING_BYTES) {
            throw damaged("its strings are too long");
        }
    }

    static SaveRefusal damaged(String how) {
        return new SaveRefusal("the snapshot is damaged: " + how);
    }

    /** A copy of the bytes. It is refused if the snapshot holds what cannot be stored. */
    public byte[] toBytes() {
        checkWritable();
        checkSize(bytes.length);
        return bytes.clone();
    }

    void checkWritable() {
        for (int record = 0; record < size(); record++) {
            if (kindOf(record) == RecordKind.UNWRITABLE) {
                throw new SaveRefusal(Route.to(this, record).text() + " is " + describe(record));
            }
        }
    }

    /** How many records it has. The first is the root. */
    int size() {
        return starts.length;
    }

    RecordKind kindOf(int record) {
        return KINDS[bytes[starts[record]]];
    }

    EntryCursor open(int record) {
        return new EntryCursor(bytes, starts[record] + 1);
    }

    boolean isString(int record) {
        return kindOf(record) == RecordKind.STRING || kindOf(record) == RecordKind.SLICE;
    }

    /** The content of a string, as a view of the image. */
    ByteBuffer stringOf(int record) {
        EntryCursor cursor = open(record);
        if (kindOf(record) == RecordKind.STRING) {
            return cursor.nextBytes();
        }
        long array = cursor.next() && cursor.tag == EntryCursor.REFERENCE ? cursor.whole : -1;
        if (array < 0 || array >= size() || kindOf((int) array) != RecordKind.TEXT) {
            throw damaged("a string has no text");
        }
        ByteBuffer text = open((int) array).nextBytes();
        long offset = cursor.nextWhole();
        long length = cursor.nextWhole();
        if (offset < 0 || length < 0 || length > text.remaining() - offset) {
            throw damaged("a string runs past its text");
        }
        return text.slice((int) offset, (int) length);
    }

    LuaString luaStringOf(int record) {
        ByteBuffer text = stringOf(record);
        return Bytes.copyOf(bytes, text.arrayOffset(), text.remaining());
    }

    /** What a message calls a record. */
    String describe(int record) {
        if (isString(record)) {
            return ValuePath.spell(luaStringOf(record));
        }
        EntryCursor first = open(record);
        return kindOf(record) == RecordKind.UNWRITABLE && first.next()
                ? Bytes.text(luaStringOf((int) first.whole))
                : kindOf(record).description;
    }
}
