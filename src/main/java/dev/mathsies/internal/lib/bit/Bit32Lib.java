package dev.mathsies.internal.lib.bit;

import static dev.mathsies.internal.lib.Trait.DIRECT;
import static dev.mathsies.internal.lib.Trait.SANDBOXED;
import static dev.mathsies.internal.lib.Trait.UNMETERED;
import static dev.mathsies.internal.lib.Trait.WRAPS_INTS;

import dev.mathsies.internal.lib.Declaration;
import dev.mathsies.internal.lib.LibraryFunction;
import dev.mathsies.internal.lib.Trait;
import dev.mathsies.internal.number.Integers;
import dev.mathsies.internal.value.Failure;
import dev.mathsies.internal.value.Num;
import dev.mathsies.internal.value.table.Table;
import dev.mathsies.internal.vm.Args;
import dev.mathsies.internal.vm.LuaState;
import dev.mathsies.internal.vm.error.ArgumentError;
import org.jspecify.annotations.Nullable;
import org.luaj.vm2.LuaValue;

/** Lua 5.2's {@code bit32} table. Unlike {@code bit}, it gives unsigned results and can shift every bit out. */
public final class Bit32Lib extends LibraryFunction<Bit32Lib.Function> {
    enum Function implements Declaration {
        ARSHIFT(SANDBOXED, DIRECT, UNMETERED),
        BAND(SANDBOXED, DIRECT, UNMETERED, WRAPS_INTS),
        BNOT(SANDBOXED, DIRECT, UNMETERED, WRAPS_INTS),
        BOR(SANDBOXED, DIRECT, UNMETERED, WRAPS_INTS),
        BXOR(SANDBOXED, DIRECT, UNMETERED, WRAPS_INTS),
        BTEST(SANDBOXED, DIRECT, UNMETERED, WRAPS_INTS),
        EXTRACT(SANDBOXED, DIRECT, UNMETERED),
        LROTATE(SANDBOXED, DIRECT, UNMETERED),
        LSHIFT(SANDBOXED, DIRECT, UNMETERED),
        REPLACE(SANDBOXED),
        RROTATE(SANDBOXED, DIRECT, UNMETERED),
        RSHIFT(SANDBOXED, DIRECT, UNMETERED);

        private final int traits;

        Function(Trait... traits) {
            this.traits = Trait.setOf(traits);
        }

        @Override
        public int traits() {
            return traits;
        }
    }

    private Bit32Lib(LuaState state, Function function) {
        super(state, function);
    }

    public static void install(LuaState state) {
        Table module = newGlobalModule(state, "bit32", 12);
        for (Function function : Function.values()) {
            new Bit32Lib(state, function).defineIn(module);
        }
    }

    @Override
    protected LuaValue run(LuaValue[] args) {
        return switch (function) {
            case ARSHIFT -> new Num(arshift(Args.number(args, 1), Args.number(args, 2)));
            case BAND, BOR, BXOR -> new Num(unsigned(combine(args)));
            case BNOT -> new Num(bnot(bits(args, 1)));
            case BTEST -> valueOf(combine(args) != 0);
            case EXTRACT -> extractField(args);
            case LROTATE -> new Num(lrotate(Args.number(args, 1), Args.number(args, 2)));
            case LSHIFT -> new Num(lshift(Args.number(args, 1), Args.number(args, 2)));
            case REPLACE -> replaceField(args);
            case RROTATE -> new Num(rrotate(Args.number(args, 1), Args.number(args, 2)));
            case RSHIFT -> new Num(rshift(Args.number(args, 1), Args.number(args, 2)));
        };
    }

    private static int bits(LuaValue[] args, int position) {
        return Integers.wrap(Args.number(args, position));
    }

    private static double unsigned(int bits) {
        return (double) Integer.toUnsignedLong(bits);
    }

    /** A count of bits is cut to a whole number and then to its low half, as C does. */
    private static int count(double number) {
        return (int) Integers.toLong(number, false);
    }

    private int combine(LuaValue[] args) {
        state.meter.work(args.length);
        int result = function == Function.BOR || function == Function.BXOR ? 0 : -1;
        for (int position = 1; position <= args.length; position++) {
            int x = bits(args, position);
            result = function == Function.BOR ? result | x : function == Function.BXOR ? result ^ x : result & x;
        }
        return result;
    }

    private static LuaValue extractField(LuaValue[] args) {
        int bits = bits(args, 1);
        int mask = fieldMask(args, 2);
        return new Num(unsigned((bits & mask) >>> Integer.numberOfTrailingZeros(mask)));
    }

    private static LuaValue replaceField(LuaValue[] args) {
        int bits = bits(args, 1);
        int value = bits(args, 2);
        int mask = fieldMask(args, 3);
        return new Num(unsigned((bits & ~mask) | ((value << Integer.numberOfTrailingZeros(mask)) & mask)));
    }

    /** The bits of the field whose start and width are the arguments from a position on. */
    private static int fieldMask(LuaValue[] args, int position) {
        int start = count(Args.number(args, position));
        int width = count(Args.number(args, position + 1, 1));
        if (start < 0) {
            throw new ArgumentError(position, "field cannot be negative");
        }
        if (width <= 0) {
            throw new ArgumentError(position + 1, "width must be positive");
        }
        if (width > Integer.SIZE - start) {
            throw new Failure("trying to access non-existent bits");
        }
        return -1 >>> (Integer.SIZE - width) << start;
    }

    private static double shiftLeft(double x, int count) {
        int bits = Integers.wrap(x);
        return count <= -Integer.SIZE || count >= Integer.SIZE
                ? 0
                : unsigned(count < 0 ? bits >>> -count : bits << count);
    }

    // The direct methods, which compiled code calls: see LibraryFunction.

    public static double bnot(int x) {
        return unsigned(~x);
    }

    public static double band(int a, int b) {
        return unsigned(a & b);
    }

    public static double band(int a, int b, int c) {
        return unsigned(a & b & c);
    }

    public static double bor(int a, int b) {
        return unsigned(a | b);
    }

    public static double bor(int a, int b, int c) {
        return unsigned(a | b | c);
    }

    public static double bxor(int a, int b) {
        return unsigned(a ^ b);
    }

    public static double bxor(int a, int b, int c) {
        return unsigned(a ^ b ^ c);
    }

    public static boolean btest(int a, int b) {
        return (a & b) != 0;
    }

    public static double lshift(double x, double count) {
        return shiftLeft(x, count(count));
    }

    public static double rshift(double x, double count) {
        return shiftLeft(x, -count(count));
    }

    public static double arshift(double x, double count) {
        return count(count) < 0
                ? rshift(x, count)
                : unsigned(Integers.wrap(x) >> Math.min(count(count), Integer.SIZE - 1));
    }

    public static double lrotate(double x, double count) {
        return unsigned(Integer.rotateLeft(Integers.wrap(x), count(count)));
    }

    public static double rrotate(double x, double count) {
        return unsigned(Integer.rotateRight(Integers.wrap(x), count(count)));
    }

    public static @Nullable Num extract(double x, int start, int width) {
        boolean fits = start >= 0 && width > 0 && width <= Integer.SIZE - start;
        return fits
                ? new Num(unsigned(Integers.wrap(x) << (Integer.SIZE - start - width) >>> (Integer.SIZE - width)))
                : null;
    }
}
