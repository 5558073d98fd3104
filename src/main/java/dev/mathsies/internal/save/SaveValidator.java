package dev.mathsies.internal.save;

import dev.mathsies.internal.userdata.MathType;
import dev.mathsies.internal.value.Sizes;
import java.nio.ByteBuffer;
import java.util.function.IntConsumer;

/** One pass that checks a save's structure and sizes it up, in constant memory, before anything is built from it. */
final class SaveValidator {
    /** How many records there are. */
    int objects;

    /** A lower bound on the bytes that the restored values will be charged against a memory limit. */
    long leastMemory;

    /** An estimate of the bytes that the restored values will take on the Java heap. */
    long likelyMemory;

    int recordsStart;
    int recordsEnd;

    boolean hasLayouts;

    private final byte[] bytes;
    private final SaveInput in;
    private final IntConsumer nans;

    /** The consumer gets the offset of each NaN. */
    SaveValidator(byte[] bytes, IntConsumer nans) {
        this.bytes = bytes;
        this.nans = nans;
        in = new SaveInput(bytes, Format.HEADER_BYTES, bytes.length - Format.TRAILER_BYTES);
        in.skip(Format.RANDOM_WORDS * Long.BYTES);
        value();
        recordsStart = in.position();
        for (int number = 0; number < objects; number++) {
            record();
        }
        likelyMemory += leastMemory + (long) Sizes.NUMBER * objects;
        recordsEnd = in.position();
        hasLayouts = ByteBuffer.wrap(bytes).getInt(Format.VERSION_OFFSET) != Format.PLAIN_VERSION;
        for (int layouts = hasLayouts ? in.readCount() : 0; layouts > 0; layouts--) {
            objectNumber();
            likelyMemory += SavedLayouts.read(in).ownSize();
        }
        in.readLong();
        while (!in.atEnd()) {
            objectNumber();
            in.readLong();
        }
    }

    private void record() {
        int kind = in.readByte();
        MathType type = Format.mathTypeOf(kind);
        if (type != null) {
            for (int field = 0; field < type.fieldCount(); field++) {
                number();
            }
            leastMemory += Sizes.NUMBER + (long) Double.BYTES * type.fieldCount();
            return;
        }
        switch (kind) {
            case Format.STRING, Format.REGISTERED -> {
                int length = in.readCount();
                in.skip(length);
                leastMemory += Sizes.STRING / 2 + length;
            }
            case Format.INT64, Format.UINT64, Format.INTERNED_INT64 -> in.readLong();
            case Format.ENTITY -> {
                in.skip(in.readCount());
                in.readLong();
                likelyMemory += 2L * Sizes.TABLE;
            }
            case Format.STRUCT -> {
                in.skip(in.readCount());
                for (int fields = in.readCount(); fields > 0; fields--) {
                    in.skip(in.readCount());
                    number();
                    likelyMemory += Sizes.ITEM;
                }
                leastMemory += Sizes.STRING;
            }
            case Format.TABLE -> table();
            default -> throw SaveRefusal.damaged("a record is of no known kind");
        }
    }

    private void table() {
        value();
        int items = in.readCount();
        int numbers = 0;
        boolean packed = true;
        for (int index = 1; index <= items; index++) {
            int tag = value();
            if (tag == Format.NIL && index == items) {
                throw SaveRefusal.damaged("a list ends with nil");
            }
            numbers += tag == Format.WHOLE || tag == Format.DOUBLE ? 1 : 0;
            packed &= tag < Format.NEXT_OBJECT;
        }
        int keys = in.readCount();
        for (int at = 0; at < keys; at++) {
            int start = in.position();
            int key = value();
            boolean isNan =
                    key == Format.DOUBLE && Double.isNaN(ByteBuffer.wrap(bytes).getDouble(start + 1));
            if (key == Format.NIL || isNan || value() == Format.NIL) {
                throw SaveRefusal.damaged("a table has an entry that no table can have");
            }
        }
        leastMemory += Sizes.TABLE + (long) Sizes.REFERENCE * (items + keys);
        leastMemory += (long) numbers * (packed ? Double.BYTES - Sizes.REFERENCE : Sizes.NUMBER);
        likelyMemory += (long) (items - numbers) * Sizes.REFERENCE + (long) keys * 2 * Sizes.ITEM;
    }

    private int value() {
        int tag = in.readByte();
        switch (tag) {
            case Format.NIL, Format.FALSE, Format.TRUE -> {}
            case Format.WHOLE -> in.readWhole();
            case Format.DOUBLE -> number();
            case Format.NEXT_OBJECT -> objects++;
            case Format.EARLIER_OBJECT -> objectNumber();
            default -> throw SaveRefusal.damaged("a value is of no known type");
        }
        return tag;
    }

    private void number() {
        if (Double.isNaN(Double.longBitsToDouble(in.readLong()))) {
            nans.accept(in.position() - Double.BYTES);
        }
    }

    private void objectNumber() {
        if (in.readWhole() >= objects) {
            throw SaveRefusal.damaged("it refers to an object that it does not have");
        }
    }
}
