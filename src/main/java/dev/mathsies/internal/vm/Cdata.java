package dev.mathsies.internal.vm;

import dev.mathsies.internal.value.Failure;
import dev.mathsies.internal.value.Num;
import dev.mathsies.internal.vm.gc.Traceable;
import org.jspecify.annotations.Nullable;
import org.luaj.vm2.LuaString;
import org.luaj.vm2.LuaTable;
import org.luaj.vm2.LuaValue;

/**
 * A value of the {@code ffi} module, as the engine sees it. Its own behaviour comes first, then its metatype's, which
 * the engine calls so that a metamethod can yield. Any method may throw a {@link Failure}.
 */
public abstract class Cdata extends LuaValue implements Traceable {
    protected Cdata() {}

    /** The table given to {@code ffi.metatype}. */
    public abstract @Nullable LuaTable metatype();

    /** Whether it is a ctype, and not a value of one. */
    public boolean isType() {
        return false;
    }

    /** A member or element, or null if the key names none. */
    public abstract @Nullable LuaValue read(LuaValue key);

    /** False if the key names no member or element. */
    public abstract boolean write(LuaValue key, LuaValue value);

    /** The way for compiled code to reach a field that is a plain number, or null. */
    public @Nullable NumberField numberField(LuaString name) {
        return null;
    }

    /** The {@link #metatype} of a struct that has no arithmetic of C's as a first operand; else null. */
    public @Nullable LuaTable operatorMetatype() {
        return null;
    }

    // The next five are short cuts for compiled code. They never throw or call Lua, and charge as the long way does.

    /** A field that is a plain number, or NaN if it takes {@link #read} to say. */
    public double readNumber(LuaString name) {
        return Double.NaN;
    }

    /** An element that is a plain number, or NaN if it takes {@link #read} to say. */
    public double readNumber(double index) {
        return Double.NaN;
    }

    /** False, with nothing changed, if it takes {@link #write}. */
    public boolean writeNumber(LuaString name, double value) {
        return false;
    }

    /** False, with nothing changed, if it takes {@link #write}. */
    public boolean writeNumber(double index, double value) {
        return false;
    }

    /** A ctype's call with the first one to four of these numbers; or null, with nothing done, if it takes a call. */
    public @Nullable Cdata construct(int count, double x, double y, double z, double w) {
        return null;
    }

    /** The error for a key that neither the value nor its metatype knows. */
    public abstract Failure unknownKey(LuaValue key);

    /** What a call should go to, with this value first: {@code __new} for a ctype, else {@code __call}; or nil. */
    public abstract LuaValue callHandler();

    /** What {@code pairs} or {@code ipairs}, by that name, should call instead. Throws if the metatype has none. */
    public abstract LuaValue iterationHandler(String function);

    /** The result of a call that has no handler: a ctype makes a value, and anything else throws. */
    public abstract LuaValue construct(LuaValue[] args);

    /** What {@code tonumber} gives: a {@link Num} or nil. */
    public abstract LuaValue numberValue();

    /** Whether it is a 64-bit integer, signed or not. */
    public abstract boolean isInteger();

    public abstract boolean isUnsigned64();

    /** Its value if {@link #isInteger}. */
    public abstract long bits();

    /** Whether it came from {@link CdataSupport#interned}, and so stands for its value, as a number does. */
    public boolean isInterned() {
        return false;
    }

    /** What {@code tostring} gives without a {@code __tostring}; raw. */
    public abstract String describe();

    @Override
    public final int type() {
        return TUSERDATA;
    }

    @Override
    public final String typename() {
        return "cdata";
    }

    @Override
    public final String tojstring() {
        return describe();
    }

    /** Null unless it is a struct of plain numbers, and not a pointer or a reference to one. */
    public @Nullable NumberStruct asNumberStruct() {
        return null;
    }
}
