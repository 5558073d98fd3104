package dev.mathsies.internal.lib.buffer;

import dev.mathsies.internal.code.Op;
import dev.mathsies.internal.lib.Strings;
import dev.mathsies.internal.lib.ValueText;
import dev.mathsies.internal.lib.base.BaseLib;
import dev.mathsies.internal.lib.string.StringFormat;
import dev.mathsies.internal.text.Bytes;
import dev.mathsies.internal.value.Failure;
import dev.mathsies.internal.value.MultiValue;
import dev.mathsies.internal.value.Num;
import dev.mathsies.internal.value.table.Table;
import dev.mathsies.internal.vm.Args;
import dev.mathsies.internal.vm.Builtin;
import dev.mathsies.internal.vm.Cdata;
import dev.mathsies.internal.vm.LuaState;
import dev.mathsies.internal.vm.error.ArgumentError;
import dev.mathsies.internal.vm.ops.Ops;
import java.util.Locale;
import org.luaj.vm2.LuaString;
import org.luaj.vm2.LuaValue;

/** The methods and metamethods of a {@link Buffer}. */
final class BufferMethod extends Builtin {
    private enum Method {
        COMMIT,
        DECODE,
        ENCODE,
        FREE,
        GET,
        PUT,
        PUTCDATA,
        PUTF,
        REF,
        RESERVE,
        RESET,
        SET,
        SKIP,
        TOSTRING,
        __CONCAT,
        __LEN,
        __TOSTRING
    }

    private final Method method;

    private BufferMethod(LuaState state, Method method) {
        super(state, method.name().toLowerCase(Locale.ROOT));
        this.method = method;
    }

    static Table newMetatable(LuaState state) {
        Table metatable = state.newModule(32);
        for (Method method : Method.values()) {
            BaseLib.define(metatable, new BufferMethod(state, method));
        }
        metatable.storeField(INDEX, metatable);
        metatable.storeField(METATABLE, Bytes.ofRaw("buffer"));
        return metatable;
    }

    @Override
    protected LuaValue run(LuaValue[] args) {
        if (method == Method.__CONCAT) {
            return concatenate(Args.at(args, 1), Args.at(args, 2));
        }
        if (!(Args.at(args, 1) instanceof Buffer buffer)) {
            throw Args.expected(args, 1, "buffer");
        }
        return switch (method) {
            case DECODE -> decode(buffer);
            case GET -> get(buffer, args);
            case REF -> pointer(buffer.array(), buffer.start(), buffer.end());
            case RESERVE -> reserve(buffer, BufferLib.size(state, args, 2));
            case TOSTRING, __TOSTRING -> buffer.peek(buffer.size());
            case __LEN -> Num.of(buffer.size());
            default -> change(buffer, args);
        };
    }

    /** The methods that return their buffer. */
    private Buffer change(Buffer buffer, LuaValue[] args) {
        switch (method) {
            case COMMIT -> commit(buffer, BufferLib.size(state, args, 2));
            case ENCODE -> BufferEncoder.encode(state, Args.any(args, 2), buffer.writer(), buffer.dictionary);
            case FREE -> buffer.free();
            case PUT -> put(buffer, args);
            case PUTCDATA -> append(buffer, memory(args));
            case PUTF -> StringFormat.write(state, buffer.writer(), Args.string(args, 2), args, 2);
            case SET -> set(buffer, args);
            case SKIP -> buffer.skip(BufferLib.size(state, args, 2));
            default -> buffer.reset();
        }
        return buffer;
    }

    private LuaValue concatenate(LuaValue left, LuaValue right) {
        LuaValue a = left instanceof Buffer buffer ? buffer.peek(buffer.size()) : left;
        LuaValue b = right instanceof Buffer buffer ? buffer.peek(buffer.size()) : right;
        if (a.isstring() && b.isstring()) {
            return state.operate(Op.CONCAT, a, b);
        }
        LuaValue handler = state.metatables.metamethod(a.isstring() ? b : a, CONCAT);
        if (handler.isnil()) {
            throw new Failure("attempt to concatenate a " + Ops.typeName(left.isstring() ? right : left) + " value");
        }
        return state.callLast(this, handler, left, right);
    }

    private void put(Buffer buffer, LuaValue[] args) {
        state.meter.work(args.length);
        for (int position = 2; position <= args.length; position++) {
            LuaValue value = args[position - 1];
            if (!value.isstring() && !(value instanceof Buffer)) {
                boolean printable = value instanceof Cdata
                        || !ValueText.handler(state, value).isnil();
                value = printable ? ValueText.of(state, value) : value;
            }
            if (value instanceof LuaString string) {
                append(buffer, string);
            } else if (value instanceof Buffer source) {
                source.refuseAsSourceFor(buffer.writer(), position);
                buffer.append(source.array(), source.start(), source.size());
            } else if (!buffer.writer().appendText(value)) {
                throw new ArgumentError(position, "string/number/__tostring expected, got " + Ops.typeName(value));
            }
        }
    }

    private static void append(Buffer buffer, LuaString string) {
        buffer.append(string.m_bytes, string.m_offset, string.m_length);
    }

    private void set(Buffer buffer, LuaValue[] args) {
        LuaValue content = Args.at(args, 2) instanceof Cdata ? memory(args) : Args.at(args, 2);
        if (!(content instanceof LuaString string)) {
            throw Args.expected(args, 2, "string");
        }
        buffer.reset();
        append(buffer, string);
    }

    /** What the second and third arguments, a pointer and a length, stand for. */
    private LuaString memory(LuaValue[] args) {
        if (!(Args.at(args, 2) instanceof Cdata pointer)) {
            throw Args.expected(args, 2, "cdata");
        }
        return LuaString.valueUsing(state.cdata().bytesAt(pointer, BufferLib.size(state, args, 3)));
    }

    private LuaValue get(Buffer buffer, LuaValue[] args) {
        state.meter.work(args.length);
        LuaValue[] parts = new LuaValue[Math.max(1, args.length - 1)];
        for (int i = 0; i < parts.length; i++) {
            int most = Args.isNil(args, i + 2) ? buffer.size() : BufferLib.size(state, args, i + 2);
            parts[i] = buffer.peek(most);
            buffer.skip(most);
        }
        return MultiValue.of(parts);
    }

    private LuaValue reserve(Buffer buffer, int size) {
        state.meter.work(size / Strings.COPIED_PER_UNIT);
        byte[] array = buffer.writer().reserve(size);
        return pointer(array, buffer.end(), array.length);
    }

    private static void commit(Buffer buffer, int size) {
        if (size > buffer.array().length - buffer.end()) {
            throw new ArgumentError(2, "number out of range");
        }
        buffer.commit(size);
    }

    private LuaValue pointer(byte[] array, int from, int to) {
        return MultiValue.of(state.cdata().bytePointer(array, from), Num.of(to - from));
    }

    private LuaValue decode(Buffer buffer) {
        BufferDecoder decoder =
                new BufferDecoder(state, buffer.dictionary, buffer.array(), buffer.start(), buffer.end());
        LuaValue value = decoder.decode();
        buffer.skip(buffer.size() - decoder.remaining());
        return value;
    }
}
