package dev.mathsies.internal.lib.math;

import dev.mathsies.internal.lib.LibraryState;
import dev.mathsies.internal.number.InverseTrig;
import dev.mathsies.internal.number.Logarithm;
import dev.mathsies.internal.number.Power;
import dev.mathsies.internal.value.MultiValue;
import dev.mathsies.internal.value.Num;
import dev.mathsies.internal.vm.Builtin;
import dev.mathsies.internal.vm.LuaState;
import org.luaj.vm2.LuaValue;

/** The direct methods of {@code math}: see {@link Builtin}. */
public final class MathDirect {
    static final double DEGREES_PER_RADIAN = 180 / Math.PI;
    static final double RADIANS_PER_DEGREE = Math.PI / 180;

    private MathDirect() {}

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
        // The remainder of doubles is exact, but many times slower.
        int dividend = (int) x;
        int divisor = (int) y;
        return dividend == x && divisor == y && dividend > 0 && divisor > 0 ? dividend % divisor : x % y;
    }

    public static double ldexp(double x, double exponent) {
        return Double.isFinite(exponent) ? Math.scalb(x, (int) exponent) : x * Power.pow(2, exponent);
    }

    public static LuaValue frexp(double x) {
        int exponent = x == 0 || !Double.isFinite(x) ? 0 : binaryExponent(x);
        return MultiValue.of(new Num(Math.scalb(x, -exponent)), new Num(exponent));
    }

    /** The power of two that leaves a fraction from 0.5 up to 1, for a finite number other than 0. */
    public static int binaryExponent(double x) {
        return Math.abs(x) < Double.MIN_NORMAL ? Math.getExponent(x * 0x1p54) - 53 : Math.getExponent(x) + 1;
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
