package dev.mathsies.internal.lib.table;

import dev.mathsies.internal.lib.WorkBatch;
import dev.mathsies.internal.value.MultiValue;
import dev.mathsies.internal.value.Num;
import dev.mathsies.internal.value.table.Table;
import dev.mathsies.internal.value.table.Tables;
import dev.mathsies.internal.vm.Builtin;
import dev.mathsies.internal.vm.LuaState;
import dev.mathsies.internal.vm.Meter;
import org.jspecify.annotations.Nullable;
import org.luaj.vm2.LuaTable;
import org.luaj.vm2.LuaValue;

/** The direct methods of {@code table}: see {@link Builtin}. */
public final class TableDirect {
    /** An array copy moves this many items for a unit of work. */
    private static final int SHIFTED_PER_UNIT = 8;

    /** Below this length a table cannot overflow. */
    private static final int SAFE_LENGTH = 1 << 25;

    private TableDirect() {}

    public static int getn(Table table) {
        return table.border();
    }

    public static @Nullable LuaValue insert(Table table, double value) {
        return table.appendNumber(table.border() + 1, value) ? MultiValue.EMPTY : insert(table, new Num(value));
    }

    public static @Nullable LuaValue insert(Table table, LuaValue value) {
        if (table.border() >= SAFE_LENGTH) {
            return null;
        }
        table.store(table.border() + 1, value);
        return MultiValue.EMPTY;
    }

    public static @Nullable LuaValue insert(LuaState state, Table table, int position, LuaValue value) {
        if (!isQuickToShift(table, position) || table.border() >= SAFE_LENGTH) {
            return null;
        }
        insertAt(state.meter, table, position, value);
        return MultiValue.EMPTY;
    }

    public static @Nullable LuaValue remove(Table table) {
        int last = table.border();
        if (last == 0) {
            return null;
        }
        LuaValue removed = table.lookup(last);
        table.store(last, LuaValue.NIL);
        return removed;
    }

    public static @Nullable LuaValue remove(LuaState state, Table table, int position) {
        return isQuickToShift(table, position) ? removeAt(state.meter, table, position) : null;
    }

    private static boolean isQuickToShift(Table table, int position) {
        return isDenseFrom(table, position) && Meter.isSmall((table.border() - position) / SHIFTED_PER_UNIT);
    }

    private static boolean isDenseFrom(Table table, int position) {
        return position >= 1 && position <= table.border() && !table.hasHoles();
    }

    static void insertAt(Meter meter, LuaTable table, int position, LuaValue value) {
        int last = Tables.border(table);
        if (table instanceof Table ours && isDenseFrom(ours, position)) {
            meter.work((last - position) / SHIFTED_PER_UNIT);
            ours.store(last + 1, ours.lookup(last));
            ours.shiftItems(position, position + 1, last - position);
        } else {
            copy(meter, table, position, (long) last - position + 1, table, position + 1);
        }
        Tables.store(table, position, value);
    }

    /** The position is from 1 to the length. */
    static LuaValue removeAt(Meter meter, LuaTable table, int position) {
        int last = Tables.border(table);
        LuaValue removed = Tables.lookup(table, position);
        if (table instanceof Table ours && isDenseFrom(ours, position)) {
            meter.work((last - position) / SHIFTED_PER_UNIT);
            ours.shiftItems(position + 1, position, last - position);
        } else {
            copy(meter, table, position + 1, last - position, table, position);
        }
        Tables.store(table, last, LuaValue.NIL);
        return removed;
    }

    /** Copies raw items between ranges that may overlap. */
    static void copy(Meter meter, LuaTable source, int from, long count, LuaTable target, int to) {
        boolean backwards = source == target && to > from && to < from + count;
        WorkBatch effort = new WorkBatch(meter);
        for (long done = 0; done < count; done++) {
            int offset = (int) (backwards ? count - 1 - done : done);
            Tables.store(target, to + offset, Tables.lookup(source, from + offset));
            effort.add(TableLib.WORK_PER_ITEM);
        }
        effort.settle();
    }
}
