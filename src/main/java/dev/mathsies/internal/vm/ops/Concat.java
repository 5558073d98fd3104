package dev.mathsies.internal.vm.ops;

import dev.mathsies.internal.NotInlined;
import dev.mathsies.internal.code.Op;
import dev.mathsies.internal.text.Bytes;
import dev.mathsies.internal.text.NumberText;
import dev.mathsies.internal.value.MultiValue;
import dev.mathsies.internal.value.Num;
import dev.mathsies.internal.value.Sizes;
import dev.mathsies.internal.value.journal.Rewindable;
import dev.mathsies.internal.value.record.RecordIn;
import dev.mathsies.internal.value.record.RecordKind;
import dev.mathsies.internal.value.record.RecordOut;
import dev.mathsies.internal.value.record.Recordable;
import dev.mathsies.internal.vm.Cdata;
import dev.mathsies.internal.vm.LuaState;
import dev.mathsies.internal.vm.error.OperandError;
import dev.mathsies.internal.vm.stack.Frame;
import dev.mathsies.internal.vm.stack.FrameRecords;
import dev.mathsies.internal.vm.stack.Unwind;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.WeakHashMap;
import org.jspecify.annotations.Nullable;
import org.luaj.vm2.LuaError;
import org.luaj.vm2.LuaString;
import org.luaj.vm2.LuaValue;

/** The {@code ..} operator of one state. */
public final class Concat implements Rewindable {
    /** From this length on a result gets spare room, in case the script goes on appending to it. */
    private static final int GROWABLE = 256;

    private final LuaState state;
    private final byte[] scratch = new byte[GROWABLE + NumberText.MAX_LENGTH];

    /** The array of the latest long result, and how much of it any string uses. */
    private Tail tail = new Tail(new byte[0]);

    private int used;

    /**
     * For each array that has been copied because of a snapshot, and each copy, one object that stands for them all.
     */
    private @Nullable Map<byte[], Object> copies;

    /** An array to append to, and how much of it has ever been written, which no snapshot undoes. */
    private static final class Tail {
        final byte[] bytes;
        int written;

        Tail(byte[] bytes) {
            this.bytes = bytes;
        }
    }

    public Concat(LuaState state) {
        this.state = state;
    }

    /** Gives one value or an {@link Unwind}, and may overwrite the operands. */
    @NotInlined
    public LuaValue apply(LuaValue[] operands, int depth) {
        return apply(operands, operands.length - 1, depth);
    }

    private LuaValue apply(LuaValue[] operands, int end, int depth) {
        int last = end;
        while (last > 0) {
            LuaValue left = operands[last - 1];
            LuaValue right = operands[last];
            LuaValue result;
            int first = last - 1;
            if (isText(left) && isText(right)) {
                while (first > 0 && isText(operands[first - 1])) {
                    first--;
                }
                result = joinSafely(operands, first, last, depth);
            } else {
                result = throughMetamethod(left, right, first, depth);
            }
            if (result instanceof Unwind unwind) {
                return first == 0 ? unwind : unwind.push(new Rest(this, operands, first, depth));
            }
            operands[first] = result;
            last = first;
        }
        return operands[0];
    }

    private static boolean isText(LuaValue value) {
        return value instanceof LuaString || value instanceof Num;
    }

    private LuaValue throughMetamethod(LuaValue left, LuaValue right, int position, int depth) {
        if (left instanceof Cdata || right instanceof Cdata) {
            return Ops.onCdata(state, Op.CONCAT, left, right, depth);
        }
        LuaValue handler = Ops.handlerOfEither(state, Op.CONCAT, left, right);
        if (handler != LuaValue.NIL) {
            return Calls.metamethod(state, handler, left, right, depth);
        }
        return Unwind.raising(
                isText(left)
                        ? new OperandError("concatenate", right, position + 1)
                        : new OperandError("concatenate", left, position));
    }

    private LuaValue joinSafely(LuaValue[] operands, int first, int last, int depth) {
        state.execution.depth = depth;
        try {
            LuaString joined = join(operands, first, last);
            return state.meter.urgent ? Unwind.collect(joined) : joined;
        } catch (LuaError | OutOfMemoryError thrown) {
            return Unwind.raising(thrown);
        }
    }

    private LuaString join(LuaValue[] operands, int first, int last) {
        int length = 0;
        for (int i = first; i <= last; i++) {
            if (operands[i] instanceof LuaString text) {
                if (text.m_length >= GROWABLE - length) {
                    return joinLong(operands, first, last);
                }
                length = Bytes.put(text, scratch, length);
            } else if (length < GROWABLE) {
                length = write((Num) operands[i], length);
            } else {
                return joinLong(operands, first, last);
            }
        }
        state.meter.noteAllocation(Sizes.STRING + length);
        state.meter.noteWork(length / 4);
        return Bytes.copyOf(scratch, 0, length);
    }

    /** Appends in place where it can, so that {@code s = s .. x} in a loop takes linear time. */
    private LuaString joinLong(LuaValue[] operands, int first, int last) {
        long total = 0;
        for (int i = first; i <= last; i++) {
            total += operands[i] instanceof LuaString text ? text.m_length : lengthOf((Num) operands[i]);
        }
        boolean appending = operands[first] instanceof LuaString head
                && head.m_bytes == tail.bytes
                && head.m_offset == 0
                && head.m_length == used;
        if (appending && total <= tail.bytes.length) {
            state.meter.noteAllocation(Sizes.STRING);
            state.meter.work((total - used) / 4);
            if (tail.written > used && total > used) {
                leaveTailToOthers();
            }
            used = copy(operands, first + 1, last, tail.bytes, used);
        } else {
            long capacity =
                    appending && total < Math.min(1 << 30, state.meter.memoryLimit() / 4) ? total * 3 / 2 : total;
            state.meter.allocate(Sizes.STRING + capacity);
            state.meter.work(total / 4);
            tail = new Tail(new byte[(int) capacity]);
            used = copy(operands, first, last, tail.bytes, 0);
        }
        tail.written = Math.max(tail.written, used);
        return LuaString.valueUsing(tail.bytes, 0, used);
    }

    /** After a restore, the room to append in belongs to strings of another history. So this goes on in a copy. */
    private void leaveTailToOthers() {
        byte[] copy = new byte[tail.bytes.length];
        System.arraycopy(tail.bytes, 0, copy, 0, used);
        noteCopy(copy, tail.bytes);
        tail = new Tail(copy);
    }

    /** Has two arrays count as one against the memory limit. */
    public void noteCopy(byte[] copy, byte[] original) {
        if (copies == null) {
            copies = new WeakHashMap<>();
        }
        copies.put(copy, copies.computeIfAbsent(original, key -> new Object()));
    }

    /** What stands for a string's array when memory is counted. */
    public Object identityOf(byte[] array) {
        return copies == null ? array : copies.getOrDefault(array, array);
    }

    @Override
    public Runnable checkpoint() {
        Tail oldTail = tail;
        int oldUsed = used;
        return () -> {
            tail = oldTail;
            used = oldUsed;
        };
    }

    private int lengthOf(Num number) {
        return write(number, 0);
    }

    /** Gives the end of the number's text in {@link #scratch}. */
    private int write(Num number, int at) {
        state.meter.noteWork(NumberText.work(number.value));
        return NumberText.write(scratch, at, number.value, state.lua52);
    }

    private int copy(LuaValue[] operands, int first, int last, byte[] into, int start) {
        int at = start;
        for (int i = first; i <= last; i++) {
            if (operands[i] instanceof LuaString text) {
                System.arraycopy(text.m_bytes, text.m_offset, into, at, text.m_length);
                at += text.m_length;
            } else {
                int length = lengthOf((Num) operands[i]);
                System.arraycopy(scratch, 0, into, at, length);
                at += length;
            }
        }
        return at;
    }

    /** The operands to the left of a step that unwound. */
    static final class Rest extends Frame implements Rewindable, Recordable {
        private final Concat concat;
        private final LuaValue[] operands;
        private final int last;

        Rest(Concat concat, LuaValue[] operands, int last, int depth) {
            super(depth);
            this.concat = concat;
            this.operands = operands;
            this.last = last;
        }

        @Override
        public LuaValue resume(LuaValue result, int depth) {
            operands[last] = MultiValue.first(result);
            return concat.apply(operands, last, depth);
        }

        @Override
        public RecordKind recordKind() {
            return RecordKind.CONCAT_FRAME;
        }

        @Override
        public void write(RecordOut out) {
            for (int at = 0; at < last; at++) {
                out.value(operands[at]);
            }
            FrameRecords.writeDepth(this, out);
        }

        @Override
        public Runnable checkpoint() {
            LuaValue[] old = operands.clone();
            return () -> System.arraycopy(old, 0, operands, 0, old.length);
        }
    }

    public void write(RecordOut out) {
        out.value(used == 0 ? null : LuaString.valueUsing(tail.bytes, 0, used));
    }

    public void read(RecordIn in) {
        LuaString text = in.optional(LuaString.class);
        used = text == null ? 0 : text.m_length;
        tail = new Tail(text == null ? new byte[0] : text.m_bytes);
        tail.written = tail.bytes.length;
    }

    public Frame readFrame(RecordIn in) {
        List<LuaValue> operands = new ArrayList<>();
        while (in.hasMore()) {
            operands.add(in.value());
        }
        operands.add(LuaValue.NIL);
        return new Rest(this, operands.toArray(LuaValue.NOVALS), operands.size() - 1, FrameRecords.readDepth(in));
    }
}
