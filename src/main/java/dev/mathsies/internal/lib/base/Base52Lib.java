package dev.mathsies.internal.lib.base;

import static dev.mathsies.internal.lib.Trait.DIRECT;
import static dev.mathsies.internal.lib.Trait.NEEDS_FRAMES;
import static dev.mathsies.internal.lib.Trait.SANDBOXED;

import dev.mathsies.internal.lib.Declaration;
import dev.mathsies.internal.lib.LibraryFunction;
import dev.mathsies.internal.lib.Trait;
import dev.mathsies.internal.lib.ValueText;
import dev.mathsies.internal.text.Bytes;
import dev.mathsies.internal.value.Num;
import dev.mathsies.internal.value.Sizes;
import dev.mathsies.internal.value.table.Shape;
import dev.mathsies.internal.value.table.Table;
import dev.mathsies.internal.vm.Args;
import dev.mathsies.internal.vm.Cdata;
import dev.mathsies.internal.vm.LuaState;
import dev.mathsies.internal.vm.error.ArgumentError;
import dev.mathsies.internal.vm.ops.AdjustedResults;
import dev.mathsies.internal.vm.ops.Metamethods;
import dev.mathsies.internal.vm.ops.Ops;
import org.jspecify.annotations.Nullable;
import org.luaj.vm2.LuaString;
import org.luaj.vm2.LuaTable;
import org.luaj.vm2.LuaValue;

/** The global functions that Lua 5.2 adds, or has in another form than LuaJIT. */
public final class Base52Lib extends LibraryFunction<Base52Lib.Function> {
    enum Function implements Declaration {
        RAWLEN(SANDBOXED, DIRECT),
        SETMETATABLE(SANDBOXED, DIRECT),
        TONUMBER(SANDBOXED, DIRECT),
        TOSTRING(SANDBOXED, DIRECT),
        COLLECTGARBAGE(SANDBOXED, NEEDS_FRAMES);

        private final int traits;

        Function(Trait... traits) {
            this.traits = Trait.setOf(traits);
        }

        @Override
        public int traits() {
            return traits;
        }
    }

    private static final long GC_BITS = Shape.filterBits(Metamethods.GC);

    private Base52Lib(LuaState state, Function function) {
        super(state, function);
    }

    /** Call it after {@link BaseLib#install}. */
    public static void install(LuaState state) {
        state.globals.storeField("_VERSION", Bytes.ofRaw("Lua 5.2"));
        for (Function function : Function.values()) {
            new Base52Lib(state, function).defineIn(state.globals);
        }
    }

    @Override
    protected LuaValue run(LuaValue[] args) {
        return switch (function) {
            case RAWLEN -> rawLength(Args.at(args, 1));
            case SETMETATABLE -> markForFinalizer(state, BaseLib.setMetatable(state, args));
            case TONUMBER -> Args.isNil(args, 2) ? toNumber(Args.any(args, 1)) : toNumberInBase(args);
            case TOSTRING -> toText(Args.any(args, 1));
            case COLLECTGARBAGE ->
                GarbageControl.of(state).obeyInLua52(Args.raw(args, 1, "collect"), Args.integer(args, 2, 0));
        };
    }

    private static LuaValue rawLength(LuaValue value) {
        if (value instanceof LuaTable || value instanceof LuaString) {
            return Num.of(value.rawlen());
        }
        throw new ArgumentError(1, "table or string expected");
    }

    /** A table is finalised only if its metatable has {@code __gc} when it is set. Gives the table. */
    public static LuaValue markForFinalizer(LuaState state, LuaValue table) {
        if (table instanceof Table && state.metatables.metamethod(table, Metamethods.GC) != NIL) {
            state.meter.allocate(Sizes.TABLE);
            state.collector().setFinalizer(table, NIL);
        }
        return table;
    }

    private LuaValue toNumber(LuaValue value) {
        LuaValue number = value instanceof Cdata data ? data.numberValue() : Ops.toNumber(state.meter, value);
        return number == NIL || Ops.isRefusedNumeral(state, value) ? NIL : number;
    }

    private LuaValue toNumberInBase(LuaValue[] args) {
        String digits = Args.raw(args, 1);
        int base = Args.integer(args, 2);
        if (base < 2 || base > 36) {
            throw new ArgumentError(2, "base out of range");
        }
        state.meter.work(digits.length());
        return RadixParser.parseInLua52(digits, base);
    }

    private LuaValue toText(LuaValue value) {
        LuaValue handler = ValueText.handler(state, value);
        return handler == NIL ? ValueText.plain(state, value) : AdjustedResults.callForText(this, handler, value);
    }

    // The direct methods, which compiled code calls: see LibraryFunction.

    public static int rawlen(Table table) {
        return table.border();
    }

    public static int rawlen(LuaString string) {
        return string.m_length;
    }

    public static @Nullable Table setmetatable(Table table, Table metatable) {
        boolean finalizes = metatable.mayHave(GC_BITS) && metatable.lookup(Metamethods.GC) != NIL;
        return finalizes ? null : BaseLib.setmetatable(table, metatable);
    }

    public static double tonumber(double number) {
        return number;
    }

    public static @Nullable LuaString tostring(LuaState state, LuaString string) {
        return ValueText.handler(state, string) == NIL ? string : null;
    }
}
