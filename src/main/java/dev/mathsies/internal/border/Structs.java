package dev.mathsies.internal.border;

import dev.mathsies.internal.userdata.MathType;
import dev.mathsies.internal.value.Failure;
import dev.mathsies.internal.value.Num;
import dev.mathsies.internal.vm.Cdata;
import dev.mathsies.math.Mat4;
import dev.mathsies.math.Quat;
import dev.mathsies.math.Vec2;
import dev.mathsies.math.Vec3;
import org.jspecify.annotations.Nullable;
import org.luaj.vm2.LuaString;
import org.luaj.vm2.LuaValue;

/** Reads the maths types from {@code ffi} structs: the values of an edited Mathsies, or a vector in a C array. */
final class Structs {
    private Structs() {}

    /** Null unless the class is a maths type, and the struct has a number for each of its fields. */
    static @Nullable Object read(Cdata data, Class<?> wanted) {
        MathType type = MathType.ofJavaClass(wanted);
        if (type == null) {
            return null;
        }
        double[] v = new double[type.fieldCount()];
        for (int i = 0; i < v.length; i++) {
            if (!(field(data, type.fieldName(i)) instanceof Num number)) {
                return null;
            }
            v[i] = number.value;
        }
        return switch (type) {
            case VEC2 -> new Vec2(v[0], v[1]);
            case VEC3 -> new Vec3(v[0], v[1], v[2]);
            case QUAT -> new Quat(v[0], v[1], v[2], v[3]);
            case MAT4 ->
                new Mat4(
                        v[0], v[1], v[2], v[3], v[4], v[5], v[6], v[7], v[8], v[9], v[10], v[11], v[12], v[13], v[14],
                        v[15]);
        };
    }

    private static @Nullable LuaValue field(Cdata data, LuaString name) {
        try {
            return data.read(name);
        } catch (Failure strayPointer) {
            return null;
        }
    }
}
