package dev.mathsies.internal.userdata;

import dev.mathsies.internal.NotInlined;
import dev.mathsies.math.Vec3;
import org.luaj.vm2.LuaValue;

/** {@code vec3} as Lua sees it. */
@NotInlined
final class Vec3Binding {
    private Vec3Binding() {}

    static LuaValue call(MathArguments to, MathMember member, LuaValue a, LuaValue b, LuaValue c) {
        return switch (member) {
            case NEW -> create(to, a, b, c);
            case ADD -> to.lua(to.vec3OrNumber(a, 1).add(to.vec3OrNumber(b, 2)));
            case SUB -> to.lua(to.vec3OrNumber(a, 1).sub(to.vec3OrNumber(b, 2)));
            case MUL -> to.lua(to.vec3OrNumber(a, 1).mul(to.vec3OrNumber(b, 2)));
            case DIV -> to.lua(to.vec3OrNumber(a, 1).div(to.vec3OrNumber(b, 2)));
            case MOD -> to.lua(to.vec3OrNumber(a, 1).mod(to.vec3OrNumber(b, 2)));
            case FROM_ANGLES -> to.lua(Vec3.fromAngles(to.number(a, 1), to.number(b, 2)));
            case DET_FROM_ANGLES -> to.lua(Vec3.detFromAngles(to.number(a, 1), to.number(b, 2)));
            default -> callOn(to.vec3(a, 1), to, member, a, b, c);
        };
    }

    /** The functions whose first argument, {@code a}, is read as the vector {@code v}. */
    private static LuaValue callOn(Vec3 v, MathArguments to, MathMember member, LuaValue a, LuaValue b, LuaValue c) {
        boolean own = a instanceof LuaVec3;
        boolean bothOwn = own && b instanceof LuaVec3;
        return switch (member) {
            case CLONE -> to.lua(v);
            case UNM -> to.lua(v.negate());
            case LEN, LENGTH -> to.lua(v.length());
            case LENGTH2 -> to.lua(v.length2());
            case DOT -> to.lua(v.dot(to.vec3(b, 2)));
            case CROSS -> to.lua(v.cross(to.vec3(b, 2)));
            case DISTANCE -> to.lua(v.distance(to.vec3(b, 2)));
            case DISTANCE2 -> to.lua(v.distance2(to.vec3(b, 2)));
            case ROTATE -> own ? to.lua(v.rotate(to.quat(b, 2))) : MixedOperands.rotate(to, a, b);
            case NORMALISE, NORMALIZE -> own ? to.lua(v.normalise()) : MixedOperands.normalise(to, a, v.length());
            case REFLECT ->
                bothOwn ? to.lua(v.reflect(to.vec3(b, 2))) : MixedOperands.reflect(to, a, b, v.dot(to.vec3(b, 2)));
            case REFRACT ->
                bothOwn
                        ? to.lua(v.refract(to.vec3(b, 2), to.number(c, 3)))
                        : MixedOperands.refract(to, a, b, v.dot(to.vec3(b, 2)), to.number(c, 3), to.lua(new Vec3()));
            default -> throw member.unbound();
        };
    }

    private static LuaValue create(MathArguments to, LuaValue a, LuaValue b, LuaValue c) {
        double x = to.component(a, 1, 0);
        double y = to.component(b, 2, x);
        return to.lua(new Vec3(x, y, to.component(c, 3, y)));
    }
}
