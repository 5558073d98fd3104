package dev.mathsies.internal.value;

import dev.mathsies.internal.value.table.Table;

/** Receives the memory and work that tables use. No method throws: limits are enforced at the next step. */
public interface Accountant {
    void noteAllocation(long bytes);

    /** A unit is about one byte or one item looked at. */
    void noteWork(long units);

    /** A table that {@link Table#watch} was called on has changed. */
    void noteWatchedWrite();
}
