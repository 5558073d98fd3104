package dev.mathsies.internal.lib.buffer;

import dev.mathsies.internal.lib.ByteBuilder;
import dev.mathsies.internal.lib.Strings;
import dev.mathsies.internal.lib.WorkBatch;
import dev.mathsies.internal.value.Failure;
import dev.mathsies.internal.value.MultiValue;
import dev.mathsies.internal.value.Num;
import dev.mathsies.internal.value.table.Table;
import dev.mathsies.internal.value.table.Tables;
import dev.mathsies.internal.vm.Cdata;
import dev.mathsies.internal.vm.LuaState;
import dev.mathsies.internal.vm.ops.Ops;
import java.util.ArrayList;
import java.util.List;
import org.luaj.vm2.LuaString;
import org.luaj.vm2.LuaTable;
import org.luaj.vm2.LuaValue;

/** Writes a value in LuaJIT's serialisation format. */
final class BufferEncoder {
    private static final int WORK_PER_VALUE = 8;

    private final LuaState state;
    private final ByteBuilder out;
    private final BufferDictionary dictionary;
    private final WorkBatch effort;

    private BufferEncoder(LuaState state, ByteBuilder out, BufferDictionary dictionary) {
        this.state = state;
        this.out = out;
        this.dictionary = dictionary;
        effort = new WorkBatch(state.meter);
    }

    static ByteBuilder encode(LuaState state, LuaValue value, ByteBuilder out, BufferDictionary dictionary) {
        BufferEncoder encoder = new BufferEncoder(state, out, dictionary);
        try {
            encoder.write(value, 0);
        } finally {
            encoder.effort.settle();
        }
        return out;
    }

    private void write(LuaValue value, int depth) {
        effort.add(WORK_PER_VALUE);
        if (value instanceof LuaString string) {
            effort.add(string.m_length / Strings.COPIED_PER_UNIT);
            writeCount(BufferTag.STRING + string.m_length);
            out.append(string);
        } else if (value instanceof Num number) {
            out.append(BufferTag.NUMBER);
            writeDouble(number.value);
        } else if (value instanceof LuaTable table) {
            writeTable(table, depth + 1);
        } else if (value.isnil() || value.isboolean()) {
            out.append(value.isnil() ? BufferTag.NIL : value.toboolean() ? BufferTag.TRUE : BufferTag.FALSE);
        } else if (value instanceof LightPointer pointer) {
            writePointer(pointer.address);
        } else if (value instanceof Cdata data && data.isInteger()) {
            out.append(data.isUnsigned64() ? BufferTag.UINT64 : BufferTag.INT64);
            writeBytes(data.bits(), Long.BYTES);
        } else {
            writeComplex(value);
        }
    }

    private void writePointer(long address) {
        int size = address == 0 ? 0 : address >>> Integer.SIZE == 0 ? Integer.BYTES : Long.BYTES;
        out.append(BufferTag.NULL + size / Integer.BYTES);
        writeBytes(address, size);
    }

    private void writeComplex(LuaValue value) {
        double[] parts = value instanceof Cdata data ? state.cdata().complexParts(data) : null;
        if (parts == null) {
            throw new Failure("cannot serialize '" + Ops.typeName(value) + "'");
        }
        out.append(BufferTag.COMPLEX);
        writeDouble(parts[0]);
        writeDouble(parts[1]);
    }

    private void writeTable(LuaTable table, int depth) {
        if (depth > BufferTag.MOST_DEPTH) {
            throw new Failure("too deep to serialize");
        }
        LuaTable metatable = Tables.metatable(table);
        int listed = metatable == null ? -1 : dictionary.metatables.indexOf(metatable);
        if (listed >= 0) {
            out.append(BufferTag.LISTED_METATABLE);
            writeCount(listed);
        }
        int first = Tables.lookup(table, 0).isnil() ? 1 : 0;
        int last = Tables.extent(table);
        List<LuaValue> pairs = pairsOutside(table, last);
        int items = first == 0 ? BufferTag.WITH_ITEMS_FROM_0 : last > 0 ? BufferTag.WITH_ITEMS_FROM_1 : 0;
        out.append(BufferTag.TABLE + items + (pairs.isEmpty() ? 0 : BufferTag.WITH_PAIRS));
        if (items != 0) {
            writeCount(last + 1);
        }
        if (!pairs.isEmpty()) {
            writeCount(pairs.size());
        }
        for (int index = first; index <= last; index++) {
            write(Tables.lookup(table, index), depth);
        }
        for (LuaValue pair : pairs) {
            writeKey(MultiValue.at(pair, 0), depth);
            write(MultiValue.at(pair, 1), depth);
        }
    }

    /** The multi-values of key and value for the keys other than 0 to {@code last}. */
    private List<LuaValue> pairsOutside(LuaTable table, int last) {
        List<LuaValue> pairs = new ArrayList<>();
        LuaValue pair = Tables.next(table, table instanceof Table && last > 0 ? Num.of(last) : LuaValue.NIL);
        for (LuaValue key = MultiValue.first(pair); !key.isnil(); key = MultiValue.first(pair)) {
            if (!(key instanceof Num index && index.isint() && index.value >= 0 && index.value <= last)) {
                pairs.add(pair);
            }
            effort.add(WORK_PER_VALUE);
            pair = Tables.next(table, key);
        }
        return pairs;
    }

    private void writeKey(LuaValue key, int depth) {
        int listed = key instanceof LuaString ? dictionary.keys.indexOf(key) : -1;
        if (listed < 0) {
            write(key, depth);
        } else {
            out.append(BufferTag.LISTED_KEY);
            writeCount(listed);
        }
    }

    private void writeCount(int count) {
        if (count < BufferTag.TWO_BYTE_COUNTS) {
            out.append(count);
        } else if (count < BufferTag.FIVE_BYTE_COUNTS) {
            int excess = count - BufferTag.TWO_BYTE_COUNTS;
            out.append(BufferTag.TWO_BYTE_COUNTS + (excess >> 8)).append(excess);
        } else {
            out.append(0xff);
            writeBytes(count, Integer.BYTES);
        }
    }

    private void writeDouble(double number) {
        // One NaN for all, LuaJIT's: their signs and payloads differ between processors.
        writeBytes(Double.isNaN(number) ? -1L << 51 : Double.doubleToRawLongBits(number), Long.BYTES);
    }

    private void writeBytes(long value, int size) {
        for (int i = 0; i < size; i++) {
            out.append((int) (value >> (8 * i)));
        }
    }
}
