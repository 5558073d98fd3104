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
    UPVALUE(Upvalue.class, TypeSet.UPVALUE),

    /** Any one value. */
    ANY(LuaValue.class, ~TypeSet.MULTI),

    /** Any number of values. */
    MULTI(LuaValue.class, ~0);

    public final Class<?> type;

    /** The {@link TypeSet} that it admits. */
    final int types;

    Representation(Class<?> type, int types) {
        this.type = type;
        this.types = types;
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
        return this != ANY && this != MULTI;
    }

    /** The narrowest representation of reference that admits all that was seen. */
    static Representation admitting(int seen) {
        for (Representation representation : values()) {
            if (!representation.isUnboxed() && TypeSet.only(seen, representation.types)) {
                return representation;
            }
        }
        return MULTI;
    }

    /** The representation for a Java parameter or result. */
    static Representation ofType(Class<?> type) {
        for (Representation representation : values()) {
            if (representation.type == type) {
                return representation == ANY ? MULTI : representation;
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
        return this == MULTI || other == MULTI ? MULTI : ANY;
    }
}
