package dev.mathsies.internal.lib.buffer;

import dev.mathsies.internal.lib.ByteBuilder;
import dev.mathsies.internal.lib.ByteSource;
import dev.mathsies.internal.lib.Strings;
import dev.mathsies.internal.value.Sizes;
import dev.mathsies.internal.value.journal.Rewindable;
import dev.mathsies.internal.value.record.RecordIn;
import dev.mathsies.internal.value.record.RecordKind;
import dev.mathsies.internal.value.record.RecordOut;
import dev.mathsies.internal.value.record.Recordable;
import dev.mathsies.internal.vm.LuaState;
import dev.mathsies.internal.vm.error.ArgumentError;
import dev.mathsies.internal.vm.gc.Marker;
import dev.mathsies.internal.vm.gc.Traceable;
import org.luaj.vm2.LuaString;
import org.luaj.vm2.LuaTable;
import org.luaj.vm2.LuaUserdata;
import org.luaj.vm2.LuaValue;

/** A {@code string.buffer} object: a queue of bytes that is written at the back and read at the front. */
public final class Buffer extends LuaUserdata implements ByteSource, Traceable, Rewindable, Recordable {
    final BufferDictionary dictionary;

    private final LuaState state;
    private ByteBuilder bytes;
    /** How many bytes at the front have been read. */
    private int consumed;

    /** The epoch in which it was made or last logged. */
    private int stamp;

    Buffer(LuaState state, LuaTable metatable, int capacity, BufferDictionary dictionary) {
        super(new Object(), metatable);
        this.state = state;
        this.dictionary = dictionary;
        stamp = state.journal.epoch;
        state.meter.noteAllocation(Sizes.TABLE);
        bytes = ByteBuilder.lasting(state, capacity);
    }

    byte[] array() {
        return bytes.bytes();
    }

    int start() {
        return consumed;
    }

    int end() {
        return bytes.length();
    }

    int size() {
        return end() - consumed;
    }

    /** The builder to append to. If more has been read than is left, the rest first moves to the front. */
    ByteBuilder writer() {
        beforeChange();
        int size = size();
        if (consumed > size) {
            state.meter.work(size / Strings.COPIED_PER_UNIT);
            bytes.beforeWrite(0, size);
            System.arraycopy(array(), consumed, array(), 0, size);
            bytes.setLength(size);
            consumed = 0;
        }
        return bytes;
    }

    void append(byte[] source, int offset, int count) {
        state.meter.work(count / Strings.COPIED_PER_UNIT);
        writer().append(source, offset, count);
    }

    void commit(int count) {
        beforeChange();
        bytes.setLength(end() + count);
    }

    Buffer skip(int count) {
        beforeChange();
        consumed += Math.min(count, size());
        return this;
    }

    LuaString peek(int most) {
        return Strings.copy(state.meter, array(), consumed, consumed + Math.min(most, size()));
    }

    Buffer reset() {
        beforeChange();
        consumed = 0;
        bytes.setLength(0);
        return this;
    }

    Buffer free() {
        beforeChange();
        consumed = 0;
        bytes = ByteBuilder.lasting(state, 0);
        return this;
    }

    @Override
    public void refuseAsSourceFor(ByteBuilder target, int position) {
        if (target == bytes) {
            throw new ArgumentError(position, "cannot put buffer into itself");
        }
    }

    @Override
    public void trace(Marker marker) {
        marker.count((long) Sizes.TABLE + array().length);
        marker.visit(m_metatable);
        dictionary.trace(marker);
    }

    /** The write barrier. */
    public void beforeChange() {
        if (stamp < state.journal.epoch) {
            stamp = state.journal.log(this, stamp);
        }
    }

    @Override
    public Runnable checkpoint() {
        int oldStamp = stamp;
        int oldConsumed = consumed;
        ByteBuilder oldBytes = bytes;
        LuaValue oldMetatable = m_metatable;
        Runnable builder = bytes.checkpoint();
        return () -> {
            stamp = oldStamp;
            consumed = oldConsumed;
            bytes = oldBytes;
            m_metatable = oldMetatable;
            builder.run();
        };
    }

    @Override
    public RecordKind recordKind() {
        return RecordKind.BUFFER;
    }

    @Override
    public void write(RecordOut out) {
        out.label("<length>").whole(size());
        out.label("<position>").whole(consumed);
        out.memory(array());
        out.label("<metatable>").value(m_metatable);
        dictionary.write(out);
    }

    public static Buffer read(LuaState state, RecordIn in) {
        int size = in.whole(0, Integer.MAX_VALUE);
        int consumed = in.whole(0, Integer.MAX_VALUE - size);
        byte[] array = in.memory();
        in.check(consumed + size <= array.length);
        LuaTable metatable = in.optional(LuaTable.class);
        Buffer buffer = new Buffer(state, state.globals, 0, new BufferDictionary(in));
        buffer.m_metatable = metatable;
        buffer.consumed = consumed;
        buffer.bytes.adopt(array, consumed + size);
        return buffer;
    }
}
