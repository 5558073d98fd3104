package dev.mathsies.internal.text;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.mathsies.internal.NotInlined;
import java.util.Arrays;
import java.util.zip.CRC32;
import org.luaj.vm2.LuaString;

/**
 * Lua strings, without LuaJ's faults: its conversions break characters beyond the BMP, and it orders by signed bytes.
 *
 * <p>Inside the engine a Java string is <em>raw</em>: each char is one byte, so messages can quote any Lua string.
 * Only what a host gives or gets is <em>text</em>.
 */
public final class Bytes {
    /**
     * The smallest array that a string made at run time is given. LuaJ passes strings whose arrays have up to 32 bytes
     * through a cache that all threads share, and that costs several times as much as making the string.
     */
    public static final int LEAST_ROOM = 40;

    private static final LuaString[] SINGLE = new LuaString[256];

    static {
        for (int c = 0; c < SINGLE.length; c++) {
            SINGLE[c] = LuaString.valueUsing(new byte[] {(byte) c});
        }
    }

    private Bytes() {}

    /** The shared string that consists of this one byte. */
    public static LuaString ofByte(int c) {
        return SINGLE[c & 0xff];
    }

    public static LuaString ofRaw(String raw) {
        return LuaString.valueUsing(raw.getBytes(ISO_8859_1));
    }

    public static String raw(LuaString string) {
        return new String(string.m_bytes, string.m_offset, string.m_length, ISO_8859_1);
    }

    public static LuaString ofText(String text) {
        return LuaString.valueUsing(text.getBytes(UTF_8));
    }

    public static String text(LuaString string) {
        return new String(string.m_bytes, string.m_offset, string.m_length, UTF_8);
    }

    public static String textToRaw(String text) {
        return new String(text.getBytes(UTF_8), ISO_8859_1);
    }

    public static String rawToText(String raw) {
        return new String(raw.getBytes(ISO_8859_1), UTF_8);
    }

    /** Copies a range, so that a short string never keeps a long one alive. */
    public static LuaString copyOf(byte[] bytes, int offset, int length) {
        if (length > LEAST_ROOM) {
            return LuaString.valueUsing(Arrays.copyOfRange(bytes, offset, offset + length));
        }
        byte[] room = new byte[LEAST_ROOM];
        System.arraycopy(bytes, offset, room, 0, length);
        return LuaString.valueUsing(room, 0, length);
    }

    /** Copies a string into an array, and gives where it ends. Many pieces are a byte or none, and need no call. */
    public static int put(LuaString string, byte[] into, int at) {
        if (string.m_length == 1) {
            into[at] = string.m_bytes[string.m_offset];
        } else if (string.m_length > 1) {
            System.arraycopy(string.m_bytes, string.m_offset, into, at, string.m_length);
        }
        return at + string.m_length;
    }

    public static boolean equal(LuaString a, LuaString b) {
        return a == b || (a.hashCode() == b.hashCode() && a.m_length == b.m_length && sameBytes(a, b));
    }

    @NotInlined
    public static boolean sameBytes(LuaString a, LuaString b) {
        return Arrays.equals(
                a.m_bytes, a.m_offset, a.m_offset + a.m_length, b.m_bytes, b.m_offset, b.m_offset + b.m_length);
    }

    /** A hash of every byte. LuaJ's own looks at no more than 32, so long strings that are alike collide in it. */
    public static int checksum(LuaString string) {
        CRC32 checksum = new CRC32();
        checksum.update(string.m_bytes, string.m_offset, string.m_length);
        return (int) checksum.getValue();
    }

    public static int compare(LuaString a, LuaString b) {
        return Arrays.compareUnsigned(
                a.m_bytes, a.m_offset, a.m_offset + a.m_length, b.m_bytes, b.m_offset, b.m_offset + b.m_length);
    }
}
