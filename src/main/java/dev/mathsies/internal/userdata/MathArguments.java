package dev.mathsies.internal.userdata;

import dev.mathsies.internal.value.Num;
import dev.mathsies.math.Mat4;
import dev.mathsies.math.Quat;
import dev.mathsies.math.Vec2;
import dev.mathsies.math.Vec3;
import org.luaj.vm2.LuaError;
import org.luaj.vm2.LuaNumber;
import org.luaj.vm2.LuaString;
import org.luaj.vm2.LuaValue;

/** Reads one function's arguments and wraps its results. Each {@code position} is the argument's, for errors. */
final class MathArguments {
    private final MathModules modules;
    private final String function;

    MathArguments(MathModules modules, String function) {
        this.modules = modules;
        this.function = function;
    }

    LuaValue lua(double value) {
        return modules.dialect.number(value);
    }

    LuaValue lua(Vec2 value) {
        return modules.toLua(value);
    }

    LuaValue lua(Vec3 value) {
        return modules.toLua(value);
    }

    LuaValue lua(Quat value) {
        return modules.toLua(value);
    }

    LuaMat4 lua(Mat4 fresh) {
        return modules.stamped(new LuaMat4(modules.mat4Metatable, fresh));
    }

    /** A number as arithmetic reads it, so a string of digits will do. */
    double number(LuaValue value, int position) {
        return value instanceof Num number ? number.value : checked(asOperand(value), value, position);
    }

    /** A number as a field of a vector accepts it: see {@link #asField}. */
    double component(LuaValue value, int position) {
        return value instanceof Num number ? number.value : checked(asField(value), value, position);
    }

    /** A constructor's argument, which is missing if nil or false. */
    double component(LuaValue value, int position, double missing) {
        return value.toboolean() ? component(value, position) : missing;
    }

    private double checked(LuaValue number, LuaValue argument, int position) {
        if (number.isnil()) {
            throw expected("number", argument, position);
        }
        return number.todouble();
    }

    private LuaValue asOperand(LuaValue value) {
        return value instanceof LuaNumber ? value : modules.dialect.toNumber(value);
    }

    /** The original's fields are C doubles, which take booleans and refuse strings. Nil if refused. */
    LuaValue asField(LuaValue value) {
        if (value.isboolean()) {
            return Num.of(value.toboolean() ? 1 : 0);
        }
        return value instanceof LuaString ? LuaValue.NIL : asOperand(value);
    }

    // The next three choose per field and allocate once: HotSpot cannot remove an object that comes from two branches.

    Vec2 vec2(LuaValue value, int position) {
        double x = value instanceof LuaVec2 v ? v.x : field(value, position, MathType.VEC2, 0);
        double y = value instanceof LuaVec2 v ? v.y : field(value, position, MathType.VEC2, 1);
        return new Vec2(x, y);
    }

    Vec3 vec3(LuaValue value, int position) {
        double x = value instanceof LuaVec3 v ? v.x : field(value, position, MathType.VEC3, 0);
        double y = value instanceof LuaVec3 v ? v.y : field(value, position, MathType.VEC3, 1);
        double z = value instanceof LuaVec3 v ? v.z : field(value, position, MathType.VEC3, 2);
        return new Vec3(x, y, z);
    }

    Quat quat(LuaValue value, int position) {
        double x = value instanceof LuaQuat q ? q.x : field(value, position, MathType.QUAT, 0);
        double y = value instanceof LuaQuat q ? q.y : field(value, position, MathType.QUAT, 1);
        double z = value instanceof LuaQuat q ? q.z : field(value, position, MathType.QUAT, 2);
        double w = value instanceof LuaQuat q ? q.w : field(value, position, MathType.QUAT, 3);
        return new Quat(x, y, z, w);
    }

    /** May be the argument's own matrix, so must not be changed. */
    Mat4 mat4(LuaValue value, int position) {
        if (value instanceof LuaMat4 m) {
            return m.matrix;
        }
        LuaMat4 copy = lua(new Mat4(0));
        for (int i = 0; i < MathType.MAT4.fieldCount(); i++) {
            copy.setField(i, field(value, position, MathType.MAT4, i));
        }
        return copy.matrix;
    }

    /** An operand of vec2 arithmetic, where a number stands for every field. */
    Vec2 vec2OrNumber(LuaValue value, int position) {
        return value instanceof LuaNumber ? new Vec2(value.todouble()) : vec2(value, position);
    }

    Vec3 vec3OrNumber(LuaValue value, int position) {
        return value instanceof LuaNumber ? new Vec3(value.todouble()) : vec3(value, position);
    }

    /** Reads one of a type's fields, by name, from whatever was passed for that type. */
    double field(LuaValue value, int position, MathType type, int index) {
        LuaString name = type.fieldName(index);
        if (value instanceof MathValue math) {
            int own = math.mathType().fieldIndex(name);
            if (own >= 0) {
                return math.field(own);
            }
        } else if (value.istable() || value.type() == LuaValue.TUSERDATA) {
            LuaValue field = modules.dialect.field(value, name);
            LuaValue number = asOperand(field);
            if (!number.isnil()) {
                return number.todouble();
            }
            throw badArgument(
                    position,
                    type.luaName() + " expected, got " + value.typename() + " whose field '" + name + "' is "
                            + (field.isnil() ? "nil" : "a " + MathValue.describe(field)));
        }
        throw expected(type.luaName(), value, position);
    }

    boolean isTableWith(LuaValue value, LuaString field) {
        return value.istable() && !modules.dialect.field(value, field).isnil();
    }

    LuaValue operate(Dialect.Operator operator, LuaValue left, LuaValue right) {
        return modules.dialect.operate(operator, left, right);
    }

    LuaError expected(String type, LuaValue got, int position) {
        return badArgument(position, type + " expected, got " + MathValue.describe(got));
    }

    LuaError badArgument(int position, String reason) {
        return new LuaError("bad argument #" + position + " to '" + function + "' (" + reason + ")");
    }
}
