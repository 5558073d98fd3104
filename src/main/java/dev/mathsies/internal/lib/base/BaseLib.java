package dev.mathsies.internal.lib.base;

import static dev.mathsies.internal.lib.Trait.DIRECT;
import static dev.mathsies.internal.lib.Trait.NEEDS_FRAMES;
import static dev.mathsies.internal.lib.Trait.PURE;
import static dev.mathsies.internal.lib.Trait.SANDBOXED;

import dev.mathsies.internal.lib.Declaration;
import dev.mathsies.internal.lib.LibraryFunction;
import dev.mathsies.internal.lib.Trait;
import dev.mathsies.internal.lib.Unpacking;
import dev.mathsies.internal.lib.ValueText;
import dev.mathsies.internal.text.Bytes;
import dev.mathsies.internal.value.Failure;
import dev.mathsies.internal.value.MultiValue;
import dev.mathsies.internal.value.Num;
import dev.mathsies.internal.value.Sizes;
import dev.mathsies.internal.value.record.RecordIn;
import dev.mathsies.internal.value.record.RecordOut;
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
import dev.mathsies.internal.vm.ops.TypeNames;
import dev.mathsies.internal.vm.stack.ProtectedCall;
import java.io.IOException;
import org.jspecify.annotations.Nullable;
import org.luaj.vm2.LuaFunction;
import org.luaj.vm2.LuaString;
import org.luaj.vm2.LuaTable;
import org.luaj.vm2.LuaValue;

/** The global functions, except those that load code. */
public final class BaseLib extends LibraryFunction<BaseLib.Function> {
    /** Public because the compiler writes its own code for {@code assert}, {@code select} and {@code type}. */
    public enum Function implements Declaration {
        ASSERT(SANDBOXED),
        ERROR(SANDBOXED),
        GETFENV(SANDBOXED, NEEDS_FRAMES),
        GETMETATABLE(SANDBOXED, DIRECT),
        NEWPROXY(SANDBOXED),
        PRINT(SANDBOXED),
        RAWEQUAL(SANDBOXED, DIRECT),
        RAWGET(SANDBOXED, DIRECT),
        RAWSET(SANDBOXED),
        SELECT(SANDBOXED),
        SETFENV(SANDBOXED, NEEDS_FRAMES),
        SETMETATABLE(SANDBOXED, DIRECT),
        TONUMBER(SANDBOXED, DIRECT),
        TOSTRING(SANDBOXED, DIRECT),
        TYPE(SANDBOXED, DIRECT, PURE),
        UNPACK(SANDBOXED),
        COLLECTGARBAGE(SANDBOXED, NEEDS_FRAMES),
        GCINFO(SANDBOXED, NEEDS_FRAMES);

        private final int traits;

        Function(Trait... traits) {
            this.traits = Trait.setOf(traits);
        }

        @Override
        public int traits() {
            return traits;
        }
    }

    private static final LuaString TOSTRING_NAME = Bytes.ofRaw("tostring");

    /** What LuaJIT shows as the metatable of any cdata. */
    private static final LuaString FFI = Bytes.ofRaw("ffi");

    private BaseLib(LuaState state, Function function) {
        super(state, function);
    }

    public static void install(LuaState state) {
        Table globals = state.globals;
        globals.reserveKeys(128);
        globals.storeField("_G", globals);
        globals.storeField("_VERSION", Bytes.ofRaw("Lua 5.1"));
        for (Function function : Function.values()) {
            new BaseLib(state, function).defineIn(globals);
        }
        // These are part of the engine, since they iterate or handle frames.
        for (Builtin builtin : new Builtin[] {
            state.next, state.pairs, state.ipairs, new ProtectedCall(state, false), new ProtectedCall(state, true)
        }) {
            globals.storeField(builtin.name, builtin);
        }
        state.loaded.storeField("_G", globals);
    }

    @Override
    protected LuaValue run(LuaValue[] args) {
        return switch (function) {
            case ASSERT -> check(args);
            case ERROR -> throw error(args);
            case GETFENV -> getEnvironment(args);
            case GETMETATABLE -> getmetatable(state, Args.any(args, 1));
            case NEWPROXY -> newProxy(Args.at(args, 1));
            case PRINT -> print(args);
            case RAWEQUAL -> valueOf(rawequal(state, Args.any(args, 1), Args.any(args, 2)));
            case RAWGET -> Tables.lookup(Args.table(args, 1), Args.any(args, 2));
            case RAWSET -> rawSet(args);
            case SELECT -> select(args);
            case SETFENV -> setEnvironment(args);
            case SETMETATABLE -> setMetatable(state, args);
            case TONUMBER -> toNumber(args);
            case TOSTRING -> toText(Args.any(args, 1));
            case TYPE -> type(Args.any(args, 1));
            case UNPACK -> unpack(args);
            case COLLECTGARBAGE ->
                GarbageControl.of(state).obey(Args.raw(args, 1, "collect"), Args.integer(args, 2, 0));
            case GCINFO -> new Num(Math.floor(GarbageControl.of(state).kilobytes()));
        };
    }

    private LuaValue check(LuaValue[] args) {
        if (Ops.isTrue(state.lua52 ? Args.at(args, 1) : Args.any(args, 1))) {
            return MultiValue.ofTail(args, 0);
        }
        if (args.length == 1 || (state.lua52 && Args.isNil(args, 2))) {
            throw new Failure("assertion failed!");
        }
        if (!args[1].isstring() && !state.lua52) {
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

    private LuaValue getEnvironment(LuaValue[] args) {
        return environmentOwner(args, 1) instanceof Closure closure ? closure.environment : state.environment();
    }

    private LuaValue setEnvironment(LuaValue[] args) {
        LuaTable environment = Args.table(args, 2);
        if (!(args[0] instanceof LuaFunction) && Args.integer(args, 1) == 0) {
            state.setEnvironment(environment);
            return MultiValue.EMPTY;
        }
        if (environmentOwner(args, 1) instanceof Closure closure && closure.info.state == state) {
            CallStack.setEnvironment(closure, environment);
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
        Proxy proxy = new Proxy(metatable, state);
        if (metatable != null) {
            proxy.awaitFinalizer(state);
        }
        return proxy;
    }

    private LuaValue print(LuaValue[] args) {
        LuaValue converter = state.index(state.environment(), TOSTRING_NAME);
        boolean standard = converter instanceof LibraryFunction<?> library
                && (library.function == Function.TOSTRING || library.function == Base52Lib.Function.TOSTRING);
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

    static LuaValue setMetatable(LuaState state, LuaValue[] args) {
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

            return value instanceof Cdata data ? data.numberValue() : Ops.toNumber(state.meter, value);
        }
        String digits = Args.raw(args, 1);
        if (base < 2 || base > 36) {
            throw new ArgumentError(2, "base out of range");
        }
        state.meter.work(digits.length());
        return RadixParser.parse(digits, base);
    }

    private LuaValue toText(LuaValue value) {
        LuaValue handler = ValueText.handler(state, value);
        return handler == NIL ? ValueText.plain(state, value) : state.callLast(this, handler, value);
    }

    private LuaValue unpack(LuaValue[] args) {
        LuaTable table = Args.table(args, 1);
        return Unpacking.items(state, table, Args.integer(args, 2, 1), Args.integer(args, 3, Tables.border(table)));
    }

    // The direct methods, which compiled code calls: see LibraryFunction.

    public static LuaString type(LuaValue value) {
        return TypeNames.of(value);
    }

    public static LuaValue getmetatable(LuaState state, LuaValue value) {
        if (value instanceof Cdata) {
            return FFI;
        }
        LuaTable metatable = state.metatables.of(value);
        if (metatable == null) {
            return LuaValue.NIL;
        }
        LuaValue shown = Tables.lookup(metatable, LuaValue.METATABLE);
        return shown != LuaValue.NIL ? shown : metatable;
    }

    public static @Nullable Table setmetatable(Table table, Table metatable) {
        if (table.metatable != null) {
            return null;
        }
        table.beforeHeader();
        table.metatable = metatable;
        return table;
    }

    public static boolean rawequal(LuaState state, LuaValue a, LuaValue b) {
        return (a instanceof LuaString x && b instanceof LuaString y)
                ? Ops.equal(state.meter, x, y)
                : Ops.rawEqual(a, b);
    }

    public static LuaValue rawget(Table table, LuaValue key) {
        return table.lookup(key);
    }

    public static double tonumber(double number) {
        return number;
    }

    public static LuaString tostring(LuaString string) {
        return string;
    }

    /** Makes the attachment that holds the settings of {@code collectgarbage}. */
    public static void attachSettings(LuaState state) {
        GarbageControl.of(state);
    }

    /** Writes what {@code collectgarbage} has been told. */
    public static void writeSettings(LuaState state, RecordOut out) {
        GarbageControl.of(state).write(out);
    }

    public static void readSettings(LuaState state, RecordIn in) {
        GarbageControl.of(state).read(in);
    }
}
