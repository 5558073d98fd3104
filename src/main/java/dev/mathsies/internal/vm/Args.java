package dev.mathsies.internal.vm;

import dev.mathsies.internal.NotInlined;
import dev.mathsies.internal.text.Bytes;
import dev.mathsies.internal.text.NumberText;
import dev.mathsies.internal.value.Num;
import dev.mathsies.internal.value.table.Tables;
import dev.mathsies.internal.vm.error.ArgumentError;
import dev.mathsies.internal.vm.ops.Ops;
import org.luaj.vm2.LuaFunction;
import org.luaj.vm2.LuaString;
import org.luaj.vm2.LuaTable;
import org.luaj.vm2.LuaValue;

/** Reads a {@link Builtin}'s arguments, with LuaJIT's coercions and messages. Positions count from 1. */
public final class Args {
    private Args() {}

    /** Nil if it is missing. */
    public static LuaValue at(LuaValue[] args, int position) {
        return position <= args.length ? args[position - 1] : LuaValue.NIL;
    }

    public static boolean isNil(LuaValue[] args, int position) {
        return at(args, position) == LuaValue.NIL;
    }

    public static LuaValue any(LuaValue[] args, int position) {
        if (position > args.length) {
            throw new ArgumentError(position, "value expected");
        }
        return args[position - 1];
    }

    public static double number(LuaValue[] args, int position) {
        return at(args, position) instanceof Num number ? number.value : coercedNumber(args, position);
    }

    @NotInlined
    private static double coercedNumber(LuaValue[] args, int position) {
        if (Ops.toNumberCheaply(at(args, position)) instanceof Num number) {
            return number.value;
        }
        throw expected(args, position, "number");
    }

    public static double number(LuaValue[] args, int position, double fallback) {
        return isNil(args, position) ? fallback : number(args, position);
    }

    public static int integer(LuaValue[] args, int position) {
        return truncate(number(args, position));
    }

    public static int integer(LuaValue[] args, int position, int fallback) {
        return isNil(args, position) ? fallback : integer(args, position);
    }

    /** As on x64, where NaN and whatever is out of range become the least int. */
    public static int truncate(double number) {
        return number < 0x1p31 ? (int) number : Integer.MIN_VALUE;
    }

    public static LuaString string(LuaValue[] args, int position) {
        LuaValue value = at(args, position);
        if (value instanceof LuaString string) {
            return string;
        }
        if (value instanceof Num number) {
            return NumberText.toLua(number.value);
        }
        throw expected(args, position, "string");
    }

    public static LuaString string(LuaValue[] args, int position, LuaString fallback) {
        return isNil(args, position) ? fallback : string(args, position);
    }

    public static String raw(LuaValue[] args, int position) {
        return Bytes.raw(string(args, position));
    }

    public static String raw(LuaValue[] args, int position, String fallback) {
        return isNil(args, position) ? fallback : raw(args, position);
    }

    /** Ours or a host's: read and write it through {@link Tables}. */
    public static LuaTable table(LuaValue[] args, int position) {
        if (at(args, position) instanceof LuaTable table) {
            return table;
        }
        throw expected(args, position, "table");
    }

    public static LuaFunction function(LuaValue[] args, int position) {
        if (at(args, position) instanceof LuaFunction function) {
            return function;
        }
        throw expected(args, position, "function");
    }

    public static ArgumentError expected(LuaValue[] args, int position, String type) {
        String got = position > args.length ? "no value" : Ops.typeName(args[position - 1]);
        return new ArgumentError(position, type + " expected, got " + got);
    }
}
