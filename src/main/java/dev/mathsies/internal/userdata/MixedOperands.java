package dev.mathsies.internal.userdata;

import static dev.mathsies.internal.userdata.Dialect.Operator.ADD;
import static dev.mathsies.internal.userdata.Dialect.Operator.DIV;
import static dev.mathsies.internal.userdata.Dialect.Operator.LENGTH;
import static dev.mathsies.internal.userdata.Dialect.Operator.MUL;
import static dev.mathsies.internal.userdata.Dialect.Operator.NEGATE;
import static dev.mathsies.internal.userdata.Dialect.Operator.SUB;

import dev.mathsies.internal.number.InverseTrig;
import dev.mathsies.math.DetMath;
import dev.mathsies.math.Quat;
import dev.mathsies.math.Vec3;
import org.luaj.vm2.LuaValue;

/**
 * The formulas that apply an operator to a whole argument, for arguments that are not of the module's own type. The
 * operand's type then decides what the operator does: {@code vec2.normalise} of a vec3 is a vec3.
 */
final class MixedOperands {
    private MixedOperands() {}

    static LuaValue normalise(MathArguments to, LuaValue v, double length) {
        return to.operate(DIV, v, to.lua(length));
    }

    static LuaValue reflect(MathArguments to, LuaValue incident, LuaValue normal, double dot) {
        return to.operate(SUB, incident, to.operate(MUL, to.lua(2 * dot), normal));
    }

    static LuaValue refract(
            MathArguments to, LuaValue incident, LuaValue normal, double dot, double eta, LuaValue zero) {
        double k = 1 - eta * eta * (1 - dot * dot);
        if (k < 0) {
            return zero;
        }
        LuaValue scaled = to.operate(MUL, to.lua(eta), incident);
        return to.operate(SUB, scaled, to.operate(MUL, to.lua(eta * dot + Math.sqrt(k)), normal));
    }

    static LuaValue rotate(MathArguments to, LuaValue v, LuaValue rotation) {
        Vec3 fields = to.vec3(v, 1);
        Quat q = to.quat(rotation, 2);
        Vec3 axis = new Vec3(q.x, q.y, q.z);
        Vec3 cross = axis.cross(fields);
        return to.operate(ADD, v, to.lua(cross.mul(q.w).add(axis.cross(cross)).mul(2)));
    }

    static LuaValue slerp(MathArguments to, LuaValue a, LuaValue b, double t, boolean det) {
        double cos = to.quat(a, 1).dot(to.quat(b, 2));
        double angle = det ? DetMath.acos(cos) : InverseTrig.acos(cos);
        double sin = Math.sqrt(1 - cos * cos);
        LuaValue from = to.operate(MUL, a, to.lua(sin((1 - t) * angle, det) / sin));
        return to.operate(ADD, from, to.operate(MUL, b, to.lua(sin(t * angle, det) / sin)));
    }

    static LuaValue fromAxisAngle(MathArguments to, LuaValue v, boolean det) {
        to.vec3(v, 1); // Names the argument if it is no vector at all.
        double angle = to.number(to.operate(LENGTH, v, v), 1);
        if (angle == 0) {
            return to.lua(new Quat());
        }
        Vec3 axis = to.vec3(to.operate(DIV, v, to.lua(angle)), 1).mul(sin(angle / 2, det));
        double cos = det ? DetMath.cos(angle / 2) : StrictMath.cos(angle / 2);
        return to.lua(new Quat(axis.x, axis.y, axis.z, cos).normalise());
    }

    /** A camera's position, which the formula negates with the argument's own operator. */
    static Vec3 cameraPosition(MathArguments to, LuaValue position) {
        Vec3 fields = to.vec3(position, 1);
        return position instanceof MathValue
                ? fields
                : to.vec3(to.operate(NEGATE, position, position), 1).negate();
    }

    private static double sin(double angle, boolean det) {
        return det ? DetMath.sin(angle) : StrictMath.sin(angle);
    }
}
