package dev.mathsies.internal.lib.buffer;

import static dev.mathsies.internal.lib.Trait.SANDBOXED;

import dev.mathsies.internal.code.Op;
import dev.mathsies.internal.lib.Declaration;
import dev.mathsies.internal.lib.LibraryFunction;
import dev.mathsies.internal.lib.Strings;
import dev.mathsies.internal.lib.Trait;
import dev.mathsies.internal.lib.ValueText;
import dev.mathsies.internal.lib.string.StringFormat;
import dev.mathsies.internal.text.Bytes;
import dev.mathsies.internal.value.Failure;
import dev.mathsies.internal.value.MultiValue;
import dev.mathsies.internal.value.Num;
import dev.mathsies.internal.value.table.Table;
import dev.mathsies.internal.vm.Args;
import dev.mathsies.internal.vm.Cdata;
import dev.mathsies.internal.vm.LuaState;
import dev.mathsies.internal.vm.error.ArgumentError;
import dev.mathsies.internal.vm.ops.Ops;
import org.luaj.vm2.LuaString;
import org.luaj.vm2.LuaValue;

/** The methods and metamethods of a {@link Buffer}. */
final class BufferMethod extends LibraryFunction<BufferMethod.Function> {
    enum Function implements Declaration {
        COMMIT(SANDBOXED),
        DECODE(SANDBOXED),
        ENCODE(SANDBOXED),
        FREE(SANDBOXED),
        GET(SANDBOXED),
        PUT(SANDBOXED),
        PUTCDATA(SANDBOXED),
        PUTF(SANDBOXED),
        REF(SANDBOXED),
        RESERVE(SANDBOXED),
        RESET(SANDBOXED),
        SET(SANDBOXED),
        SKIP(SANDBOXED),
        TOSTRING(SANDBOXED),
        __CONCAT(SANDBOXED),
        __LEN(SANDBOXED),
        __TOSTRING(SANDBOXED);

        private final int traits;

        Function(Trait... traits) {
            this.traits = Trait.setOf(traits);
        }

        @Override
        public int traits() {
            return traits;
        }
    }

    private BufferMethod(LuaState state, Function function) {
        super(state, function);
    }

    static Table newMetatable(LuaState state) {
        Table metatable = state.newModule(32);
        for (Function function : Function.values()) {
            new BufferMethod(state, function).defineIn(metatable);
        }
        metatable.storeField(INDEX, metatable);
        metatable.storeField(METATABLE, Bytes.ofRaw("buffer"));
        return metatable;
    }

    @Override
    protected LuaValue run(LuaValue[] args) {
        return switch (function) {
            case COMMIT -> commit(self(args), BufferLib.size(state, args, 2));
            case DECODE -> decode(self(args));
            case ENCODE -> encode(self(args), Args.any(args, 2));
            case FREE -> self(args).free();
            case GET -> get(self(args), args);
            case PUT -> put(self(args), args);
            case PUTCDATA -> append(self(args), memory(args));
            case PUTF -> format(self(args), args);
            case REF -> reference(self(args));
            case RESERVE -> reserve(self(args), BufferLib.size(state, args, 2));
            case RESET -> self(args).reset();
            case SET -> set(self(args), args);
            case SKIP -> self(args).skip(BufferLib.size(state, args, 2));
            case TOSTRING, __TOSTRING -> contents(self(args));
            case __CONCAT -> concatenate(Args.at(args, 1), Args.at(args, 2));
            case __LEN -> Num.of(self(args).size());
        };
    }

    private static Buffer self(LuaValue[] args) {
        if (Args.at(args, 1) instanceof Buffer buffer) {
            return buffer;
        }
        throw Args.expected(args, 1, "buffer");
    }

    private static LuaValue contents(Buffer buffer) {
        return buffer.peek(buffer.size());
    }

    private LuaValue reference(Buffer buffer) {
        return pointer(buffer.array(), buffer.start(), buffer.end());
    }

    private Buffer encode(Buffer buffer, LuaValue value) {
        BufferEncoder.encode(state, value, buffer.writer(), buffer.dictionary);
        return buffer;
    }

    private Buffer format(Buffer buffer, LuaValue[] args) {
        StringFormat.write(state, buffer.writer(), Args.string(args, 2), args, 2);
        return buffer;
    }

    private LuaValue concatenate(LuaValue left, LuaValue right) {
        LuaValue a = left instanceof Buffer buffer ? contents(buffer) : left;
        LuaValue b = right instanceof Buffer buffer ? contents(buffer) : right;
        if (a.isstring() && b.isstring()) {
            return state.operate(Op.CONCAT, a, b);
        }
        LuaValue handler = state.metatables.metamethod(a.isstring() ? b : a, CONCAT);
        if (handler.isnil()) {
            throw new Failure("attempt to concatenate a " + Ops.typeName(left.isstring() ? right : left) + " value");
        }
        return state.callLast(this, handler, left, right);
    }

    private Buffer put(Buffer buffer, LuaValue[] args) {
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
        return buffer;
    }

    private static Buffer append(Buffer buffer, LuaString string) {
        buffer.append(string.m_bytes, string.m_offset, string.m_length);
        return buffer;
    }

    private Buffer set(Buffer buffer, LuaValue[] args) {
        LuaValue content = Args.at(args, 2) instanceof Cdata ? memory(args) : Args.at(args, 2);
        if (!(content instanceof LuaString string)) {
            throw Args.expected(args, 2, "string");
        }
        buffer.reset();
        append(buffer, string);
        return buffer;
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

    private static Buffer commit(Buffer buffer, int size) {
        if (size > buffer.array().length - buffer.end()) {
            throw new ArgumentError(2, "number out of range");
        }
        buffer.commit(size);
        return buffer;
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
