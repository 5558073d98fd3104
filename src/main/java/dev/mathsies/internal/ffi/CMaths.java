package dev.mathsies.internal.ffi;

import dev.mathsies.internal.ffi.type.CType;
import dev.mathsies.internal.number.InverseTrig;
import dev.mathsies.internal.number.Logarithm;
import dev.mathsies.internal.number.Power;
import dev.mathsies.internal.number.Remainder;
import dev.mathsies.internal.value.Num;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;
import org.jspecify.annotations.Nullable;
import org.luaj.vm2.LuaValue;

/** The functions of {@code math.h}. They give the same bits on every machine, and the same as {@code math} does. */
final class CMaths {
    /** Beside the square of this, 1 is too small to count. */
    private static final double LARGE = 0x1p28;

    private CMaths() {}

    /** A name that ends in {@code f} works in doubles, and its declared result type then rounds it. */
    static CFunction.@Nullable Body find(String name) {
        return switch (name) {
            case "abs", "labs", "llabs" -> call -> call.whole(Math.abs(call.integer(0)));
            case "modf" -> call -> splitAtPoint(call, call.ffi.types.float64);
            case "modff" -> call -> splitAtPoint(call, call.ffi.types.scalar(CType.Kind.FLOAT, Float.BYTES, 0));
            case "nextafter" -> binary(Math::nextAfter);
            case "nextafterf" -> binary((x, y) -> Math.nextAfter((float) x, y));
            default ->
                ofDoubles(name.endsWith("f") && !name.equals("isinf") ? name.substring(0, name.length() - 1) : name);
        };
    }

    private static CFunction.@Nullable Body ofDoubles(String name) {
        return switch (name) {
            case "sin" -> unary(StrictMath::sin);
            case "cos" -> unary(StrictMath::cos);
            case "tan" -> unary(StrictMath::tan);
            case "asin" -> unary(InverseTrig::asin);
            case "acos" -> unary(InverseTrig::acos);
            case "atan" -> unary(StrictMath::atan);
            case "atan2" -> binary(StrictMath::atan2);
            case "sinh" -> unary(StrictMath::sinh);
            case "cosh" -> unary(StrictMath::cosh);
            case "tanh" -> unary(StrictMath::tanh);
            case "asinh" -> unary(CMaths::asinh);
            case "acosh" -> unary(CMaths::acosh);
            case "atanh" -> unary(CMaths::atanh);
            case "logb" -> unary(CMaths::logb);
            case "exp" -> unary(StrictMath::exp);
            case "exp2" -> unary(x -> Power.pow(2, x));
            case "expm1" -> unary(StrictMath::expm1);
            case "log" -> unary(Logarithm::natural);
            case "log2" -> unary(Logarithm::binary);
            case "log10" -> unary(StrictMath::log10);
            case "log1p" -> unary(StrictMath::log1p);
            case "pow" -> binary(Power::pow);
            case "sqrt" -> unary(Math::sqrt);
            case "cbrt" -> unary(StrictMath::cbrt);
            case "hypot" -> binary(StrictMath::hypot);
            case "fabs" -> unary(Math::abs);
            case "floor" -> unary(Math::floor);
            case "ceil" -> unary(Math::ceil);
            case "trunc" -> unary(CMaths::truncate);
            case "round", "lround", "llround" -> unary(CMaths::round);
            case "rint", "nearbyint", "lrint", "llrint" -> unary(Math::rint);
            case "fmod" -> binary(Remainder::of);
            case "remainder" -> binary(StrictMath::IEEEremainder);
            // This form takes any NaN as positive, since processors differ in the sign that they give one.
            case "copysign" -> binary(StrictMath::copySign);
            case "fmin" -> binary((x, y) -> x < y || Double.isNaN(y) ? x : y);
            case "fmax" -> binary((x, y) -> x > y || Double.isNaN(y) ? x : y);
            case "fdim" -> binary((x, y) -> x <= y ? 0 : x - y);
            case "ldexp", "scalbn" -> binary((x, exponent) -> Math.scalb(x, (int) exponent));
            case "frexp" -> CMaths::splitOffExponent;
            case "isnan" -> unary(x -> Double.isNaN(x) ? 1 : 0);
            case "isinf" -> unary(x -> Double.isInfinite(x) ? Math.signum(x) : 0);
            default -> null;
        };
    }

    private static CFunction.Body unary(DoubleUnaryOperator function) {
        return call -> new Num(function.applyAsDouble(call.real(0)));
    }

    private static CFunction.Body binary(DoubleBinaryOperator function) {
        return call -> new Num(function.applyAsDouble(call.real(0), call.real(1)));
    }

    /** The three inverses go through {@code log1p}, which keeps the digits of a result near zero. */
    private static double asinh(double x) {
        double size = Math.abs(x);
        double result = size > LARGE
                ? logOfTwice(size)
                : StrictMath.log1p(size + size * size / (1 + Math.sqrt(1 + size * size)));
        return StrictMath.copySign(result, x);
    }

    private static double acosh(double x) {
        if (x < 1) {
            return Double.NaN;
        }
        double excess = x - 1;
        return x > LARGE ? logOfTwice(x) : StrictMath.log1p(excess + Math.sqrt(excess * (x + 1)));
    }

    private static double atanh(double x) {
        double size = Math.abs(x);
        return StrictMath.copySign(StrictMath.log1p(2 * size / (1 - size)) / 2, x);
    }

    private static double logOfTwice(double x) {
        return Logarithm.natural(x) + Logarithm.natural(2);
    }

    private static double logb(double x) {
        if (x == 0) {
            return Double.NEGATIVE_INFINITY;
        }
        return Double.isFinite(x) ? exponentOf(x) : Math.abs(x);
    }

    /** Scaling first gives a subnormal number an exponent of its own. */
    private static int exponentOf(double x) {
        int scale = Math.abs(x) < Double.MIN_NORMAL ? Long.SIZE : 0;
        return Math.getExponent(Math.scalb(x, scale)) - scale;
    }

    private static double truncate(double x) {
        return x < 0 ? Math.ceil(x) : Math.floor(x);
    }

    /** Halves go away from zero. */
    private static double round(double x) {
        double whole = truncate(x);
        return Math.abs(x - whole) >= 0.5 ? whole + Math.signum(x) : whole;
    }

    private static LuaValue splitAtPoint(CCall call, CType wholeType) {
        double x = call.real(0);
        call.output(1, wholeType, new Num(truncate(x)));
        return new Num(StrictMath.copySign(Double.isInfinite(x) ? 0 : x - truncate(x), x));
    }

    private static LuaValue splitOffExponent(CCall call) {
        double x = call.real(0);
        int exponent = x != 0 && Double.isFinite(x) ? exponentOf(x) + 1 : 0;
        call.output(1, call.ffi.types.int32, Num.of(exponent));
        return new Num(Math.scalb(x, -exponent));
    }
}
