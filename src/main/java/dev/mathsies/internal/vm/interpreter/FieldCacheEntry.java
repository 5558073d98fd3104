package dev.mathsies.internal.vm.interpreter;

import dev.mathsies.internal.value.table.Shape;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One way in which a site has found a field.
 *
 * @param passed the shapes of the tables that lacked the key, each of whose {@code __index} is the next table
 * @param holder the shape of the table that had it; for a store that adds the key, the shape before
 * @param wider for a store that adds the key, the shape after
 */
public record FieldCacheEntry(
        List<Shape> passed,
        Shape holder,
        int slot,
        @Nullable Shape wider,
        @Nullable FieldCacheEntry next,
        int count) {

    /** Past this, testing shapes one by one is slower than a search. */
    static final int MOST = 3;
}
