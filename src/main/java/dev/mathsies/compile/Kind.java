package dev.mathsies.compile;

import dev.mathsies.userdata.LuaMat4;
import dev.mathsies.userdata.LuaQuat;
import dev.mathsies.userdata.LuaVec2;
import dev.mathsies.userdata.LuaVec3;
import dev.mathsies.value.Num;
import dev.mathsies.value.Table;
import dev.mathsies.vm.Box;
import dev.mathsies.vm.Cdata;
import dev.mathsies.vm.Closure;
import dev.mathsies.vm.Kinds;
import org.luaj.vm2.LuaBoolean;
import org.luaj.vm2.LuaString;
import org.luaj.vm2.LuaValue;

/** What the compiler knows of a register's content, which also says how it is held in a JVM local. */
enum Kind {
    INT(int.class, Kinds.INT),
    DOUBLE(double.class, Kinds.NUMBER),

    /** A number that is still in its box, which is kept so that passing it on allocates nothing. */
    BOXED(Num.class, Kinds.NUMBER),
    BOOLEAN(LuaBoolean.class, Kinds.BOOLEAN),
    STRING(LuaString.class, Kinds.STRING),
    TABLE(Table.class, Kinds.TABLE),
    CLOSURE(Closure.class, Kinds.CLOSURE),
    VEC2(LuaVec2.class, Kinds.VEC2),
    VEC3(LuaVec3.class, Kinds.VEC3),
    QUAT(LuaQuat.class, Kinds.QUAT),
    MAT4(LuaMat4.class, Kinds.MAT4),
    CDATA(Cdata.class, Kinds.CDATA),
    BOX(Box.class, Kinds.BOX),

    /** Any one value. */
    ANY(LuaValue.class, ~Kinds.PACK),

    /** Any number of values. */
    PACK(LuaValue.class, ~0);

    final Class<?> type;

    /** The {@link Kinds} that it admits. */
    final int kinds;

    Kind(Class<?> type, int kinds) {
        this.type = type;
        this.kinds = kinds;
    }

    boolean isNumber() {
        return this == INT || this == DOUBLE || this == BOXED;
    }

    boolean isUnboxed() {
        return type.isPrimitive();
    }

    /** Whether it is surely neither a number, a boolean nor nil. */
    boolean isObject() {
        return isKnown() && !isNumber() && this != BOOLEAN;
    }

    boolean isKnown() {
        return this != ANY && this != PACK;
    }

    /** The narrowest kind of reference that admits all that was seen. */
    static Kind admitting(int seen) {
        for (Kind kind : values()) {
            if (!kind.isUnboxed() && Kinds.only(seen, kind.kinds)) {
                return kind;
            }
        }
        return PACK;
    }

    /** The kind for a Java parameter or result. */
    static Kind ofType(Class<?> type) {
        for (Kind kind : values()) {
            if (kind.type == type) {
                return kind == ANY ? PACK : kind;
            }
        }
        return ANY;
    }

    Kind merge(Kind other) {
        if (this == other) {
            return this;
        }
        if (isNumber() && other.isNumber()) {
            return DOUBLE;
        }
        return this == PACK || other == PACK ? PACK : ANY;
    }
}
