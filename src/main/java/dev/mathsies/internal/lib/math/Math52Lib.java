package dev.mathsies.internal.lib.math;

import static dev.mathsies.internal.lib.Trait.DIRECT;
import static dev.mathsies.internal.lib.Trait.PURE;
import static dev.mathsies.internal.lib.Trait.SANDBOXED;
import static dev.mathsies.internal.lib.Trait.UNMETERED;

import dev.mathsies.internal.lib.Declaration;
import dev.mathsies.internal.lib.LibraryFunction;
import dev.mathsies.internal.lib.Trait;
import dev.mathsies.internal.value.Failure;
import dev.mathsies.internal.value.Num;
import dev.mathsies.internal.vm.Args;
import dev.mathsies.internal.vm.LuaState;
import dev.mathsies.internal.vm.error.ArgumentError;
import org.jspecify.annotations.Nullable;
import org.luaj.vm2.LuaValue;

/** The functions of {@code math} whose results or checks in Lua 5.2 are not LuaJIT's. */
public final class Math52Lib extends LibraryFunction<Math52Lib.Function> {
    enum Function implements Declaration {
        CEIL(SANDBOXED, DIRECT, UNMETERED, PURE),
        DEG(SANDBOXED, DIRECT, UNMETERED, PURE),
        LOG(SANDBOXED, DIRECT, UNMETERED, PURE),
        MAX(SANDBOXED, DIRECT, UNMETERED, PURE),
        MIN(SANDBOXED, DIRECT, UNMETERED, PURE),
        RAD(SANDBOXED, DIRECT, UNMETERED, PURE),
        RANDOM(SANDBOXED, DIRECT, UNMETERED);

        private final int traits;

        Function(Trait... traits) {
            this.traits = Trait.setOf(traits);
        }

        @Override
        public int traits() {
            return traits;
        }
    }

    private Math52Lib(LuaState state, Function function) {
        super(state, function);
    }

    /** Call it after {@link MathLib#install}. */
    public static void install(LuaState state) {
        for (Function function : Function.values()) {
            new Math52Lib(state, function).defineIn(loadedModule(state, "math"));
        }
    }

    @Override
    protected LuaValue run(LuaValue[] args) {
        return new Num(
                switch (function) {
                    case CEIL -> ceil(Args.number(args, 1));
                    case DEG -> deg(Args.number(args, 1));
                    case LOG ->
                        Args.isNil(args, 2)
                                ? log(Args.number(args, 1))
                                : log(Args.number(args, 1), Args.number(args, 2));
                    case MAX, MIN -> extreme(args);
                    case RAD -> rad(Args.number(args, 1));
                    case RANDOM -> args.length == 0 ? random(state) : draw(args);
                });
    }

    private double extreme(LuaValue[] args) {
        double best = Args.number(args, 1);
        state.meter.work(args.length);
        for (int position = 2; position <= args.length; position++) {
            double x = Args.number(args, position);
            best = function == Function.MAX ? max(best, x) : min(best, x);
        }
        return best;
    }

    private double draw(LuaValue[] args) {
        if (args.length > 2) {
            throw new Failure("wrong number of arguments");
        }
        double least = args.length == 1 ? 1 : Args.number(args, 1);
        Num drawn = random(state, least, Args.number(args, args.length));
        if (drawn == null) {
            throw new ArgumentError(args.length, "interval is empty");
        }
        return drawn.value;
    }

    // The direct methods, which compiled code calls: see LibraryFunction.

    public static double ceil(double x) {
        return Math.ceil(x);
    }

    public static double deg(double x) {
        return x / MathLib.rad(1);
    }

    public static double rad(double x) {
        return MathLib.rad(x);
    }

    public static double log(double x) {
        return MathLib.log(x);
    }

    public static double log(double x, double base) {
        return base == 10 ? MathLib.log10(x) : log(x) / log(base);
    }

    /** With NaN, or zeros of both signs, Lua 5.2 gives the earlier argument. */
    public static double min(double a, double b) {
        return MathLib.min(b, a);
    }

    public static double min(double a, double b, double c) {
        return min(min(a, b), c);
    }

    public static double max(double a, double b) {
        return MathLib.max(b, a);
    }

    public static double max(double a, double b, double c) {
        return max(max(a, b), c);
    }

    public static double random(LuaState state) {
        return MathLib.random(state);
    }

    public static @Nullable Num random(LuaState state, double greatest) {
        return random(state, 1, greatest);
    }

    public static @Nullable Num random(LuaState state, double least, double greatest) {
        return least <= greatest ? new Num(MathLib.random(state, least, greatest)) : null;
    }
}
