package dev.mathsies.internal.value;

import org.luaj.vm2.LuaValue;

/** A piece of the engine that travels where values do, in a register, slot or result, and that no script sees. */
public abstract class InternalValue extends LuaValue {
    @Override
    public final int type() {
        return TVALUE;
    }

    @Override
    public final String typename() {
        return "internal";
    }
}
