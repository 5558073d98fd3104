package dev.mathsies.internal.lib.math;

import static dev.mathsies.internal.lib.Trait.DIRECT;
import static dev.mathsies.internal.lib.Trait.PURE;
import static dev.mathsies.internal.lib.Trait.SANDBOXED;
import static dev.mathsies.internal.lib.Trait.UNMETERED;

import dev.mathsies.internal.code.Op;
import dev.mathsies.internal.lib.Declaration;
import dev.mathsies.internal.lib.LibraryFunction;
import dev.mathsies.internal.lib.LibraryState;
import dev.mathsies.internal.lib.Trait;
import dev.mathsies.internal.number.InverseTrig;
import dev.mathsies.internal.number.Logarithm;
import dev.mathsies.internal.number.Power;
import dev.mathsies.internal.number.Remainder;
import dev.mathsies.internal.value.MultiValue;
import dev.mathsies.internal.value.Num;
import dev.mathsies.internal.value.table.Table;
import dev.mathsies.internal.vm.Args;
import dev.mathsies.internal.vm.LuaState;
import org.luaj.vm2.LuaValue;

/** The {@code math} table. */
public final class MathLib extends LibraryFunction<MathLib.Function> {
    enum Function implements Declaration {
        ABS(SANDBOXED, DIRECT, UNMETERED, PURE),
        ACOS(SANDBOXED, DIRECT, UNMETERED, PURE),
        ASIN(SANDBOXED, DIRECT, UNMETERED, PURE),
        ATAN(SANDBOXED, DIRECT, UNMETERED, PURE),
        ATAN2(SANDBOXED, DIRECT, UNMETERED, PURE),
        CEIL(SANDBOXED, DIRECT, UNMETERED, PURE),
        COS(SANDBOXED, DIRECT, UNMETERED, PURE),
        COSH(SANDBOXED, DIRECT, UNMETERED, PURE),
        DEG(SANDBOXED, DIRECT, UNMETERED),
        EXP(SANDBOXED, DIRECT, UNMETERED, PURE),
        FLOOR(SANDBOXED, DIRECT, UNMETERED, PURE),
        FMOD(SANDBOXED, DIRECT, UNMETERED, PURE),
        FREXP(SANDBOXED, DIRECT, UNMETERED),
        LDEXP(SANDBOXED, DIRECT, UNMETERED, PURE),
        LOG(SANDBOXED, DIRECT, UNMETERED, PURE),
        LOG10(SANDBOXED, DIRECT, UNMETERED, PURE),
        MAX(SANDBOXED, DIRECT, UNMETERED, PURE),
        MIN(SANDBOXED, DIRECT, UNMETERED, PURE),
        MODF(SANDBOXED, DIRECT, UNMETERED),
        POW(SANDBOXED, DIRECT, UNMETERED, PURE),
        RAD(SANDBOXED, DIRECT, UNMETERED),
        RANDOM(SANDBOXED, DIRECT, UNMETERED),
        RANDOMSEED(SANDBOXED),
        SIN(SANDBOXED, DIRECT, UNMETERED, PURE),
        SINH(SANDBOXED, DIRECT, UNMETERED, PURE),
        SQRT(SANDBOXED, DIRECT, UNMETERED, PURE),
        TAN(SANDBOXED, DIRECT, UNMETERED, PURE),
        TANH(SANDBOXED, DIRECT, UNMETERED, PURE);

        private final int traits;

        Function(Trait... traits) {
            this.traits = Trait.setOf(traits);
        }

        @Override
        public int traits() {
            return traits;
        }
    }

    private static final double DEGREES_PER_RADIAN = 180 / Math.PI;
    private static final double RADIANS_PER_DEGREE = Math.PI / 180;

    private MathLib(LuaState state, Function function) {
        super(state, function);
    }

    public static void install(LuaState state) {
        Table module = newGlobalModule(state, "math", 32);
        for (Function function : Function.values()) {
            new MathLib(state, function).defineIn(module);
        }
        module.storeField("pi", new Num(Math.PI));
        module.storeField("huge", new Num(Double.POSITIVE_INFINITY));
    }

    @Override
    protected LuaValue run(LuaValue[] args) {
        return switch (function) {
            case ABS -> new Num(abs(Args.number(args, 1)));
            case ACOS -> new Num(acos(Args.number(args, 1)));
            case ASIN -> new Num(asin(Args.number(args, 1)));
            case ATAN -> new Num(atan(Args.number(args, 1)));
            case ATAN2 -> new Num(atan2(Args.number(args, 1), Args.number(args, 2)));
            case CEIL -> new Num(ceil(Args.number(args, 1)));
            case COS -> new Num(cos(Args.number(args, 1)));
            case COSH -> new Num(cosh(Args.number(args, 1)));
            case DEG -> scale(Args.at(args, 1), DEGREES_PER_RADIAN);
            case EXP -> new Num(exp(Args.number(args, 1)));
            case FLOOR -> new Num(floor(Args.number(args, 1)));
            case FMOD -> new Num(fmod(Args.number(args, 1), Args.number(args, 2)));
            case FREXP -> frexp(Args.number(args, 1));
            case LDEXP -> new Num(ldexp(Args.number(args, 1), Args.number(args, 2)));
            case LOG -> new Num(logarithm(args));
            case LOG10 -> new Num(log10(Args.number(args, 1)));
            case MAX -> new Num(extreme(args, true));
            case MIN -> new Num(extreme(args, false));
            case MODF -> modf(Args.number(args, 1));
            case POW -> new Num(pow(Args.number(args, 1), Args.number(args, 2)));
            case RAD -> scale(Args.at(args, 1), RADIANS_PER_DEGREE);
            case RANDOM -> new Num(draw(args));
            case RANDOMSEED -> seed(Args.number(args, 1));
            case SIN -> new Num(sin(Args.number(args, 1)));
            case SINH -> new Num(sinh(Args.number(args, 1)));
            case SQRT -> new Num(sqrt(Args.number(args, 1)));
            case TAN -> new Num(tan(Args.number(args, 1)));
            case TANH -> new Num(tanh(Args.number(args, 1)));
        };
    }

    /** LuaJIT's {@code deg} and {@code rad} use the {@code *} operator, so they convert a vector of angles too. */
    private LuaValue scale(LuaValue angle, double factor) {
        return angle instanceof Num number
                ? new Num(number.value * factor)
                : state.operate(Op.MUL, angle, new Num(factor));
    }

    private double draw(LuaValue[] args) {
        return switch (args.length) {
            case 0 -> random(state);
            case 1 -> random(state, Args.number(args, 1));
            default -> random(state, Args.number(args, 1), Args.number(args, 2));
        };
    }

    private LuaValue seed(double seed) {
        LibraryState.of(state).random.seed(seed);
        return MultiValue.EMPTY;
    }

    private static double logarithm(LuaValue[] args) {
        double x = Args.number(args, 1);
        return args.length == 1 ? log(x) : log(x, Args.number(args, 2));
    }

    private double extreme(LuaValue[] args, boolean greatest) {
        double best = Args.number(args, 1);
        state.meter.work(args.length);
        for (int position = 2; position <= args.length; position++) {
            double x = Args.number(args, position);
            best = greatest ? max(best, x) : min(best, x);
        }
        return best;
    }

    // The direct methods, which compiled code calls: see LibraryFunction.

    public static double abs(double x) {
        return Math.abs(x);
    }

    public static double acos(double x) {
        return InverseTrig.acos(x);
    }

    public static double asin(double x) {
        return InverseTrig.asin(x);
    }

    public static double atan(double x) {
        return StrictMath.atan(x);
    }

    /** Between -1 and -0.5, LuaJIT's interpreter gives 0 where C gives -0, which would print differently. */
    public static double ceil(double x) {
        double whole = Math.ceil(x);
        return whole == 0 && x < -0.5 ? 0 : whole;
    }

    public static double cos(double x) {
        return StrictMath.cos(x);
    }

    public static double cosh(double x) {
        return StrictMath.cosh(x);
    }

    public static double exp(double x) {
        return StrictMath.exp(x);
    }

    public static double floor(double x) {
        return Math.floor(x);
    }

    public static double log(double x) {
        return Logarithm.natural(x);
    }

    public static double log10(double x) {
        return StrictMath.log10(x);
    }

    public static double sin(double x) {
        return StrictMath.sin(x);
    }

    public static double sinh(double x) {
        return StrictMath.sinh(x);
    }

    public static double sqrt(double x) {
        return Math.sqrt(x);
    }

    public static double tan(double x) {
        return StrictMath.tan(x);
    }

    public static double tanh(double x) {
        return StrictMath.tanh(x);
    }

    public static double atan2(double y, double x) {
        return StrictMath.atan2(y, x);
    }

    public static double deg(double x) {
        return x * DEGREES_PER_RADIAN;
    }

    public static double rad(double x) {
        return x * RADIANS_PER_DEGREE;
    }

    public static double pow(double x, double y) {
        return Power.pow(x, y);
    }

    /** LuaJIT's formula, which decides whether {@code log(1000, 10)} is exactly 3. */
    public static double log(double x, double base) {
        return Logarithm.binary(x) * (1 / Logarithm.binary(base));
    }

    public static double fmod(double x, double y) {
        return Remainder.of(x, y);
    }

    public static double ldexp(double x, double exponent) {
        return Double.isFinite(exponent) ? Math.scalb(x, (int) exponent) : x * Power.pow(2, exponent);
    }

    public static LuaValue frexp(double x) {
        int exponent = x == 0 || !Double.isFinite(x) ? 0 : Logarithm.binaryExponent(x);
        return MultiValue.of(new Num(Math.scalb(x, -exponent)), new Num(exponent));
    }

    public static LuaValue modf(double x) {
        double whole = x < 0 ? Math.ceil(x) : Math.floor(x);
        double fraction = Double.isInfinite(x) ? 0 : x - whole;
        return MultiValue.of(new Num(whole), new Num(Double.isNaN(x) ? x : Math.copySign(fraction, x)));
    }

    /** Not {@link Math#min}: with NaN, or zeros of both signs, LuaJIT gives the later argument. */
    public static double min(double a, double b) {
        return a < b ? a : b;
    }

    public static double min(double a, double b, double c) {
        return min(min(a, b), c);
    }

    public static double max(double a, double b) {
        return a > b ? a : b;
    }

    public static double max(double a, double b, double c) {
        return max(max(a, b), c);
    }

    public static double random(LuaState state) {
        return LibraryState.of(state).random.next();
    }

    public static double random(LuaState state, double greatest) {
        return Math.floor(random(state) * greatest) + 1;
    }

    public static double random(LuaState state, double least, double greatest) {
        return Math.floor(random(state) * (greatest - least + 1)) + least;
    }
}
