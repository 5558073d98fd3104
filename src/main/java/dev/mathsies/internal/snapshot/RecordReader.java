package dev.mathsies.internal.snapshot;

import dev.mathsies.internal.text.Bytes;
import dev.mathsies.internal.value.InternalValue;
import dev.mathsies.internal.value.Num;
import dev.mathsies.internal.value.record.RecordIn;
import dev.mathsies.internal.value.record.RecordKind;
import org.jspecify.annotations.Nullable;
import org.luaj.vm2.LuaBoolean;
import org.luaj.vm2.LuaString;
import org.luaj.vm2.LuaValue;

/** Reads one record for a {@link Rebuild}. */
final class RecordReader implements RecordIn {
    final EntryCursor cursor;

    private final Rebuild rebuild;
    private final RecordKind kind;
    private boolean isInDetails;

    RecordReader(Rebuild rebuild, int record) {
        this.rebuild = rebuild;
        kind = rebuild.image.kindOf(record);
        cursor = rebuild.image.open(record);
    }

    /** The object for the record that the next entry refers to. */
    <T> T record(Class<T> type) {
        cursor.expect(EntryCursor.REFERENCE);
        return cast(rebuild.objectOf(cursor.reference()), type);
    }

    private <T> T cast(Object object, Class<T> type) {
        check(type.isInstance(object));
        return type.cast(object);
    }

    @Override
    public LuaValue value() {
        LuaValue value = value(LuaValue.class);
        check(!(value instanceof InternalValue));
        return value;
    }

    @Override
    public <T extends LuaValue> T value(Class<T> type) {
        check(cursor.next() && cursor.tag != EntryCursor.BYTES);
        LuaValue scalar = cursor.scalar();
        return cast(scalar != null ? scalar : rebuild.objectOf(cursor.reference()), type);
    }

    @Override
    public <T extends LuaValue> @Nullable T optional(Class<T> type) {
        LuaValue value = value();
        return value == LuaValue.NIL ? null : cast(value, type);
    }

    @Override
    public long whole() {
        return cursor.nextWhole();
    }

    @Override
    public int whole(int least, int most) {
        long whole = whole();
        check(whole >= least && whole <= most);
        return (int) whole;
    }

    @Override
    public int count() {
        return whole(0, cursor.remaining());
    }

    @Override
    public double number() {
        return value(Num.class).value;
    }

    @Override
    public boolean flag() {
        return value(LuaBoolean.class).toboolean();
    }

    @Override
    public String text() {
        LuaString text = value(LuaString.class);
        charge(text.m_length > Bytes.LEAST_ROOM ? text.m_length / Long.BYTES : 0);
        return Bytes.raw(text);
    }

    @Override
    public byte[] memory() {
        return record(byte[].class);
    }

    @Override
    public boolean hasMore() {
        return cursor.hasMore();
    }

    @Override
    public void details() {
        if (!isInDetails) {
            isInDetails = true;
            cursor.toDetails();
        }
    }

    @Override
    public void later(Runnable rest) {
        rebuild.later(rest);
    }

    @Override
    public void charge(long bytes) {
        rebuild.charge(bytes);
    }

    @Override
    public void check(boolean condition) {
        if (!condition) {
            throw Image.damaged("the record of " + kind.description + " is not valid");
        }
    }
}
