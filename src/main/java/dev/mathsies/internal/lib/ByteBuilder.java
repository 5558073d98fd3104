package dev.mathsies.internal.lib;

import dev.mathsies.internal.NotInlined;
import dev.mathsies.internal.text.FloatText;
import dev.mathsies.internal.text.NumberText;
import dev.mathsies.internal.value.MultiValue;
import dev.mathsies.internal.value.Num;
import dev.mathsies.internal.value.journal.Rewindable;
import dev.mathsies.internal.vm.LuaState;
import dev.mathsies.internal.vm.Meter;
import java.util.Arrays;
import org.luaj.vm2.LuaString;
import org.luaj.vm2.LuaValue;

/** A growing array of bytes, charged to a state as it grows. */
public final class ByteBuilder implements Rewindable {
    private static final int MOST_BYTES = 0x7fff_ff00;
    private static final int LEAST_CAPACITY = 32;
    private static final int LONG_DIGITS = 19;

    private final LuaState state;
    private byte[] bytes;
    private int length;

    /** Whether it outlives the call that made it, and so must be logged for snapshots. */
    private boolean lasts;

    public ByteBuilder(LuaState state, int capacity) {
        this.state = state;
        state.meter.allocate(capacity);
        bytes = new byte[capacity];
    }

    /** A builder that scripts can keep. Its owner logs it with {@link #checkpoint}, and it logs its own bytes. */
    public static ByteBuilder lasting(LuaState state, int capacity) {
        ByteBuilder builder = new ByteBuilder(state, capacity);
        builder.lasts = true;
        builder.stampArray();
        return builder;
    }

    /** Takes over an array, of which so many bytes are in use. */
    public void adopt(byte[] array, int used) {
        bytes = array;
        length = used;
        stampArray();
    }

    private void stampArray() {
        if (lasts && state.journal.isRecording()) {
            state.journal.pagesOf(bytes).wholeStamp = state.journal.epoch;
        }
    }

    /** Comes before a write to the array that {@link #reserve} has not announced. */
    public void beforeWrite(int from, int count) {
        if (lasts && state.journal.isRecording()) {
            state.journal.pagesOf(bytes).beforeElements(0, bytes, from, from + count);
        }
    }

    @Override
    public Runnable checkpoint() {
        byte[] oldBytes = bytes;
        int oldLength = length;
        return () -> {
            bytes = oldBytes;
            length = oldLength;
        };
    }

    public int length() {
        return length;
    }

    public void setLength(int newLength) {
        length = newLength;
    }

    /** The array that holds the bytes, which is replaced when the builder grows. */
    public byte[] bytes() {
        return bytes;
    }

    /** The array, with room for so many more bytes. */
    public byte[] reserve(int more) {
        if (more > bytes.length - length) {
            grow((long) length + more);
        }
        beforeWrite(length, more);
        return bytes;
    }

    @NotInlined
    private void grow(long needed) {
        long doubled = Math.max(LEAST_CAPACITY, 2L * bytes.length);
        long capacity = Math.max(needed, Math.min(doubled, Math.min(MOST_BYTES, state.meter.memoryLimit() / 2)));
        // Past half of the limit there is no room to double, but growth must stay geometric.
        capacity = Math.max(capacity, Math.min(MOST_BYTES, bytes.length + bytes.length / 8L));
        state.meter.allocate(capacity);
        state.meter.work(length / Strings.COPIED_PER_UNIT);
        bytes = Arrays.copyOf(bytes, (int) capacity);
        stampArray();
    }

    public ByteBuilder append(int c) {
        reserve(1)[length++] = (byte) c;
        return this;
    }

    public ByteBuilder append(byte[] source, int offset, int count) {
        System.arraycopy(source, offset, reserve(count), length, count);
        length += count;
        return this;
    }

    public ByteBuilder append(LuaString string) {
        return append(string.m_bytes, string.m_offset, string.m_length);
    }

    public ByteBuilder append(String raw) {
        for (int i = 0; i < raw.length(); i++) {
            append(raw.charAt(i));
        }
        return this;
    }

    /** Appends a string or a number; false for anything else. */
    public boolean appendText(LuaValue value) {
        if (value instanceof LuaString string) {
            append(string);
            return true;
        }
        if (value instanceof Num number) {
            state.meter.noteWork(NumberText.work(number.value));
            length = NumberText.write(reserve(NumberText.MAX_LENGTH), length, number.value, state.lua52);
            return true;
        }
        return false;
    }

    /** Appends a number that is not negative, in decimal. */
    public ByteBuilder appendWhole(long value, int minDigits) {
        length = FloatText.whole(reserve(Math.max(minDigits, LONG_DIGITS)), length, value, minDigits);
        return this;
    }

    /** Appends the last {@code count} octal or hexadecimal digits of an unsigned number. */
    public ByteBuilder appendDigits(long value, int bitsPerDigit, int count, boolean upperCase) {
        byte[] out = reserve(count);
        long rest = value;
        for (int i = length + count - 1; i >= length; i--) {
            int digit = (int) rest & ((1 << bitsPerDigit) - 1);
            out[i] = (byte) (digit < 10 ? '0' + digit : (upperCase ? 'A' : 'a') + digit - 10);
            rest >>>= bitsPerDigit;
        }
        length += count;
        return this;
    }

    public void insert(int at, char filler, int count) {
        byte[] out = reserve(count);
        System.arraycopy(out, at, out, at + count, length - at);
        Arrays.fill(out, at, at + count, (byte) filler);
        length += count;
    }

    /** The string, after which the builder must not be used. */
    public LuaString finish() {
        return Strings.slice(state.meter, bytes, 0, length);
    }

    /** Calls Lua, and gives its first result. Meanwhile the bytes so far count as live memory. */
    public LuaValue call(LuaValue function, LuaValue... args) {
        int held = hold(bytes.length);
        try {
            return MultiValue.first(state.call(function, args));
        } finally {
            hold(-held);
        }
    }

    /** Like {@link #call}, for a lookup that may reach a metamethod. */
    public LuaValue index(LuaValue table, LuaValue key) {
        int held = hold(bytes.length);
        try {
            return state.index(table, key);
        } finally {
            hold(-held);
        }
    }

    private int hold(int size) {
        if (!Meter.isSmall(Math.abs(size))) {
            LibraryState.of(state).unfinishedBytes += size;
        }
        return size;
    }

    /** How many octal or hexadecimal digits an unsigned number has; none for 0. */
    public static int digitCount(long value, int bitsPerDigit) {
        return (Long.SIZE - Long.numberOfLeadingZeros(value) + bitsPerDigit - 1) / bitsPerDigit;
    }
}
