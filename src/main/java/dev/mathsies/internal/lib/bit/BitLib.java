package dev.mathsies.internal.lib.bit;

import static dev.mathsies.internal.lib.Trait.DIRECT;
import static dev.mathsies.internal.lib.Trait.SANDBOXED;
import static dev.mathsies.internal.lib.Trait.UNMETERED;
import static dev.mathsies.internal.lib.Trait.WRAPS_INTS;

import dev.mathsies.internal.lib.ByteBuilder;
import dev.mathsies.internal.lib.Declaration;
import dev.mathsies.internal.lib.LibraryFunction;
import dev.mathsies.internal.lib.Trait;
import dev.mathsies.internal.number.Integers;
import dev.mathsies.internal.value.Num;
import dev.mathsies.internal.value.table.Table;
import dev.mathsies.internal.vm.Args;
import dev.mathsies.internal.vm.Cdata;
import dev.mathsies.internal.vm.CdataSupport;
import dev.mathsies.internal.vm.LuaState;
import org.luaj.vm2.LuaValue;

/** The {@code bit} table: 32-bit operations on numbers, and 64-bit ones where an operand is cdata. */
public final class BitLib extends LibraryFunction<BitLib.Function> {
    enum Function implements Declaration {
        ARSHIFT(SANDBOXED, DIRECT, UNMETERED, WRAPS_INTS),
        BAND(SANDBOXED, DIRECT, UNMETERED, WRAPS_INTS),
        BNOT(SANDBOXED, DIRECT, UNMETERED, WRAPS_INTS),
        BOR(SANDBOXED, DIRECT, UNMETERED, WRAPS_INTS),
        BSWAP(SANDBOXED, DIRECT, UNMETERED, WRAPS_INTS),
        BXOR(SANDBOXED, DIRECT, UNMETERED, WRAPS_INTS),
        LSHIFT(SANDBOXED, DIRECT, UNMETERED, WRAPS_INTS),
        ROL(SANDBOXED, DIRECT, UNMETERED, WRAPS_INTS),
        ROR(SANDBOXED, DIRECT, UNMETERED, WRAPS_INTS),
        RSHIFT(SANDBOXED, DIRECT, UNMETERED, WRAPS_INTS),
        TOBIT(SANDBOXED, DIRECT, UNMETERED, WRAPS_INTS),
        TOHEX(SANDBOXED);

        private final int traits;

        Function(Trait... traits) {
            this.traits = Trait.setOf(traits);
        }

        @Override
        public int traits() {
            return traits;
        }
    }

    private BitLib(LuaState state, Function function) {
        super(state, function);
    }

    public static void install(LuaState state) {
        Table module = newGlobalModule(state, "bit", 16);
        for (Function function : Function.values()) {
            new BitLib(state, function).defineIn(module);
        }
    }

    @Override
    protected LuaValue run(LuaValue[] args) {
        return switch (function) {
            case ARSHIFT -> shiftRightSigned(args);
            case BNOT -> invert(args);
            case BSWAP -> swapBytes(args);
            case LSHIFT -> shiftLeft(args);
            case ROL -> rotateLeft(args);
            case ROR -> rotateRight(args);
            case RSHIFT -> shiftRight(args);
            case BAND, BOR, BXOR -> combine(args);
            case TOBIT -> Num.of(narrow(args, 1));
            case TOHEX -> toHex(args);
        };
    }

    private LuaValue shiftRightSigned(LuaValue[] args) {
        return Args.at(args, 1) instanceof Cdata x
                ? box(bits(x, args) >> narrow(args, 2), x.isUnsigned64())
                : new Num(arshift(narrow(args, 1), narrow(args, 2)));
    }

    private LuaValue invert(LuaValue[] args) {
        return Args.at(args, 1) instanceof Cdata x
                ? box(~bits(x, args), x.isUnsigned64())
                : new Num(bnot(narrow(args, 1)));
    }

    private LuaValue swapBytes(LuaValue[] args) {
        return Args.at(args, 1) instanceof Cdata x
                ? box(Long.reverseBytes(bits(x, args)), x.isUnsigned64())
                : new Num(bswap(narrow(args, 1)));
    }

    private LuaValue shiftLeft(LuaValue[] args) {
        return Args.at(args, 1) instanceof Cdata x
                ? box(bits(x, args) << narrow(args, 2), x.isUnsigned64())
                : new Num(lshift(narrow(args, 1), narrow(args, 2)));
    }

    private LuaValue rotateLeft(LuaValue[] args) {
        return Args.at(args, 1) instanceof Cdata x
                ? box(Long.rotateLeft(bits(x, args), narrow(args, 2)), x.isUnsigned64())
                : new Num(rol(narrow(args, 1), narrow(args, 2)));
    }

    private LuaValue rotateRight(LuaValue[] args) {
        return Args.at(args, 1) instanceof Cdata x
                ? box(Long.rotateRight(bits(x, args), narrow(args, 2)), x.isUnsigned64())
                : new Num(ror(narrow(args, 1), narrow(args, 2)));
    }

    private LuaValue shiftRight(LuaValue[] args) {
        return Args.at(args, 1) instanceof Cdata x
                ? box(bits(x, args) >>> narrow(args, 2), x.isUnsigned64())
                : new Num(rshift(narrow(args, 1), narrow(args, 2)));
    }

    /** The 64 bits of a first argument that is cdata. */
    private static long bits(Cdata first, LuaValue[] args) {
        return wide(args, 1, first.isUnsigned64());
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
            digits = Math.max(digits == 0 ? 0 : 1, ByteBuilder.digitCount(value, 4));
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
                : tobit(Args.number(args, position));
    }

    private static long wide(LuaValue[] args, int position, boolean unsigned) {
        if (Args.at(args, position) instanceof Cdata data) {
            if (data.isInteger()) {
                return data.bits();
            }
            if (data.numberValue() instanceof Num number) {
                return Integers.toLong(number.value, unsigned);
            }
        }
        return Integers.toLong(Args.number(args, position), unsigned);
    }

    // The direct methods, which compiled code calls: see LibraryFunction.

    public static int tobit(double x) {
        return Integers.wrap(x);
    }

    public static int bnot(int x) {
        return ~x;
    }

    public static int bswap(int x) {
        return Integer.reverseBytes(x);
    }

    public static int band(int a, int b) {
        return a & b;
    }

    public static int band(int a, int b, int c) {
        return a & b & c;
    }

    public static int band(int a, int b, int c, int d) {
        return a & b & c & d;
    }

    public static int bor(int a, int b) {
        return a | b;
    }

    public static int bor(int a, int b, int c) {
        return a | b | c;
    }

    public static int bor(int a, int b, int c, int d) {
        return a | b | c | d;
    }

    public static int bxor(int a, int b) {
        return a ^ b;
    }

    public static int bxor(int a, int b, int c) {
        return a ^ b ^ c;
    }

    public static int bxor(int a, int b, int c, int d) {
        return a ^ b ^ c ^ d;
    }

    public static int lshift(int x, int count) {
        return x << count;
    }

    public static int rshift(int x, int count) {
        return x >>> count;
    }

    public static int arshift(int x, int count) {
        return x >> count;
    }

    public static int rol(int x, int count) {
        return Integer.rotateLeft(x, count);
    }

    public static int ror(int x, int count) {
        return Integer.rotateRight(x, count);
    }
}
