package dev.mathsies.internal.lib;

import dev.mathsies.internal.NotInlined;
import dev.mathsies.internal.text.Bytes;
import dev.mathsies.internal.value.Sizes;
import dev.mathsies.internal.vm.Args;
import dev.mathsies.internal.vm.LuaState;
import dev.mathsies.internal.vm.Meter;
import org.luaj.vm2.LuaString;
import org.luaj.vm2.LuaValue;

/** Makes strings, and charges for them. */
public final class Strings {
    /** Copying is so quick that this many bytes count as one unit of work. */
    public static final int COPIED_PER_UNIT = 4;

    /** A string shorter than this costs only {@linkplain Meter#isSmall small} charges. */
    public static final int SMALL = 960;

    /** The most values that one call takes from a string, which is as many as LuaJIT's stack has room for. */
    public static final int MOST_RESULTS = 8000;

    private static final int MOST_RESULTS_IN_52 = 1_000_000;

    private Strings() {}

    /** {@link #MOST_RESULTS} in the state's dialect. */
    public static int mostResults(LuaState state) {
        return state.lua52 ? MOST_RESULTS_IN_52 : MOST_RESULTS;
    }

    /** An argument that is a position in a string. Lua 5.2 reads it in 64 bits, so a large one is past the end. */
    public static int position(LuaState state, LuaValue[] args, int position) {
        double number = Args.number(args, position);
        return state.lua52 && number < 0x1p63 ? (int) number : Args.truncate(number);
    }

    public static int position(LuaState state, LuaValue[] args, int position, int fallback) {
        return Args.isNil(args, position) ? fallback : position(state, args, position);
    }

    public static void charge(Meter meter, long length) {
        meter.allocate(Sizes.STRING + length);
        meter.work(length / COPIED_PER_UNIT);
    }

    /** The array for a new string. */
    public static byte[] allocate(Meter meter, long length) {
        charge(meter, length);
        return new byte[(int) length];
    }

    public static LuaString copy(Meter meter, byte[] bytes, int from, int to) {
        if (to - from <= 1) {
            return to > from ? Bytes.ofByte(bytes[from]) : LuaValue.EMPTYSTRING;
        }
        charge(meter, to - from);
        return Bytes.copyOf(bytes, from, to - from);
    }

    /** Like {@link #copy}, of an array that will never change, which is shared if little of it would be wasted. */
    @NotInlined
    public static LuaString slice(Meter meter, byte[] bytes, int from, int to) {
        int length = to - from;
        boolean wasteful =
                bytes.length != Bytes.LEAST_ROOM && (length < SMALL || length < bytes.length - bytes.length / 4);
        if (wasteful || length <= 1) {
            return copy(meter, bytes, from, to);
        }
        charge(meter, length);
        return LuaString.valueUsing(bytes, from, length);
    }

    /** Turns Lua's start of a range, which counts from the end if negative, into an index from 0. It may be past the end. */
    public static int firstIndex(LuaString string, int position) {
        return Math.max(0, position < 0 ? position + string.m_length : position - 1);
    }

    /** Turns Lua's end of a range into the index, from 0, of the byte after the range. */
    public static int endIndex(LuaString string, int position) {
        return position < 0 ? Math.max(0, position + string.m_length + 1) : Math.min(position, string.m_length);
    }
}
