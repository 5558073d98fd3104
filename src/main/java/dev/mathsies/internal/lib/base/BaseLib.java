package dev.mathsies.internal.lib.base;

import dev.mathsies.internal.lib.ValueText;
import dev.mathsies.internal.text.Bytes;
import dev.mathsies.internal.value.Failure;
import dev.mathsies.internal.value.MultiValue;
import dev.mathsies.internal.value.Num;
import dev.mathsies.internal.value.Sizes;
import dev.mathsies.internal.value.table.Table;
import dev.mathsies.internal.value.table.Tables;
import dev.mathsies.internal.vm.Args;
import dev.mathsies.internal.vm.Builtin;
import dev.mathsies.internal.vm.Cdata;
import dev.mathsies.internal.vm.Closure;
import dev.mathsies.internal.vm.LuaState;
import dev.mathsies.internal.vm.debug.Activation;
import dev.mathsies.internal.vm.debug.CallStack;
import dev.mathsies.internal.vm.error.ArgumentError;
import dev.mathsies.internal.vm.error.ScriptError;
import dev.mathsies.internal.vm.ops.Ops;
import dev.mathsies.internal.vm.stack.ProtectedCall;
import java.io.IOException;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import org.luaj.vm2.LuaFunction;
import org.luaj.vm2.LuaString;
import org.luaj.vm2.LuaTable;
import org.luaj.vm2.LuaValue;

/** The global functions, but for those that load code or collect garbage. */
public final class BaseLib extends Builtin {
    private enum Function {
        ASSERT,
        ERROR,
        GETFENV,
        GETMETATABLE,
        NEWPROXY,
        PRINT,
        RAWEQUAL,
        RAWGET,
        RAWSET,
        SELECT,
        SETFENV,
        SETMETATABLE,
        TONUMBER,
        TOSTRING,
        TYPE,
        UNPACK
    }

    private static final int MOST_UNPACKED = 8000;
    private static final String SPACES = " \t\n\013\f\r";
    private static final LuaString TOSTRING_NAME = Bytes.ofRaw("tostring");

    private final Function function;

    private BaseLib(LuaState state, Function function) {
        super(state, function.name().toLowerCase(Locale.ROOT));
        this.function = function;
    }

    public static void install(LuaState state) {
        Table globals = state.globals;
        globals.reserveKeys(128);
        globals.storeField("_G", globals);
        globals.storeField("_VERSION", Bytes.ofRaw("Lua 5.1"));
        for (Function function : Function.values()) {
            define(globals, new BaseLib(state, function));
        }
        define(globals, new GarbageLib(state, "collectgarbage"));
        define(globals, new GarbageLib(state, "gcinfo"));
        define(globals, state.next);
        define(globals, state.pairs);
        define(globals, state.ipairs);
        define(globals, new ProtectedCall(state, false));
        define(globals, new ProtectedCall(state, true));
        state.loaded.storeField("_G", globals);
    }

    public static void define(Table module, Builtin function) {
        module.storeField(function.name, function);
    }

    @Override
    protected boolean needsFrames(LuaValue[] args) {
        return function == Function.GETFENV || function == Function.SETFENV;
    }

    @Override
    public Class<?> directMethods() {
        return BaseDirect.class;
    }

    @Override
    protected LuaValue run(LuaValue[] args) {
        return switch (function) {
            case ASSERT -> check(args);
            case ERROR -> throw error(args);
            case GETFENV ->
                environmentOwner(args, 1) instanceof Closure closure ? closure.environment : state.environment();
            case GETMETATABLE -> BaseDirect.getmetatable(state, Args.any(args, 1));
            case NEWPROXY -> newProxy(Args.at(args, 1));
            case PRINT -> print(args);
            case RAWEQUAL -> valueOf(Ops.rawEqual(Args.any(args, 1), Args.any(args, 2)));
            case RAWGET -> Tables.lookup(Args.table(args, 1), Args.any(args, 2));
            case RAWSET -> rawSet(args);
            case SELECT -> select(args);
            case SETFENV -> setEnvironment(args);
            case SETMETATABLE -> setMetatable(args);
            case TONUMBER -> toNumber(args);
            case TOSTRING -> toText(Args.any(args, 1));
            case TYPE -> BaseDirect.type(Args.any(args, 1));
            case UNPACK -> unpack(args);
        };
    }

    private static LuaValue check(LuaValue[] args) {
        if (Ops.isTrue(Args.any(args, 1))) {
            return MultiValue.ofTail(args, 0);
        }
        if (args.length == 1) {
            throw new Failure("assertion failed!");
        }
        if (!args[1].isstring()) {
            throw new ScriptError(args[1]);
        }
        // LuaJIT passes this message on as a C string.
        String message = Args.raw(args, 2);
        int zero = message.indexOf(0);
        throw new Failure(zero < 0 ? message : message.substring(0, zero));
    }

    private ScriptError error(LuaValue[] args) {
        int level = Args.integer(args, 2, 1);
        LuaValue value = Args.at(args, 1);
        if (level <= 0 || !(value instanceof LuaString || value instanceof Num)) {
            return new ScriptError(value);
        }
        String message = Args.raw(args, 1);
        state.meter.allocate(message.length());
        state.meter.work(message.length());
        return new ScriptError(Bytes.ofRaw(CallStack.from(this).where(level) + message));
    }

    /** The function that the first argument is, or names by its level. */
    private @Nullable LuaValue environmentOwner(LuaValue[] args, int defaultLevel) {
        if (Args.at(args, 1) instanceof LuaFunction given) {
            return given;
        }
        Activation activation = CallStack.from(this).at(Args.integer(args, 1, defaultLevel));
        if (activation == null) {
            throw new ArgumentError(1, "invalid level");
        }
        return activation.function;
    }

    private LuaValue setEnvironment(LuaValue[] args) {
        LuaTable environment = Args.table(args, 2);
        if (!(args[0] instanceof LuaFunction) && Args.integer(args, 1) == 0) {
            state.setEnvironment(environment);
            return MultiValue.EMPTY;
        }
        if (environmentOwner(args, 1) instanceof Closure closure && closure.info.state == state) {
            closure.environment = environment;
            return closure;
        }
        throw new Failure("'setfenv' cannot change environment of given object");
    }

    private LuaValue newProxy(LuaValue model) {
        LuaTable metatable = null;
        if (model == TRUE) {
            metatable = state.newTable();
        } else if (Ops.isTrue(model)) {
            metatable = model instanceof Proxy ? state.metatables.of(model) : null;
            if (metatable == null) {
                throw new ArgumentError(1, "boolean or proxy expected");
            }
        }
        state.meter.allocate(Sizes.TABLE);
        Proxy proxy = new Proxy(metatable, state.environment());
        if (metatable != null) {
            state.collector().setFinalizer(proxy, NIL);
        }
        return proxy;
    }

    private LuaValue print(LuaValue[] args) {
        LuaValue converter = state.index(state.environment(), TOSTRING_NAME);
        boolean standard = converter instanceof BaseLib library && library.function == Function.TOSTRING;
        try {
            for (int i = 0; i < args.length; i++) {
                LuaValue text =
                        standard ? ValueText.of(state, args[i]) : MultiValue.first(state.call(converter, args[i]));
                if (!(text instanceof LuaString || text instanceof Num)) {
                    throw new Failure("'tostring' must return a string to 'print'");
                }
                LuaString string = ValueText.plain(state, text);
                state.meter.work(string.m_length + 16L);
                if (i > 0) {
                    state.streams.out.write('\t');
                }
                state.streams.out.write(string.m_bytes, string.m_offset, string.m_length);
            }
            state.streams.out.write('\n');
        } catch (IOException ignored) {
            // As in C, print does not report a closed output.
        }
        return MultiValue.EMPTY;
    }

    private static LuaValue rawSet(LuaValue[] args) {
        LuaTable table = Args.table(args, 1);
        LuaValue key = Args.any(args, 2);
        LuaValue value = Args.any(args, 3);
        try {
            Tables.store(table, key, value);
        } catch (Failure badKey) {
            // LuaJIT blames rawset itself, which has no line.
            throw new ScriptError(Bytes.ofRaw(String.valueOf(badKey.getMessage())));
        }
        return table;
    }

    private LuaValue select(LuaValue[] args) {
        if (Args.at(args, 1) instanceof LuaString text && text.m_length > 0 && text.luaByte(0) == '#') {
            return Num.of(args.length - 1);
        }
        int index = Args.integer(args, 1);
        int from = index < 0 ? args.length + index : Math.min(index, args.length);
        if (from < 1) {
            throw new ArgumentError(1, "index out of range");
        }
        return MultiValue.ofTail(args, from);
    }

    private LuaValue setMetatable(LuaValue[] args) {
        LuaTable table = Args.table(args, 1);
        if (args.length < 2 || !(args[1] == NIL || args[1] instanceof LuaTable)) {
            throw new ArgumentError(2, "nil or table expected");
        }
        if (state.metatables.metamethod(table, METATABLE) != NIL) {
            throw new Failure("cannot change a protected metatable");
        }
        state.metatables.set(table, args[1] instanceof LuaTable metatable ? metatable : null);
        return table;
    }

    private LuaValue toNumber(LuaValue[] args) {
        int base = Args.integer(args, 2, 10);
        if (base == 10) {
            LuaValue value = Args.any(args, 1);
            state.meter.work(value instanceof LuaString text ? text.m_length : 0);
            return value instanceof Cdata data ? data.numberValue() : Ops.toNumber(value);
        }
        String digits = Args.raw(args, 1);
        if (base < 2 || base > 36) {
            throw new ArgumentError(2, "base out of range");
        }
        state.meter.work(digits.length());
        return parseInBase(withoutSpaces(digits), base);
    }

    /** Java's {@code trim} and {@code strip} take more control characters for spaces than C does. */
    private static String withoutSpaces(String text) {
        int end = text.indexOf(0) < 0 ? text.length() : text.indexOf(0);
        int start = 0;
        while (start < end && SPACES.indexOf(text.charAt(start)) >= 0) {
            start++;
        }
        while (end > start && SPACES.indexOf(text.charAt(end - 1)) >= 0) {
            end--;
        }
        return text.substring(start, end);
    }

    private static LuaValue parseInBase(String text, int base) {
        boolean negative = text.startsWith("-");
        int at = negative || text.startsWith("+") ? 1 : 0;
        if (base == 16 && text.regionMatches(true, at, "0x", 0, 2)) {
            at += 2;
        }
        if (at == text.length()) {
            return NIL;
        }
        long value = 0;
        for (; at < text.length(); at++) {
            int digit = text.charAt(at) < 128 ? Character.digit(text.charAt(at), base) : -1;
            if (digit < 0) {
                return NIL;
            }
            boolean overflows = Long.compareUnsigned(value, Long.divideUnsigned(-1L - digit, base)) > 0;
            value = overflows ? -1L : value * base + digit;
        }
        double magnitude = value >= 0 ? value : 2.0 * (value >>> 1 | (value & 1));
        return new Num(negative ? -magnitude : magnitude);
    }

    private LuaValue toText(LuaValue value) {
        LuaValue handler = ValueText.handler(state, value);
        return handler == NIL ? ValueText.plain(state, value) : state.callLast(this, handler, value);
    }

    private LuaValue unpack(LuaValue[] args) {
        LuaTable table = Args.table(args, 1);
        int first = Args.integer(args, 2, 1);
        long count = (long) Args.integer(args, 3, Tables.border(table)) - first + 1;
        if (count >= MOST_UNPACKED) {
            throw new Failure("too many results to unpack");
        }
        LuaValue[] items = new LuaValue[(int) Math.max(0, count)];
        state.meter.work(items.length);
        state.meter.allocate((long) Sizes.REFERENCE * items.length);
        for (int i = 0; i < items.length; i++) {
            items[i] = Tables.lookup(table, first + i);
        }
        return MultiValue.of(items);
    }
}
