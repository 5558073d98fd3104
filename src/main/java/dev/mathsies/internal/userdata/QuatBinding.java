package dev.mathsies.internal.userdata;

import dev.mathsies.internal.NotInlined;
import dev.mathsies.math.Quat;
import org.luaj.vm2.LuaNumber;
import org.luaj.vm2.LuaValue;

/** {@code quat} as Lua sees it. */
@NotInlined
final class QuatBinding {
    private QuatBinding() {}

    static LuaValue call(MathArguments to, MathMember member, LuaValue a, LuaValue b, LuaValue c, LuaValue d) {
        return switch (member) {
            case NEW -> to.lua(create(to, a, b, c, d));
            case CLONE -> to.lua(to.quat(a, 1));
            case ADD -> to.lua(to.quat(a, 1).add(to.quat(b, 2)));
            case MUL ->
                b instanceof LuaNumber
                        ? to.lua(to.quat(a, 1).mul(b.todouble()))
                        : to.lua(to.quat(a, 1).mul(to.quat(b, 2)));
            case UNM -> to.lua(to.quat(a, 1).negate());
            case LEN, LENGTH -> to.lua(to.quat(a, 1).length());
            case DOT -> to.lua(to.quat(a, 1).dot(to.quat(b, 2)));
            case NORMALISE, NORMALIZE -> to.lua(to.quat(a, 1).normalise());
            case INVERSE -> to.lua(to.quat(a, 1).inverse());
            case SLERP -> slerp(to, a, b, c, false);
            case DET_SLERP -> slerp(to, a, b, c, true);
            case FROM_AXIS_ANGLE ->
                a instanceof LuaVec3 v
                        ? to.lua(Quat.fromAxisAngle(v.toVec3()))
                        : MixedOperands.fromAxisAngle(to, a, false);
            case DET_FROM_AXIS_ANGLE ->
                a instanceof LuaVec3 v
                        ? to.lua(Quat.detFromAxisAngle(v.toVec3()))
                        : MixedOperands.fromAxisAngle(to, a, true);
            default -> throw member.unbound();
        };
    }

    private static Quat create(MathArguments to, LuaValue x, LuaValue y, LuaValue z, LuaValue w) {
        if (x.toboolean() && y.toboolean() && z.toboolean()) {
            return new Quat(to.component(x, 1), to.component(y, 2), to.component(z, 3), to.component(w, 4, 0));
        }
        return new Quat();
    }

    private static LuaValue slerp(MathArguments to, LuaValue a, LuaValue b, LuaValue fraction, boolean det) {
        Quat from = to.quat(a, 1);
        Quat target = to.quat(b, 2);
        if (a instanceof MathValue own ? own.eq_b(b) : a.raweq(b)) {
            return a;
        }
        double t = to.number(fraction, 3);
        if (a instanceof LuaQuat && b instanceof LuaQuat) {
            return to.lua(det ? from.detSlerp(target, t) : from.slerp(target, t));
        }
        return MixedOperands.slerp(to, a, b, t, det);
    }
}
