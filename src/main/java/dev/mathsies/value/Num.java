package dev.mathsies.value;

import org.luaj.vm2.LuaNumber;

/** A Lua number: always a double, so that -0 survives and boxing has one class for HotSpot to remove. */
public final class Num extends LuaNumber {
    public final double value;

    public Num(double value) {
        this.value = value;
    }

    @Override
    public double todouble() {
        return value;
    }
}
