package dev.mathsies.internal.lib.math;

import static dev.mathsies.internal.lib.Trait.SANDBOXED;

import dev.mathsies.internal.lib.Declaration;
import dev.mathsies.internal.lib.LibraryFunction;
import dev.mathsies.internal.lib.Trait;
import dev.mathsies.internal.text.Bytes;
import dev.mathsies.internal.value.Num;
import dev.mathsies.internal.value.table.Table;
import dev.mathsies.internal.vm.Args;
import dev.mathsies.internal.vm.LuaState;
import dev.mathsies.internal.vm.error.ArgumentError;
import dev.mathsies.internal.vm.ops.Ops;
import org.luaj.vm2.LuaString;
import org.luaj.vm2.LuaValue;

/** The module {@code math53}. Its integers are the whole doubles up to 2^53 in size, between which none is missing. */
public final class Math53Lib extends LibraryFunction<Math53Lib.Function> {
    enum Function implements Declaration {
        ATAN(SANDBOXED),
        TOINTEGER(SANDBOXED),
        TYPE(SANDBOXED),
        ULT(SANDBOXED);

        private final int traits;

        Function(Trait... traits) {
            this.traits = Trait.setOf(traits);
        }

        @Override
        public int traits() {
            return traits;
        }
    }

    private static final double MAX_INTEGER = 0x1p53;
    private static final LuaString INTEGER = Bytes.ofRaw("integer");
    private static final LuaString FLOAT = Bytes.ofRaw("float");

    private Math53Lib(LuaState state, Function function) {
        super(state, function);
    }

    public static LuaValue open(LuaState state) {
        Table module = state.newModule(64);
        if (state.loaded.lookup(Bytes.ofRaw("math")) instanceof Table math) {
            for (int at = math.advance(Table.START); at != Table.START; at = math.advance(at)) {
                module.store(math.keyAt(at), math.valueAt(at));
            }
        }
        for (Function function : Function.values()) {
            new Math53Lib(state, function).defineIn(module);
        }
        module.storeField("maxinteger", new Num(MAX_INTEGER));
        module.storeField("mininteger", new Num(-MAX_INTEGER));
        return module;
    }

    @Override
    protected LuaValue run(LuaValue[] args) {
        return switch (function) {
            case ATAN -> new Num(MathLib.atan2(Args.number(args, 1), Args.number(args, 2, 1)));
            case TOINTEGER -> toInteger(Args.any(args, 1));
            case TYPE -> typeOf(Args.any(args, 1));
            case ULT -> valueOf(Long.compareUnsigned(integer(args, 1), integer(args, 2)) < 0);
        };
    }

    private LuaValue toInteger(LuaValue value) {
        // Adding 0 turns -0, which no integer is, into 0.
        return Ops.toNumber(state.meter, value) instanceof Num x && isInteger(x.value) ? new Num(x.value + 0.0) : NIL;
    }

    private static LuaValue typeOf(LuaValue value) {
        return value instanceof Num x ? (isInteger(x.value) ? INTEGER : FLOAT) : NIL;
    }

    private static boolean isInteger(double x) {
        return x == Math.rint(x) && Math.abs(x) <= MAX_INTEGER;
    }

    private static long integer(LuaValue[] args, int position) {
        double x = Args.number(args, position);
        if (!isInteger(x)) {
            throw new ArgumentError(position, "number has no integer representation");
        }
        return (long) x;
    }
}
