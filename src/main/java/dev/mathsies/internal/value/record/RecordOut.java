package dev.mathsies.internal.value.record;

import org.jspecify.annotations.Nullable;
import org.luaj.vm2.LuaValue;

/** Takes the entries of one record. Text is raw. */
public interface RecordOut {
    /**
     * Names the next entry, for messages. A label that starts with a dot or a bracket is added to the path so far, and
     * any other starts a new path.
     */
    RecordOut label(String label);

    /** A value, an upvalue, a multi-value or a frame. Null is written as nil. */
    void value(@Nullable LuaValue value);

    /** A value if the snapshot has it anyway, and otherwise nil. */
    void weakValue(@Nullable LuaValue value);

    void whole(long whole);

    void number(double number);

    void flag(boolean flag);

    void text(String text);

    /** A mutable array, which other records may share. */
    void memory(byte[] array);

    /** Ends the values, and starts the details. */
    void details();
}
