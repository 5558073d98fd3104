package dev.mathsies.internal.lib.io;

import dev.mathsies.internal.text.Bytes;
import dev.mathsies.internal.value.MultiValue;
import dev.mathsies.internal.value.Num;
import dev.mathsies.internal.value.Sizes;
import dev.mathsies.internal.vm.LuaState;
import dev.mathsies.internal.vm.error.ArgumentError;
import java.io.IOException;
import java.util.Arrays;
import org.luaj.vm2.LuaString;
import org.luaj.vm2.LuaValue;

/** The formats of {@code read}. */
final class Reading {
    private final LuaState state;
    private final Stream stream;
    private byte[] bytes = new byte[0];
    private int length;

    Reading(LuaState state, Stream stream) {
        this.state = state;
        this.stream = stream;
    }

    /** Reads a value for each argument from a position on, and stops after the first that is nil. */
    LuaValue read(LuaValue[] args, int first) throws IOException {
        if (args.length < first) {
            return line(false);
        }
        LuaValue[] results = new LuaValue[args.length - first + 1];
        for (int i = 0; i < results.length; i++) {
            results[i] = readOne(args[first + i - 1], first + i);
            if (results[i] == LuaValue.NIL) {
                return MultiValue.of(Arrays.copyOf(results, i + 1));
            }
        }
        return MultiValue.of(results);
    }

    private LuaValue readOne(LuaValue format, int position) throws IOException {
        if (format instanceof Num count) {
            return stream.peek() < 0 ? LuaValue.NIL : upTo(count.value < 0 ? Long.MAX_VALUE : (long) count.value);
        }
        if (!(format instanceof LuaString text)) {
            throw new ArgumentError(position, "invalid option");
        }
        int at = text.m_length > 0 && text.luaByte(0) == '*' ? 1 : 0;
        return switch (at < text.m_length ? text.luaByte(at) : 0) {
            case 'l' -> line(false);
            case 'L' -> line(true);
            case 'n' -> new NumberScanner(stream).scan();
            case 'a' -> upTo(Long.MAX_VALUE);
            default -> throw new ArgumentError(position, "invalid format");
        };
    }

    private LuaValue line(boolean keepsEnd) throws IOException {
        while (stream.available() > 0) {
            int distance = stream.distanceToLineFeed();
            if (distance >= 0) {
                take(keepsEnd ? distance + 1 : distance);
                if (!keepsEnd) {
                    stream.skip();
                }
                return finish();
            }
            take(stream.available());
        }
        return length == 0 ? LuaValue.NIL : finish();
    }

    private LuaValue upTo(long count) throws IOException {
        while (length < count && stream.available() > 0) {
            take((int) Math.min(stream.available(), count - length));
        }
        return finish();
    }

    private void take(int count) {
        state.meter.work(count + 16L);
        if (count > bytes.length - length) {
            long capacity = 2L * length + count;
            state.meter.allocate(capacity + Sizes.STRING);
            bytes = Arrays.copyOf(bytes, (int) Math.min(capacity, Integer.MAX_VALUE));
        }
        stream.take(bytes, length, count);
        length += count;
    }

    private LuaString finish() {
        LuaString text = length == bytes.length ? LuaString.valueUsing(bytes) : Bytes.copyOf(bytes, 0, length);
        bytes = new byte[0];
        length = 0;
        return text;
    }
}
