package dev.mathsies.internal.vm.interpreter;

import dev.mathsies.internal.value.table.Shape;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.luaj.vm2.LuaValue;

/**
 * One way in which a site has found a field, and through {@code next} the earlier ways.
 *
 * @param passed the shapes of the tables that lacked the key, each of whose {@code __index} is the next table
 * @param filtered whether the filters of those shapes are enough to show that they lack it
 * @param holder the shape of the table that had it; for a store that adds the key, the shape before
 * @param key the string in the holder's slot, which may be another object than the instruction's; null if it is added
 * @param wider for a store that adds the key, the shape after
 */
public record FieldCacheEntry(
        List<Shape> passed,
        boolean filtered,
        Shape holder,
        int slot,
        @Nullable LuaValue key,
        @Nullable Shape wider,
        @Nullable FieldCacheEntry next,
        int count) {

    /** Past this, testing shapes one by one is slower than a search. */
    public static final int MOST = 3;

    /** Whether every way passes as many tables. */
    public boolean haveOneLength() {
        return next == null || (next.passed.size() == passed.size() && next.haveOneLength());
    }

    /** Whether every way ends at the same key in the same slot. */
    public boolean haveOneSlot() {
        return key != null && (next == null || (next.slot == slot && next.key == key && next.haveOneSlot()));
    }

    public boolean areAllFiltered() {
        return filtered && (next == null || next.areAllFiltered());
    }

    /** Whether one test, which names no shape, serves for all the ways and for any number like them. */
    boolean areAlike() {
        return haveOneLength() && haveOneSlot() && areAllFiltered();
    }
}
