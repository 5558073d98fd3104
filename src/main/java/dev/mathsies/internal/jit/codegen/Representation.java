package dev.mathsies.internal.jit.codegen;

import dev.mathsies.internal.userdata.LuaMat4;
import dev.mathsies.internal.userdata.LuaQuat;
import dev.mathsies.internal.userdata.LuaVec2;
import dev.mathsies.internal.userdata.LuaVec3;
import dev.mathsies.internal.value.Num;
import dev.mathsies.internal.value.table.Table;
import dev.mathsies.internal.vm.Cdata;
import dev.mathsies.internal.vm.Closure;
import dev.mathsies.internal.vm.Upvalue;
import dev.mathsies.internal.vm.interpreter.TypeSet;
import org.luaj.vm2.LuaBoolean;
import org.luaj.vm2.LuaString;
import org.luaj.vm2.LuaValue;

/** What the compiler knows of a register's content, which also says how it is held in a JVM local. */
public enum Representation {
    INT(int.class, TypeSet.INT),
    DOUBLE(double.class, TypeSet.NUMBER),

    /** A number that is still in its box, which is kept so that passing it on allocates nothing. */
    BOXED(Num.class, TypeSet.NUMBER),
    BOOLEAN(LuaBoolean.class, TypeSet.BOOLEAN),
    STRING(LuaString.class, TypeSet.STRING),
    TABLE(Table.class, TypeSet.TABLE),
    CLOSURE(Closure.class, TypeSet.CLOSURE),
    VEC2(LuaVec2.class, TypeSet.VEC2),
    VEC3(LuaVec3.class, TypeSet.VEC3),
    QUAT(LuaQuat.class, TypeSet.QUAT),
    MAT4(LuaMat4.class, TypeSet.MAT4),
    CDATA(Cdata.class, TypeSet.CDATA),
    BOX(Upvalue.class, TypeSet.BOX),

    /** Any one value. */
    ANY(LuaValue.class, ~TypeSet.PACK),

    /** Any number of values. */
    PACK(LuaValue.class, ~0);

    public final Class<?> type;

    /** The {@link TypeSet} that it admits. */
    final int kinds;

    Representation(Class<?> type, int kinds) {
        this.type = type;
        this.kinds = kinds;
    }

    public boolean isNumber() {
        return this == INT || this == DOUBLE || this == BOXED;
    }

    boolean isUnboxed() {
        return type.isPrimitive();
    }

    /** Whether it is surely neither a number, a boolean nor nil. */
    boolean isObject() {
        return isKnown() && !isNumber() && this != BOOLEAN;
    }

    public boolean isKnown() {
        return this != ANY && this != PACK;
    }

    /** The narrowest kind of reference that admits all that was seen. */
    static Representation admitting(int seen) {
        for (Representation kind : values()) {
            if (!kind.isUnboxed() && TypeSet.only(seen, kind.kinds)) {
                return kind;
            }
        }
        return PACK;
    }

    /** The kind for a Java parameter or result. */
    static Representation ofType(Class<?> type) {
        for (Representation kind : values()) {
            if (kind.type == type) {
                return kind == ANY ? PACK : kind;
            }
        }
        return ANY;
    }

    Representation merge(Representation other) {
        if (this == other) {
            return this;
        }
        if (isNumber() && other.isNumber()) {
            return DOUBLE;
        }
        return this == PACK || other == PACK ? PACK : ANY;
    }
}
