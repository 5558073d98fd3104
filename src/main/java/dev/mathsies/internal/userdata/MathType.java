package dev.mathsies.internal.userdata;

import dev.mathsies.internal.text.Bytes;
import org.luaj.vm2.LuaError;
import org.luaj.vm2.LuaNumber;
import org.luaj.vm2.LuaString;
import org.luaj.vm2.LuaValue;

/** The four kinds of value, and the names of their fields. */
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
