package dev.mathsies.internal.lib.string;

import dev.mathsies.internal.NotInlined;
import dev.mathsies.internal.lib.Strings;
import dev.mathsies.internal.text.Bytes;
import dev.mathsies.internal.value.Num;
import dev.mathsies.internal.vm.Builtin;
import dev.mathsies.internal.vm.LuaState;
import dev.mathsies.internal.vm.Meter;
import org.jspecify.annotations.Nullable;
import org.luaj.vm2.LuaString;
import org.luaj.vm2.LuaValue;

/** The direct methods of {@code string}: see {@link Builtin}. */
public final class StringDirect {
    private StringDirect() {}

    public static int len(LuaString string) {
        return string.m_length;
    }

    public static @Nullable LuaValue byte_(LuaString string) {
        return byte_(string, 1);
    }

    public static @Nullable LuaValue byte_(LuaString string, int position) {
        int at = position < 0 ? position + string.m_length : position - 1;
        return at >= 0 && at < string.m_length ? new Num(string.m_bytes[string.m_offset + at] & 0xff) : null;
    }

    public static @Nullable LuaValue byte_(LuaString string, int first, int last) {
        return first == last ? byte_(string, first) : null;
    }

    public static @Nullable LuaString char_(int code) {
        return code >= 0 && code <= 0xff ? Bytes.ofByte(code) : null;
    }

    public static @Nullable LuaString sub(LuaState state, LuaString string, int first) {
        return smallSubstring(state, string, first, -1);
    }

    public static @Nullable LuaString sub(LuaState state, LuaString string, int first, int last) {
        // Parsers take one character at a time.
        return first == last && first > 0 && first <= string.m_length
                ? Bytes.ofByte(string.m_bytes[string.m_offset + first - 1])
                : smallSubstring(state, string, first, last);
    }

    @NotInlined
    private static @Nullable LuaString smallSubstring(LuaState state, LuaString string, int first, int last) {
        boolean small = endIndex(string, last) - firstIndex(string, first) < Strings.SMALL;
        return small ? substring(state.meter, string, first, last) : null;
    }

    public static @Nullable LuaString upper(LuaState state, LuaString string) {
        return string.m_length < Strings.SMALL ? flipCase(state.meter, string, 'a') : null;
    }

    public static @Nullable LuaString lower(LuaState state, LuaString string) {
        return string.m_length < Strings.SMALL ? flipCase(state.meter, string, 'A') : null;
    }

    /** The index, from 0, where a range starts that Lua says starts at a position. It may be past the end. */
    static int firstIndex(LuaString string, int position) {
        return Math.max(0, position < 0 ? position + string.m_length : position - 1);
    }

    /** The index after a range that Lua says ends at a position. */
    static int endIndex(LuaString string, int position) {
        return position < 0 ? Math.max(0, position + string.m_length + 1) : Math.min(position, string.m_length);
    }

    static LuaString substring(Meter meter, LuaString string, int first, int last) {
        int to = endIndex(string, last);
        int from = Math.min(firstIndex(string, first), to);
        return Strings.slice(meter, string.m_bytes, string.m_offset + from, string.m_offset + to);
    }

    /** Changes the case of the 26 letters from one on. */
    @NotInlined
    static LuaString flipCase(Meter meter, LuaString string, char firstLetter) {
        Strings.charge(meter, string.m_length);
        byte[] bytes = new byte[Math.max(string.m_length, Bytes.LEAST_ROOM)];
        for (int i = 0; i < string.m_length; i++) {
            int c = string.m_bytes[string.m_offset + i];
            bytes[i] = (byte) (c >= firstLetter && c < firstLetter + 26 ? c ^ 0x20 : c);
        }
        return LuaString.valueUsing(bytes, 0, string.m_length);
    }
}
