package dev.mathsies.internal.lib.utf8;

import dev.mathsies.internal.lib.ByteBuilder;
import org.luaj.vm2.LuaString;

/** The encoding itself. Unlike the JDK's, and like Lua 5.3's, it treats surrogates as ordinary characters. */
final class Utf8 {
    static final int INVALID = -1;
    static final int MOST_BYTES = 4;

    /** Each byte after a character's first carries this many bits. */
    private static final int BITS = 6;

    private static final int PAYLOAD = (1 << BITS) - 1;
    private static final int CONTINUATION = 0x80;

    private Utf8() {}

    /** How many bytes a character takes. */
    static int sizeOf(int code) {
        return code < 0x80 ? 1 : code < 0x800 ? 2 : code < 0x1_0000 ? 3 : 4;
    }

    static void encode(int code, ByteBuilder out) {
        int size = sizeOf(code);
        int shift = BITS * (size - 1);
        // The first byte of a longer character starts with a 1 for each of its bytes.
        out.append(size == 1 ? code : (0xff00 >> size) | (code >> shift));
        for (shift -= BITS; shift >= 0; shift -= BITS) {
            out.append(CONTINUATION | ((code >> shift) & PAYLOAD));
        }
    }

    /** The character that starts at an index, or {@link #INVALID} if it is malformed, too large or longer than it need be. */
    static int decode(LuaString text, int at) {
        int first = text.luaByte(at);
        if (first < CONTINUATION) {
            return first;
        }
        int size = Integer.numberOfLeadingZeros(~(first << 24));
        if (size == 1 || size > MOST_BYTES) {
            return INVALID;
        }
        int code = first & (0x7f >> size);
        for (int i = at + 1; i < at + size; i++) {
            if (!isContinuation(text, i)) {
                return INVALID;
            }
            code = (code << BITS) | (text.luaByte(i) & PAYLOAD);
        }
        return sizeOf(code) == size && code <= Character.MAX_CODE_POINT ? code : INVALID;
    }

    /** False at the end of the string. */
    static boolean isContinuation(LuaString text, int at) {
        return at < text.m_length && (text.luaByte(at) & ~PAYLOAD) == CONTINUATION;
    }

    /** Where the character that includes an index starts. */
    static int startOf(LuaString text, int at) {
        int start = at;
        while (start > 0 && isContinuation(text, start)) {
            start--;
        }
        return start;
    }

    /** Where the first character after an index starts, or the length of the string if there is none. */
    static int startAfter(LuaString text, int at) {
        int start = at + 1;
        while (isContinuation(text, start)) {
            start++;
        }
        return start;
    }
}
