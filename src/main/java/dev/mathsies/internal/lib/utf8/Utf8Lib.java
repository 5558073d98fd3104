package dev.mathsies.internal.lib.utf8;

import static dev.mathsies.internal.lib.Trait.SANDBOXED;

import dev.mathsies.internal.lib.ByteBuilder;
import dev.mathsies.internal.lib.Declaration;
import dev.mathsies.internal.lib.LibraryFunction;
import dev.mathsies.internal.lib.Strings;
import dev.mathsies.internal.lib.Trait;
import dev.mathsies.internal.lib.WorkBatch;
import dev.mathsies.internal.text.Bytes;
import dev.mathsies.internal.value.Failure;
import dev.mathsies.internal.value.MultiValue;
import dev.mathsies.internal.value.Num;
import dev.mathsies.internal.value.table.Table;
import dev.mathsies.internal.vm.Args;
import dev.mathsies.internal.vm.Builtin;
import dev.mathsies.internal.vm.Composite;
import dev.mathsies.internal.vm.InlinedBuiltin;
import dev.mathsies.internal.vm.LuaState;
import dev.mathsies.internal.vm.error.ArgumentError;
import java.util.Arrays;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.luaj.vm2.LuaString;
import org.luaj.vm2.LuaValue;

/** The module {@code utf8}, as in Lua 5.3. Lua's positions count bytes from 1, and the indexes here count them from 0. */
public final class Utf8Lib extends LibraryFunction<Utf8Lib.Function> implements Composite {
    enum Function implements Declaration {
        CHAR(SANDBOXED),
        CODEPOINT(SANDBOXED),
        CODES(SANDBOXED),
        LEN(SANDBOXED),
        OFFSET(SANDBOXED);

        private final int traits;

        Function(Trait... traits) {
            this.traits = Trait.setOf(traits);
        }

        @Override
        public int traits() {
            return traits;
        }
    }

    /** Lua 5.3 has a zero byte where this has {@code %z}, but in LuaJIT that byte would end the pattern. */
    private static final String CHARACTER_PATTERN = "[%z\001-\177\302-\364][\200-\277]*";

    private static final String INVALID = "invalid UTF-8 code";

    /** The iterator that {@code codes} gives. It keeps no position, so one serves every loop. */
    private @Nullable Builtin nextCode;

    private Utf8Lib(LuaState state, Function function) {
        super(state, function);
    }

    public static LuaValue open(LuaState state) {
        Table module = state.newModule(8);
        for (Function function : Function.values()) {
            new Utf8Lib(state, function).defineIn(module);
        }
        module.storeField("charpattern", Bytes.ofRaw(CHARACTER_PATTERN));
        return module;
    }

    @Override
    protected LuaValue run(LuaValue[] args) {
        return switch (function) {
            case CHAR -> encode(args);
            case CODEPOINT -> codePoints(Args.string(args, 1), args);
            case CODES -> codes(Args.string(args, 1));
            case LEN -> length(Args.string(args, 1), args);
            case OFFSET -> offset(Args.string(args, 1), args);
        };
    }

    private LuaValue encode(LuaValue[] args) {
        state.meter.work((long) WorkBatch.PER_ITEM * args.length);
        ByteBuilder out = new ByteBuilder(state, Utf8.MOST_BYTES * args.length);
        for (int position = 1; position <= args.length; position++) {
            long code = integer(args, position);
            if (code < 0 || code > Character.MAX_CODE_POINT) {
                throw new ArgumentError(position, "value out of range");
            }
            Utf8.encode((int) code, out);
        }
        return out.finish();
    }

    private LuaValue codePoints(LuaString text, LuaValue[] args) {
        long first = position(text, args, 2, 1);
        long last = position(text, args, 3, first);
        check(first >= 1, 2, "out of range");
        check(last <= text.m_length, 3, "out of range");
        if (first > last) {
            return MultiValue.EMPTY;
        }
        LuaValue[] codes = new LuaValue[(int) Math.min(last - first + 1, Strings.MOST_RESULTS)];
        state.meter.work((long) WorkBatch.PER_ITEM * codes.length);
        int count = 0;
        int at = (int) first - 1;
        while (at < last) {
            int code = Utf8.decode(text, at);
            if (code == Utf8.INVALID) {
                throw new Failure(INVALID);
            }
            if (count == codes.length) {
                throw new Failure("string slice too long");
            }
            codes[count++] = Num.of(code);
            at += Utf8.sizeOf(code);
        }
        return MultiValue.of(Arrays.copyOf(codes, count));
    }

    private LuaValue codes(LuaString text) {
        return MultiValue.of(nextCode(), text, Num.of(0));
    }

    private Builtin nextCode() {
        if (nextCode == null) {
            nextCode = new NextCode(state);
        }
        return nextCode;
    }

    @Override
    public Map<String, LuaValue> parts() {
        return function == Function.CODES ? Map.of("next", nextCode()) : Map.of();
    }

    private LuaValue length(LuaString text, LuaValue[] args) {
        long first = position(text, args, 2, 1);
        long last = position(text, args, 3, -1);
        check(first >= 1 && first <= text.m_length + 1L, 2, "initial position out of string");
        check(last <= text.m_length, 3, "final position out of string");
        state.meter.work(Math.max(0, last - first + 1));
        int count = 0;
        int at = (int) first - 1;
        while (at < last) {
            int code = Utf8.decode(text, at);
            if (code == Utf8.INVALID) {
                return MultiValue.of(NIL, Num.of(at + 1));
            }
            at += Utf8.sizeOf(code);
            count++;
        }
        return Num.of(count);
    }

    private LuaValue offset(LuaString text, LuaValue[] args) {
        long n = integer(args, 2);
        long from = position(text, args, 3, n >= 0 ? 1 : text.m_length + 1L) - 1;
        check(from >= 0 && from <= text.m_length, 3, "position out of range");
        int at = (int) from;
        if (n != 0 && Utf8.isContinuation(text, at)) {
            throw new Failure("initial position is a continuation byte");
        }
        // The character at the position is number 1, and the one before it is number -1.
        long toPass = n > 0 ? n - 1 : n;
        if (n == 0) {
            at = Utf8.startOf(text, at);
        }
        for (; toPass < 0 && at > 0; toPass++) {
            at = Utf8.startOf(text, at - 1);
        }
        for (; toPass > 0 && at < text.m_length; toPass--) {
            at = Utf8.startAfter(text, at);
        }
        state.meter.work(Math.abs(at - from));
        return toPass == 0 ? Num.of(at + 1) : NIL;
    }

    /** An optional position. A negative one counts from the end, and gives 0 if it is before the start. */
    private static long position(LuaString text, LuaValue[] args, int argument, long fallback) {
        long position = Args.isNil(args, argument) ? fallback : integer(args, argument);
        return position >= 0 ? position : Math.max(0, text.m_length + position + 1);
    }

    /** Lua 5.3 refuses a fraction, where LuaJIT's own functions would drop it. */
    private static long integer(LuaValue[] args, int position) {
        double x = Args.number(args, position);
        check(x == Math.rint(x) && x >= -0x1p63 && x < 0x1p63, position, "number has no integer representation");
        return (long) x;
    }

    private static void check(boolean condition, int position, String problem) {
        if (!condition) {
            throw new ArgumentError(position, problem);
        }
    }

    /** From a string and the position of a character, or 0, gives the position and the code of the next character. */
    private static final class NextCode extends InlinedBuiltin {
        NextCode(LuaState state) {
            super(state, "codes_aux");
        }

        @Override
        protected LuaValue run(LuaValue[] args) {
            LuaString text = Args.string(args, 1);
            double previous = Args.at(args, 2) instanceof Num number ? number.value : 0;
            if (previous > text.m_length) {
                return MultiValue.EMPTY;
            }
            int from = Math.max(0, (int) previous);
            int at = from == 0 ? 0 : Utf8.startAfter(text, from - 1);
            state.meter.work(at - from);
            if (at == text.m_length) {
                return MultiValue.EMPTY;
            }
            int code = Utf8.decode(text, at);
            if (code == Utf8.INVALID || Utf8.isContinuation(text, at + Utf8.sizeOf(code))) {
                throw new Failure(INVALID);
            }
            return MultiValue.of(Num.of(at + 1), Num.of(code));
        }
    }
}
