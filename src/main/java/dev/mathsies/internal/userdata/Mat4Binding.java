package dev.mathsies.internal.userdata;

import dev.mathsies.internal.NotInlined;
import dev.mathsies.math.Mat4;
import dev.mathsies.math.Vec3;
import dev.mathsies.math.Version;
import org.luaj.vm2.LuaNumber;
import org.luaj.vm2.LuaValue;
import org.luaj.vm2.Varargs;

/** {@code mat4} as Lua sees it. */
@NotInlined
final class Mat4Binding {
    private Mat4Binding() {}

    static LuaValue call(
            MathArguments to, MathMember member, Version version, LuaValue a, LuaValue b, LuaValue c, LuaValue d) {
        return switch (member) {
            case NEW -> create(to, LuaValue.varargsOf(new LuaValue[] {a, b, c, d}));
            case CLONE -> to.lua(to.mat4(a, 1).clone());
            case MUL -> multiply(to, a, b);
            case TRANSPOSE -> to.lua(to.mat4(a, 1).transpose());
            case INVERSE -> to.lua(to.mat4(a, 1).inverse(version));
            case TRANSLATE -> to.lua(Mat4.translate(to.vec3(a, 1)));
            case ROTATE -> to.lua(Mat4.rotate(to.quat(a, 1)));
            case SCALE -> to.lua(Mat4.scale(to.vec3(a, 1)));
            case TRANSFORM -> to.lua(Mat4.transform(to.vec3(a, 1), to.quat(b, 2), scale(to, c)));
            case CAMERA -> to.lua(Mat4.camera(MixedOperands.cameraPosition(to, a), to.quat(b, 2), scale(to, c)));
            default ->
                to.lua(project(member, version, to.number(a, 1), to.number(b, 2), to.number(c, 3), to.number(d, 4)));
        };
    }

    private static Mat4 project(
            MathMember member, Version version, double aspect, double fov, double far, double near) {
        return switch (member) {
            case PERSPECTIVE_LEFT -> Mat4.perspectiveLeftHanded(aspect, fov, far, near, version);
            case PERSPECTIVE_RIGHT -> Mat4.perspectiveRightHanded(aspect, fov, far, near, version);
            case DET_PERSPECTIVE_LEFT -> Mat4.detPerspectiveLeftHanded(aspect, fov, far, near, version);
            case DET_PERSPECTIVE_RIGHT -> Mat4.detPerspectiveRightHanded(aspect, fov, far, near, version);
            default -> throw member.unbound();
        };
    }

    static LuaValue create(MathArguments to, Varargs args) {
        if (!args.arg(2).toboolean()) {
            return to.lua(new Mat4(to.component(args.arg1(), 1, 1)));
        }
        LuaMat4 result = to.lua(new Mat4(0));
        for (int i = 0; i < MathType.MAT4.fieldCount(); i++) {
            result.setField(i, to.component(args.arg(i + 1), i + 1));
        }
        return result;
    }

    private static LuaValue multiply(MathArguments to, LuaValue a, LuaValue b) {
        if (a instanceof LuaNumber) {
            return to.lua(to.mat4(b, 2).mul(a.todouble()));
        }
        Mat4 matrix = to.mat4(a, 1);
        if (b instanceof LuaNumber) {
            return to.lua(matrix.mul(b.todouble()));
        }
        if (b instanceof LuaMat4 || to.isTableWith(b, MathType.MAT4.fieldName(0))) {
            return to.lua(matrix.mul(to.mat4(b, 2)));
        }
        if (b instanceof MathValue ? b instanceof LuaVec3 : b.istable() || b.type() == LuaValue.TUSERDATA) {
            return to.lua(matrix.mul(to.vec3(b, 2)));
        }
        throw to.expected("mat4, vec3 or number", b, 2);
    }

    private static Vec3 scale(MathArguments to, LuaValue scale) {
        return scale.toboolean() ? to.vec3OrNumber(scale, 3) : new Vec3(1);
    }
}
