package dev.mathsies.internal.value.table;

import org.jspecify.annotations.Nullable;
import org.luaj.vm2.LuaValue;

/**
 * How compiled code finds a field in tables of several shapes. Each method gives null or false if it does not apply.
 *
 * <p>HotSpot leaves out a branch that it has not seen taken, and compiles the method again when it is. A program's shapes
 * come and go, so the branches are here, where all sites share one profile.
 */
public final class PolymorphicFields {
    private PolymorphicFields() {}

    /** The content of a slot, in any shape that has this very key there. */
    public static @Nullable LuaValue contentUnder(Table table, int slot, LuaValue key) {
        return hasKeyAt(table.shape, slot, key) ? table.slots[slot] : null;
    }

    /** Whether a slot has this very key, and may simply be overwritten. */
    public static boolean isWritableUnder(Table table, int slot, LuaValue key) {
        return hasKeyAt(table.shape, slot, key) && !table.shape.watched;
    }

    private static boolean hasKeyAt(Shape shape, int slot, LuaValue key) {
        LuaValue[] keys = shape.keys;
        return slot < keys.length && keys[slot] == key;
    }

    /** The content of the slot that follows the table's shape in the arguments. */
    public static @Nullable LuaValue contentAmong(Table table, Shape a, int inA, Shape b, int inB, Shape c, int inC) {
        Shape shape = table.shape;
        int slot = shape == a ? inA : shape == b ? inB : shape == c ? inC : -1;
        return slot < 0 ? null : table.slots[slot];
    }

    /** The {@link Table#parent} of a table that surely lacks the key with these {@link Shape#filterBits}. */
    public static @Nullable Table parentIfLacking(Table table, long filterBits) {
        return table.mayHave(filterBits) ? null : table.parent();
    }

    /** The {@link Table#parent} of a table that has one of some shapes. */
    public static @Nullable Table parentAmong(Table table, Shape a, Shape b, Shape c) {
        Shape shape = table.shape;
        return shape == a || shape == b || shape == c ? table.parent() : null;
    }
}
