package dev.mathsies.internal.lib.buffer;

import dev.mathsies.internal.lib.Strings;
import dev.mathsies.internal.lib.WorkBatch;
import dev.mathsies.internal.text.Bytes;
import dev.mathsies.internal.value.Failure;
import dev.mathsies.internal.value.Num;
import dev.mathsies.internal.value.Sizes;
import dev.mathsies.internal.value.table.Table;
import dev.mathsies.internal.vm.CdataSupport;
import dev.mathsies.internal.vm.LuaState;
import dev.mathsies.internal.vm.error.ScriptError;
import java.util.ArrayList;
import java.util.List;
import org.luaj.vm2.LuaValue;

/** Reads a value in LuaJIT's serialisation format. No count in the input is trusted to size anything. */
final class BufferDecoder {
    private static final int WORK_PER_VALUE = 16;
    private static final long MOST_ITEMS = (1 << 27) + 1;
    private static final long MOST_PAIRS = 1 << 26;

    private final LuaState state;
    private final BufferDictionary dictionary;
    private final WorkBatch effort;
    private final byte[] bytes;
    private final int end;
    private int at;
    private long allocated;

    BufferDecoder(LuaState state, BufferDictionary dictionary, byte[] bytes, int from, int to) {
        this.state = state;
        this.dictionary = dictionary;
        this.bytes = bytes;
        effort = new WorkBatch(state.meter);
        at = from;
        end = to;
    }

    LuaValue decode() {
        try {
            return read(0);
        } finally {
            effort.settle();
        }
    }

    int remaining() {
        return end - at;
    }

    private LuaValue read(int depth) {
        effort.add(WORK_PER_VALUE);
        tally(Sizes.REFERENCE);
        long tag = readCount();
        if (tag >= BufferTag.STRING) {
            int from = take(tag - BufferTag.STRING);
            tally(Sizes.STRING / 2 + at - from);
            return Strings.copy(state.meter, bytes, from, at);
        }
        if (tag >= BufferTag.TABLE && tag <= BufferTag.LISTED_METATABLE) {
            return readTable((int) tag, depth + 1);
        }
        return switch ((int) tag) {
            case BufferTag.NIL -> LuaValue.NIL;
            case BufferTag.FALSE -> LuaValue.FALSE;
            case BufferTag.TRUE -> LuaValue.TRUE;
            case BufferTag.NULL -> readPointer(0);
            case BufferTag.POINTER_32 -> readPointer(Integer.BYTES);
            case BufferTag.POINTER_64 -> readPointer(Long.BYTES);
            case BufferTag.INTEGER -> Num.of((int) readBytes(Integer.BYTES));
            case BufferTag.NUMBER -> new Num(readDouble());
            case BufferTag.LISTED_KEY -> dictionary.keys.get(readCount());
            case BufferTag.INT64 -> state.cdata().literal(readBytes(Long.BYTES), CdataSupport.SIGNED);
            case BufferTag.UINT64 -> state.cdata().literal(readBytes(Long.BYTES), CdataSupport.UNSIGNED);
            case BufferTag.COMPLEX -> state.cdata().complex(readDouble(), readDouble());
            default -> throw badTag(tag);
        };
    }

    /** A byte of input can make a table, so the value as a whole must fit the memory limit. */
    private void tally(long size) {
        allocated += size;
        if (allocated > state.meter.memoryLimit()) {
            state.meter.allocate(allocated);
        }
    }

    private static Failure badTag(long tag) {
        return new Failure("cannot deserialize tag 0x" + (tag < 0x10 ? "0" : "") + Long.toHexString(tag));
    }

    private LuaValue readPointer(int size) {
        tally(2L * Sizes.TABLE);
        return new LightPointer(readBytes(size));
    }

    private LuaValue readTable(int firstTag, int depth) {
        if (depth > BufferTag.MOST_DEPTH) {
            throw new Failure("too deep to serialize");
        }
        tally(Sizes.TABLE);
        Table table = state.newTable();
        long tag = firstTag;
        if (tag == BufferTag.LISTED_METATABLE) {
            table.setmetatable(dictionary.metatables.get(readCount()));
            tag = readCount();
            if (tag < BufferTag.TABLE || tag >= BufferTag.LISTED_METATABLE) {
                throw badTag(tag);
            }
        }
        long itemsEnd = (tag & (BufferTag.WITH_ITEMS_FROM_0 | BufferTag.WITH_ITEMS_FROM_1)) != 0 ? readCount() : 0;
        long pairs = (tag & BufferTag.WITH_PAIRS) != 0 ? readCount() : 0;
        if (itemsEnd > MOST_ITEMS || pairs > MOST_PAIRS) {
            throw new ScriptError(Bytes.ofRaw("table overflow"));
        }
        if ((tag & BufferTag.WITH_ITEMS_FROM_0) != 0 && itemsEnd > 0) {
            table.store(0, read(depth));
        }
        List<LuaValue> items = new ArrayList<>();
        for (int index = 1; index < itemsEnd; index++) {
            items.add(read(depth));
        }
        // As a list, so that the length reaches past holes as it did in the table that was written.
        table.storeList(1, items.toArray(LuaValue.NOVALS));
        for (int i = 0; i < pairs; i++) {
            tally(Sizes.KEY);
            LuaValue key = read(depth);
            if (!table.lookup(key).isnil()) {
                throw new Failure("duplicate table key");
            }
            if (key.isnil() || (key instanceof Num number && Double.isNaN(number.value))) {
                throw new ScriptError(Bytes.ofRaw(key.isnil() ? "table index is nil" : "table index is NaN"));
            }
            table.store(key, read(depth));
        }
        return table;
    }

    private long readCount() {
        long first = readBytes(1);
        if (first < BufferTag.TWO_BYTE_COUNTS) {
            return first;
        }
        return first == 0xff
                ? readBytes(Integer.BYTES)
                : BufferTag.TWO_BYTE_COUNTS + ((first - BufferTag.TWO_BYTE_COUNTS) << 8) + readBytes(1);
    }

    private double readDouble() {
        double number = Double.longBitsToDouble(readBytes(Long.BYTES));
        return Double.isNaN(number) ? Double.NaN : number;
    }

    private long readBytes(int count) {
        int from = take(count);
        long bits = 0;
        for (int i = 0; i < count; i++) {
            bits |= (bytes[from + i] & 0xffL) << (8 * i);
        }
        return bits;
    }

    /** Moves past some bytes, and gives the position of the first. */
    private int take(long count) {
        if (count > remaining()) {
            throw new Failure("unexpected end of buffer");
        }
        at += (int) count;
        return at - (int) count;
    }
}
