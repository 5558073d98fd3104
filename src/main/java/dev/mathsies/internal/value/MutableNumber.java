package dev.mathsies.internal.value;

import org.jspecify.annotations.Nullable;
import org.luaj.vm2.LuaValue;

/**
 * A number in a table's slot. The slot owns it and updates it in place, so {@code body.x = body.x + 1} neither
 * allocates nor pays the collector's write barrier.
 */
public final class MutableNumber extends InternalValue {
    public double value;

    /** The epoch in which it was last logged. The field takes room that would be padding. */
    public int stamp;

    public MutableNumber(double value) {
        this.value = value;
    }

    /** The value that a slot's content stands for. */
    public static LuaValue unwrap(LuaValue content) {
        return content instanceof MutableNumber cell ? new Num(cell.value) : content;
    }

    /** What a new slot holds for a value: null for nil. */
    public static @Nullable LuaValue wrap(LuaValue value) {
        if (value instanceof Num number) {
            return new MutableNumber(number.value);
        }
        return value == NIL ? null : value;
    }

    /** Takes a value from the log of its whole table. */
    public void reset(double logged) {
        value = logged;
        stamp = 0;
    }
}
