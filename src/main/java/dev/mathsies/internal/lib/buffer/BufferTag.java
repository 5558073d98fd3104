package dev.mathsies.internal.lib.buffer;

/** The first byte of a value in LuaJIT's serialisation format. Numbers in it are little-endian. */
final class BufferTag {
    static final int NIL = 0x00;
    static final int FALSE = 0x01;
    static final int TRUE = 0x02;
    static final int NULL = 0x03;
    static final int POINTER_32 = 0x04;
    static final int POINTER_64 = 0x05;
    static final int INTEGER = 0x06;
    static final int NUMBER = 0x07;

    /** A table, to which each of the next three constants is added if it applies. The index after its last item, its count of pairs, the items and the pairs follow. */
    static final int TABLE = 0x08;

    static final int WITH_PAIRS = 1;
    static final int WITH_ITEMS_FROM_0 = 2;
    static final int WITH_ITEMS_FROM_1 = 4;

    static final int LISTED_METATABLE = 0x0e;
    static final int LISTED_KEY = 0x0f;
    static final int INT64 = 0x10;
    static final int UINT64 = 0x11;
    static final int COMPLEX = 0x12;

    /** A string. Its length is added to this tag, and the sum is written as a count. */
    static final int STRING = 0x20;

    /** A count below this is one byte. */
    static final int TWO_BYTE_COUNTS = 0xe0;

    /** A count from this on is 0xff and four bytes. */
    static final int FIVE_BYTE_COUNTS = 0x1fe0;

    static final int MOST_DEPTH = 100;

    private BufferTag() {}
}
