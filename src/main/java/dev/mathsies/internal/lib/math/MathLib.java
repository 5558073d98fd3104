package dev.mathsies.internal.lib.math;

import dev.mathsies.internal.code.Op;
import dev.mathsies.internal.lib.LibraryState;
import dev.mathsies.internal.lib.LibraryTables;
import dev.mathsies.internal.lib.base.BaseLib;
import dev.mathsies.internal.value.MultiValue;
import dev.mathsies.internal.value.Num;
import dev.mathsies.internal.value.table.Table;
import dev.mathsies.internal.vm.Args;
import dev.mathsies.internal.vm.Builtin;
import dev.mathsies.internal.vm.LuaState;
import java.util.Locale;
import org.luaj.vm2.LuaValue;

/** The {@code math} table. */
public final class MathLib extends Builtin {
    private enum Function {
        ABS,
        ACOS,
        ASIN,
        ATAN,
        ATAN2,
        CEIL,
        COS,
        COSH,
        DEG,
        EXP,
        FLOOR,
        FMOD,
        FREXP,
        LDEXP,
        LOG,
        LOG10,
        MAX,
        MIN,
        MODF,
        POW,
        RAD,
        RANDOM,
        RANDOMSEED,
        SIN,
        SINH,
        SQRT,
        TAN,
        TANH
    }

    private final Function function;

    private MathLib(LuaState state, Function function) {
        super(state, function.name().toLowerCase(Locale.ROOT));
        this.function = function;
    }

    public static void install(LuaState state) {
        Table module = LibraryTables.global(state, "math", 32);
        for (Function function : Function.values()) {
            BaseLib.define(module, new MathLib(state, function));
        }
        module.storeField("pi", new Num(Math.PI));
        module.storeField("huge", new Num(Double.POSITIVE_INFINITY));
    }

    @Override
    public Class<?> directMethods() {
        return MathDirect.class;
    }

    @Override
    protected LuaValue run(LuaValue[] args) {
        return switch (function) {
            case DEG -> scale(Args.at(args, 1), MathDirect.DEGREES_PER_RADIAN);
            case RAD -> scale(Args.at(args, 1), MathDirect.RADIANS_PER_DEGREE);
            case FREXP -> MathDirect.frexp(Args.number(args, 1));
            case MODF -> MathDirect.modf(Args.number(args, 1));
            case RANDOM -> new Num(random(args));
            case RANDOMSEED -> {
                LibraryState.of(state).random.seed(Args.number(args, 1));
                yield MultiValue.EMPTY;
            }
            default -> new Num(calculate(Args.number(args, 1), args));
        };
    }

    /** LuaJIT just multiplies, so a vector of angles is converted too. */
    private LuaValue scale(LuaValue angle, double factor) {
        return angle instanceof Num number
                ? new Num(number.value * factor)
                : state.operate(Op.MUL, angle, new Num(factor));
    }

    private double random(LuaValue[] args) {
        return switch (args.length) {
            case 0 -> MathDirect.random(state);
            case 1 -> MathDirect.random(state, Args.number(args, 1));
            default -> MathDirect.random(state, Args.number(args, 1), Args.number(args, 2));
        };
    }

    private double calculate(double x, LuaValue[] args) {
        return switch (function) {
            case ABS -> MathDirect.abs(x);
            case ACOS -> MathDirect.acos(x);
            case ASIN -> MathDirect.asin(x);
            case ATAN -> MathDirect.atan(x);
            case CEIL -> MathDirect.ceil(x);
            case COS -> MathDirect.cos(x);
            case COSH -> MathDirect.cosh(x);
            case EXP -> MathDirect.exp(x);
            case FLOOR -> MathDirect.floor(x);
            case LOG10 -> MathDirect.log10(x);
            case SIN -> MathDirect.sin(x);
            case SINH -> MathDirect.sinh(x);
            case SQRT -> MathDirect.sqrt(x);
            case TAN -> MathDirect.tan(x);
            case TANH -> MathDirect.tanh(x);
            case ATAN2 -> MathDirect.atan2(x, Args.number(args, 2));
            case FMOD -> MathDirect.fmod(x, Args.number(args, 2));
            case LDEXP -> MathDirect.ldexp(x, Args.number(args, 2));
            case POW -> MathDirect.pow(x, Args.number(args, 2));
            case LOG -> args.length == 1 ? MathDirect.log(x) : MathDirect.log(x, Args.number(args, 2));
            default -> extreme(x, args);
        };
    }

    private double extreme(double first, LuaValue[] args) {
        state.meter.work(args.length);
        double best = first;
        for (int position = 2; position <= args.length; position++) {
            double x = Args.number(args, position);
            best = function == Function.MIN ? MathDirect.min(best, x) : MathDirect.max(best, x);
        }
        return best;
    }
}
