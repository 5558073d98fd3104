package dev.mathsies.internal.value.record;

import org.jspecify.annotations.Nullable;
import org.luaj.vm2.LuaValue;

/** Gives the entries of one record, in order. Each method refuses the whole snapshot if the entry is not what it wants. */
public interface RecordIn {
    /** A value that a script may hold. A table, a function or a coroutine may still be empty. */
    LuaValue value();

    /** A value, an upvalue, a multi-value or a frame. */
    <T extends LuaValue> T value(Class<T> type);

    /** Null for nil. */
    <T extends LuaValue> @Nullable T optional(Class<T> type);

    long whole();

    int whole(int least, int most);

    /** A number of entries that follow, or of groups of them. */
    int count();

    double number();

    boolean flag();

    String text();

    byte[] memory();

    /** Whether there is a further entry before the details, or among them. */
    boolean hasMore();

    /** Passes over any values that are left. */
    void details();

    /** Reads the rest once the object has been returned, which is how records can refer to one another. */
    void later(Runnable rest);

    /** Refuses the snapshot if it needs more memory than the mod may have. */
    void charge(long bytes);

    /** Refuses the snapshot unless something holds. */
    void check(boolean condition);
}
