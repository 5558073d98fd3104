package dev.mathsies.internal.userdata;

import dev.mathsies.internal.NotInlined;
import dev.mathsies.math.Vec2;
import org.luaj.vm2.LuaValue;

/** {@code vec2} as Lua sees it. */
@NotInlined
final class Vec2Binding {
    private Vec2Binding() {}

    static LuaValue call(MathArguments to, MathMember member, LuaValue a, LuaValue b, LuaValue c) {
        return switch (member) {
            case NEW -> create(to, a, b);
            case ADD -> to.lua(to.vec2OrNumber(a, 1).add(to.vec2OrNumber(b, 2)));
            case SUB -> to.lua(to.vec2OrNumber(a, 1).sub(to.vec2OrNumber(b, 2)));
            case MUL -> to.lua(to.vec2OrNumber(a, 1).mul(to.vec2OrNumber(b, 2)));
            case DIV -> to.lua(to.vec2OrNumber(a, 1).div(to.vec2OrNumber(b, 2)));
            case MOD -> to.lua(to.vec2OrNumber(a, 1).mod(to.vec2OrNumber(b, 2)));
            case FROM_ANGLE -> to.lua(Vec2.fromAngle(to.number(a, 1)));
            case DET_FROM_ANGLE -> to.lua(Vec2.detFromAngle(to.number(a, 1)));
            default -> callOn(to.vec2(a, 1), to, member, a, b, c);
        };
    }

    /** The functions whose first argument, {@code a}, is read as the vector {@code v}. */
    private static LuaValue callOn(Vec2 v, MathArguments to, MathMember member, LuaValue a, LuaValue b, LuaValue c) {
        boolean own = a instanceof LuaVec2;
        boolean bothOwn = own && b instanceof LuaVec2;
        return switch (member) {
            case CLONE -> to.lua(v);
            case UNM -> to.lua(v.negate());
            case LEN, LENGTH -> to.lua(v.length());
            case LENGTH2 -> to.lua(v.length2());
            case DOT -> to.lua(v.dot(to.vec2(b, 2)));
            case DISTANCE -> to.lua(v.distance(to.vec2(b, 2)));
            case DISTANCE2 -> to.lua(v.distance2(to.vec2(b, 2)));
            case ROTATE -> to.lua(v.rotate(to.number(b, 2)));
            case DET_ROTATE -> to.lua(v.detRotate(to.number(b, 2)));
            case TO_ANGLE -> to.lua(v.toAngle());
            case DET_TO_ANGLE -> to.lua(v.detToAngle());
            case NORMALISE, NORMALIZE -> own ? to.lua(v.normalise()) : MixedOperands.normalise(to, a, v.length());
            case REFLECT ->
                bothOwn ? to.lua(v.reflect(to.vec2(b, 2))) : MixedOperands.reflect(to, a, b, v.dot(to.vec2(b, 2)));
            case REFRACT ->
                bothOwn
                        ? to.lua(v.refract(to.vec2(b, 2), to.number(c, 3)))
                        : MixedOperands.refract(to, a, b, v.dot(to.vec2(b, 2)), to.number(c, 3), to.lua(new Vec2()));
            default -> throw member.unbound();
        };
    }

    private static LuaValue create(MathArguments to, LuaValue a, LuaValue b) {
        double x = to.component(a, 1, 0);
        return to.lua(new Vec2(x, to.component(b, 2, x)));
    }
}
