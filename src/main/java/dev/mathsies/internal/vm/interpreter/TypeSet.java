package dev.mathsies.internal.vm.interpreter;

import dev.mathsies.internal.NotInlined;
import dev.mathsies.internal.userdata.LuaQuat;
import dev.mathsies.internal.userdata.LuaVec2;
import dev.mathsies.internal.userdata.LuaVec3;
import dev.mathsies.internal.userdata.MathType;
import dev.mathsies.internal.userdata.MathValue;
import dev.mathsies.internal.value.InternalValue;
import dev.mathsies.internal.value.Num;
import dev.mathsies.internal.value.table.Table;
import dev.mathsies.internal.vm.Cdata;
import dev.mathsies.internal.vm.Closure;
import dev.mathsies.internal.vm.Upvalue;
import org.jspecify.annotations.Nullable;
import org.luaj.vm2.LuaBoolean;
import org.luaj.vm2.LuaFunction;
import org.luaj.vm2.LuaString;
import org.luaj.vm2.LuaValue;

/** Sets of types of value, as bits: what the interpreter has seen in one place. */
public final class TypeSet {
    public static final int NIL = 1;
    public static final int BOOLEAN = 1 << 1;

    /** A number that is exactly an int, and not -0. */
    public static final int INT = 1 << 2;

    public static final int FLOAT = 1 << 3;
    public static final int STRING = 1 << 4;
    public static final int TABLE = 1 << 5;
    public static final int CLOSURE = 1 << 6;
    public static final int VEC2 = 1 << 7;
    public static final int VEC3 = 1 << 8;
    public static final int QUAT = 1 << 9;
    public static final int MAT4 = 1 << 10;
    public static final int CDATA = 1 << 11;
    public static final int UPVALUE = 1 << 12;
    public static final int MULTI = 1 << 13;
    public static final int OTHER = 1 << 14;

    public static final int NUMBER = INT | FLOAT;

    private TypeSet() {}

    /** Whether something was seen, and nothing outside a set. */
    public static boolean only(int seen, int types) {
        return seen != 0 && (seen & ~types) == 0;
    }

    public static boolean isInt(double number) {
        return Double.doubleToRawLongBits((int) number) == Double.doubleToRawLongBits(number);
    }

    static int of(double number) {
        return isInt(number) ? INT : FLOAT;
    }

    public static int of(@Nullable LuaValue value) {
        if (value instanceof Num number) {
            return of(number.value);
        }
        if (value instanceof Table) {
            return TABLE;
        }
        if (value instanceof Closure) {
            return CLOSURE;
        }
        return value instanceof LuaString ? STRING : ofRare(value);
    }

    @NotInlined
    private static int ofRare(@Nullable LuaValue value) {
        if (value == LuaValue.NIL) {
            return NIL;
        }
        if (value instanceof LuaBoolean) {
            return BOOLEAN;
        }
        if (value instanceof LuaFunction) {
            return OTHER;
        }
        if (value instanceof InternalValue) {
            return value instanceof Upvalue ? UPVALUE : MULTI;
        }
        if (value instanceof MathValue maths) {
            // Tests of the class find the common types more quickly than a virtual call and a switch.
            return value instanceof LuaVec3
                    ? VEC3
                    : value instanceof LuaVec2 ? VEC2 : value instanceof LuaQuat ? QUAT : of(maths.mathType());
        }
        return value instanceof Cdata ? CDATA : OTHER;
    }

    public static int of(MathType type) {
        return switch (type) {
            case VEC2 -> VEC2;
            case VEC3 -> VEC3;
            case QUAT -> QUAT;
            case MAT4 -> MAT4;
        };
    }
}
