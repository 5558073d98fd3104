package dev.mathsies.vm;

import dev.mathsies.value.Failure;
import dev.mathsies.value.Num;
import org.jspecify.annotations.Nullable;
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

    /** A member or element, or null if the key names none. */
    public abstract @Nullable LuaValue read(LuaValue key);

    /** False if the key names no member or element. */
    public abstract boolean write(LuaValue key, LuaValue value);

    /** The error for a key that neither the value nor its metatype knows. */
    public abstract Failure unknownKey(LuaValue key);

    /** What a call should go to, with this value first: {@code __new} for a ctype, else {@code __call}; or nil. */
    public abstract LuaValue callHandler();

    /** The result of a call that has no handler: a ctype makes a value, and anything else throws. */
    public abstract LuaValue construct(LuaValue[] args);

    /** What {@code tonumber} gives: a {@link Num} or nil. */
    public abstract LuaValue numberValue();

    /** Whether the {@code bit} functions and {@code string.format} take it as a 64-bit integer. */
    public abstract boolean isInteger();

    public abstract boolean isUnsigned64();

    /** Its value if {@link #isInteger}. */
    public abstract long bits();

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
}
