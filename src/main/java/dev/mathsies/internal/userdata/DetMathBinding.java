package dev.mathsies.internal.userdata;

import dev.mathsies.internal.NotInlined;
import dev.mathsies.internal.text.Bytes;
import dev.mathsies.math.DetMath;
import org.luaj.vm2.LuaValue;

/** {@code detmath} as Lua sees it. */
@NotInlined
final class DetMathBinding {
    private DetMathBinding() {}

    static LuaValue call(MathArguments to, MathMember member, LuaValue a, LuaValue b) {
        if (member == MathMember.GET_ROUNDING_MODE) {
            return roundingMode(to, a, b);
        }
        double x = to.number(a, 1);
        double result = switch (member) {
            case INT_POW -> DetMath.intPow(x, to.number(b, 2));
            case EXP -> DetMath.exp(x);
            case LOG -> DetMath.log(x);
            case POW -> DetMath.pow(x, to.number(b, 2));
            case SIN -> DetMath.sin(x);
            case COS -> DetMath.cos(x);
            case TAN -> DetMath.tan(x);
            case ASIN -> DetMath.asin(x);
            case ACOS -> DetMath.acos(x);
            case ATAN -> DetMath.atan(x);
            case ATAN2 -> DetMath.atan2(x, to.number(b, 2));
            case SINH -> DetMath.sinh(x);
            case COSH -> DetMath.cosh(x);
            case TANH -> DetMath.tanh(x);
            default -> throw member.unbound();
        };
        return to.lua(result);
    }

    /** The original probes with doubles whatever the format, so it finds no mode for the narrower ones. */
    private static LuaValue roundingMode(MathArguments to, LuaValue format, LuaValue noDenormals) {
        return switch (format.toboolean() ? format.tojstring() : "double") {
            case "double" -> noDenormals.toboolean() ? LuaValue.NIL : Bytes.ofRaw(DetMath.getRoundingMode());
            case "half", "single" -> LuaValue.NIL;
            default -> throw to.badArgument(1, "'half', 'single' or 'double' expected");
        };
    }
}
