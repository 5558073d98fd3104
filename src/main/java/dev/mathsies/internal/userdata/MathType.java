package dev.mathsies.internal.userdata;

import dev.mathsies.internal.text.Bytes;
import dev.mathsies.math.Mat4;
import dev.mathsies.math.Quat;
import dev.mathsies.math.Vec2;
import dev.mathsies.math.Vec3;
import org.jspecify.annotations.Nullable;
import org.luaj.vm2.LuaError;
import org.luaj.vm2.LuaNumber;
import org.luaj.vm2.LuaString;
import org.luaj.vm2.LuaValue;

/** The types of maths value, and the names of their fields. Code that treats them differently switches on this enum with
 * no {@code default}, so a new type does not compile until it is handled everywhere. */
public enum MathType {
    VEC2("vec2", "x", "y"),
    VEC3("vec3", "x", "y", "z"),
    QUAT("quat", "x", "y", "z", "w"),
    MAT4(
            "mat4", "_00", "_01", "_02", "_03", "_10", "_11", "_12", "_13", "_20", "_21", "_22", "_23", "_30", "_31",
            "_32", "_33");

    private final String luaName;

    @SuppressWarnings("ImmutableEnumChecker") // Never written or handed out.
    private final LuaString[] fields;

    MathType(String luaName, String... fieldNames) {
        this.luaName = luaName;
        this.fields = new LuaString[fieldNames.length];
        for (int i = 0; i < fields.length; i++) {
            fields[i] = Bytes.ofRaw(fieldNames[i]);
        }
    }

    /** The name of the type and of its module. */
    public String luaName() {
        return luaName;
    }

    /** The class that has this type's arithmetic. It is a switch, not a field, so that unused classes are not loaded. */
    public Class<?> javaClass() {
        return switch (this) {
            case VEC2 -> Vec2.class;
            case VEC3 -> Vec3.class;
            case QUAT -> Quat.class;
            case MAT4 -> Mat4.class;
        };
    }

    /** The type whose {@link #javaClass} this is, or null. */
    public static @Nullable MathType ofJavaClass(Class<?> javaClass) {
        for (MathType type : values()) {
            if (type.javaClass() == javaClass) {
                return type;
            }
        }
        return null;
    }

    public int fieldCount() {
        return fields.length;
    }

    public LuaString fieldName(int index) {
        return fields[index];
    }

    /** The index of the field that a key names, or -1. */
    public int fieldIndex(LuaValue key) {
        if (key instanceof LuaString name) {
            for (int i = 0; i < fields.length; i++) {
                if (Bytes.equal(fields[i], name)) {
                    return i;
                }
            }
        }
        return -1;
    }

    /** The index of the field that a key names; a Lua error if there is none. */
    public int checkField(LuaValue key) {
        int index = fieldIndex(key);
        if (index < 0) {
            throw noSuchField(key);
        }
        return index;
    }

    private LuaError noSuchField(LuaValue key) {
        String field;
        if (key instanceof LuaString name) {
            field = "'" + Bytes.text(name) + "'";
        } else {
            field = "[" + (key instanceof LuaNumber ? key.tojstring() : MathValue.describe(key)) + "]";
        }
        StringBuilder names = new StringBuilder().append(fields[0].tojstring());
        if (this == MAT4) {
            names.append(" to _33");
        } else {
            for (int i = 1; i < fields.length; i++) {
                names.append(", ").append(fields[i].tojstring());
            }
        }
        return new LuaError(luaName + " has no field " + field + " (its fields are " + names + ")");
    }
}
