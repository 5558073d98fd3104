package dev.mathsies.internal.save;

import dev.mathsies.internal.userdata.MathType;
import org.jspecify.annotations.Nullable;

/**
 * The constants of the stored format. Saves outlive releases: change none of these without a new {@link #VERSION}.
 *
 * <p>Objects are numbered as they are first mentioned, and their records follow one another in that order. Nothing
 * nests, so neither writing nor reading recurses, and equal states give equal bytes.
 */
final class Format {
    /** "MATHSAVE". */
    static final long MAGIC = 0x4d41_5448_5341_5645L;

    static final int VERSION = 2;

    /** The version without layouts, and with no kind of record after {@link #MAT4}. A save that needs neither is written in it. */
    static final int PLAIN_VERSION = 1;

    static final int VERSION_OFFSET = 8;
    static final int LENGTH_OFFSET = 12;
    static final int HEADER_BYTES = 16;
    static final int TRAILER_BYTES = 4;
    static final int RANDOM_WORDS = 4;

    // The tags of values.
    static final int NIL = 0;
    static final int FALSE = 1;
    static final int TRUE = 2;
    static final int WHOLE = 3;
    static final int DOUBLE = 4;
    static final int NEXT_OBJECT = 5;
    static final int EARLIER_OBJECT = 6;

    // The kinds of records.
    static final int STRING = 1;
    static final int TABLE = 2;
    static final int REGISTERED = 3;
    static final int INT64 = 4;
    static final int UINT64 = 5;
    static final int VEC2 = 6;
    static final int VEC3 = 7;
    static final int QUAT = 8;
    static final int MAT4 = 9;
    static final int INTERNED_INT64 = 10;
    static final int ENTITY = 16;
    static final int STRUCT = 17;

    private Format() {}

    static int kindOf(MathType type) {
        return switch (type) {
            case VEC2 -> VEC2;
            case VEC3 -> VEC3;
            case QUAT -> QUAT;
            case MAT4 -> MAT4;
        };
    }

    static @Nullable MathType mathTypeOf(int kind) {
        return switch (kind) {
            case VEC2 -> MathType.VEC2;
            case VEC3 -> MathType.VEC3;
            case QUAT -> MathType.QUAT;
            case MAT4 -> MathType.MAT4;
            default -> null;
        };
    }
}
