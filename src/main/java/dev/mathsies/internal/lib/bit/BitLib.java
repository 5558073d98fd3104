package dev.mathsies.internal.lib.bit;

import dev.mathsies.internal.lib.ByteBuilder;
import dev.mathsies.internal.lib.LibraryTables;
import dev.mathsies.internal.lib.base.BaseLib;
import dev.mathsies.internal.lib.string.FormatDirective;
import dev.mathsies.internal.value.Num;
import dev.mathsies.internal.value.table.Table;
import dev.mathsies.internal.vm.Args;
import dev.mathsies.internal.vm.Builtin;
import dev.mathsies.internal.vm.Cdata;
import dev.mathsies.internal.vm.CdataSupport;
import dev.mathsies.internal.vm.LuaState;
import java.util.Locale;
import org.luaj.vm2.LuaValue;

/** The {@code bit} table: 32-bit operations on numbers, and 64-bit ones where an operand is cdata. */
public final class BitLib extends Builtin {
    private enum Function {
        ARSHIFT,
        BAND,
        BNOT,
        BOR,
        BSWAP,
        BXOR,
        LSHIFT,
        ROL,
        ROR,
        RSHIFT,
        TOBIT,
        TOHEX
    }

    private final Function function;

    private BitLib(LuaState state, Function function) {
        super(state, function.name().toLowerCase(Locale.ROOT));
        this.function = function;
    }

    public static void install(LuaState state) {
        Table module = LibraryTables.global(state, "bit", 16);
        for (Function function : Function.values()) {
            BaseLib.define(module, new BitLib(state, function));
        }
    }

    /** C's conversion on x64, where what does not fit becomes the least long. */
    public static long toLong(double x, boolean unsigned) {
        double wrapped = unsigned && x >= 0x1p63 ? x - 0x1p64 : x;
        return wrapped < 0x1p63 ? (long) wrapped : Long.MIN_VALUE;
    }

    @Override
    public Class<?> directMethods() {
        return BitDirect.class;
    }

    @Override
    protected LuaValue run(LuaValue[] args) {
        return switch (function) {
            case BAND, BOR, BXOR -> combine(args);
            case TOBIT -> Num.of(narrow(args, 1));
            case TOHEX -> toHex(args);
            default -> {
                if (Args.at(args, 1) instanceof Cdata data) {
                    yield box(transform(wide(args, 1, data.isUnsigned64()), args), data.isUnsigned64());
                }
                yield new Num(transform(BitDirect.tobit(Args.number(args, 1)), args));
            }
        };
    }

    private int transform(int x, LuaValue[] args) {
        return switch (function) {
            case BNOT -> BitDirect.bnot(x);
            case BSWAP -> BitDirect.bswap(x);
            case LSHIFT -> BitDirect.lshift(x, narrow(args, 2));
            case RSHIFT -> BitDirect.rshift(x, narrow(args, 2));
            case ARSHIFT -> BitDirect.arshift(x, narrow(args, 2));
            case ROL -> BitDirect.rol(x, narrow(args, 2));
            default -> BitDirect.ror(x, narrow(args, 2));
        };
    }

    private long transform(long x, LuaValue[] args) {
        return switch (function) {
            case BNOT -> ~x;
            case BSWAP -> Long.reverseBytes(x);
            case LSHIFT -> x << narrow(args, 2);
            case RSHIFT -> x >>> narrow(args, 2);
            case ARSHIFT -> x >> narrow(args, 2);
            case ROL -> Long.rotateLeft(x, narrow(args, 2));
            default -> Long.rotateRight(x, narrow(args, 2));
        };
    }

    private LuaValue combine(LuaValue[] args) {
        state.meter.work(args.length);
        boolean wide = false;
        boolean unsigned = false;
        for (LuaValue arg : args) {
            if (arg instanceof Cdata data) {
                wide = true;
                unsigned |= data.isUnsigned64();
            }
        }
        long result = wide ? wide(args, 1, unsigned) : narrow(args, 1);
        for (int position = 2; position <= args.length; position++) {
            long x = wide ? wide(args, position, unsigned) : narrow(args, position);
            result = function == Function.BAND ? result & x : function == Function.BOR ? result | x : result ^ x;
        }
        return wide ? box(result, unsigned) : new Num((int) result);
    }

    private LuaValue toHex(LuaValue[] args) {
        boolean wide = Args.at(args, 1) instanceof Cdata;
        long value = wide ? wide(args, 1, false) : Integer.toUnsignedLong(narrow(args, 1));
        int requested = args.length < 2 ? (wide ? 16 : 8) : narrow(args, 2);
        // LuaJIT keeps the count in a byte, where 255 stands for "as many as it takes".
        int digits = Math.abs(requested) & 0xff;
        if (digits == 0xff || (digits == 0 && Math.abs(requested) > 0)) {
            digits = Math.max(digits == 0 ? 0 : 1, FormatDirective.digitCount(value, 4));
        }
        return new ByteBuilder(state, digits)
                .appendDigits(value, 4, digits, requested < 0)
                .finish();
    }

    private LuaValue box(long bits, boolean unsigned) {
        return state.cdata().literal(bits, unsigned ? CdataSupport.UNSIGNED : CdataSupport.SIGNED);
    }

    private static int narrow(LuaValue[] args, int position) {
        return Args.at(args, position) instanceof Cdata
                ? (int) wide(args, position, false)
                : BitDirect.tobit(Args.number(args, position));
    }

    private static long wide(LuaValue[] args, int position, boolean unsigned) {
        if (Args.at(args, position) instanceof Cdata data) {
            if (data.isInteger()) {
                return data.bits();
            }
            if (data.numberValue() instanceof Num number) {
                return toLong(number.value, unsigned);
            }
        }
        return toLong(Args.number(args, position), unsigned);
    }
}
