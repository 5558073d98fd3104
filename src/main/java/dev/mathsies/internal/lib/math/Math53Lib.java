package dev.mathsies.internal.lib.math;

import dev.mathsies.internal.lib.base.BaseLib;
import dev.mathsies.internal.text.Bytes;
import dev.mathsies.internal.value.Num;
import dev.mathsies.internal.value.table.Table;
import dev.mathsies.internal.vm.Args;
import dev.mathsies.internal.vm.Builtin;
import dev.mathsies.internal.vm.LuaState;
import dev.mathsies.internal.vm.error.ArgumentError;
import dev.mathsies.internal.vm.ops.Ops;
import java.util.List;
import org.luaj.vm2.LuaString;
import org.luaj.vm2.LuaValue;

/** The module {@code math53}. Its integers are the whole doubles up to 2^53 in size, between which none is missing. */
public final class Math53Lib extends Builtin {
    private static final double MAX_INTEGER = 0x1p53;
    private static final LuaString INTEGER = Bytes.ofRaw("integer");
    private static final LuaString FLOAT = Bytes.ofRaw("float");

    private Math53Lib(LuaState state, String name) {
        super(state, name);
    }

    public static LuaValue open(LuaState state) {
        Table module = state.newModule(64);
        if (state.loaded.lookup(Bytes.ofRaw("math")) instanceof Table math) {
            for (int at = math.advance(Table.START); at != Table.START; at = math.advance(at)) {
                module.store(math.keyAt(at), math.valueAt(at));
            }
        }
        for (String name : List.of("atan", "tointeger", "type", "ult")) {
            BaseLib.define(module, new Math53Lib(state, name));
        }
        module.storeField("maxinteger", new Num(MAX_INTEGER));
        module.storeField("mininteger", new Num(-MAX_INTEGER));
        return module;
    }

    @Override
    protected LuaValue run(LuaValue[] args) {
        return switch (name) {
            case "atan" -> new Num(MathDirect.atan2(Args.number(args, 1), Args.number(args, 2, 1)));
            // Adding 0 turns -0, which no integer is, into 0.
            case "tointeger" ->
                Ops.toNumber(Args.any(args, 1)) instanceof Num x && isInteger(x.value) ? new Num(x.value + 0.0) : NIL;
            case "type" -> Args.any(args, 1) instanceof Num x ? (isInteger(x.value) ? INTEGER : FLOAT) : NIL;
            default -> valueOf(Long.compareUnsigned(integer(args, 1), integer(args, 2)) < 0);
        };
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
