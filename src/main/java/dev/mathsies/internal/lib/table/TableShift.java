package dev.mathsies.internal.lib.table;

import dev.mathsies.internal.lib.WorkBatch;
import dev.mathsies.internal.value.table.Table;
import dev.mathsies.internal.value.table.Tables;
import dev.mathsies.internal.vm.Meter;
import org.luaj.vm2.LuaTable;
import org.luaj.vm2.LuaValue;

/** Moves runs of items for {@code table.insert}, {@code remove} and {@code move}, and charges for that. */
final class TableShift {
    /** An array copy moves this many items for a unit of work. */
    private static final int SHIFTED_PER_UNIT = 8;

    private TableShift() {}

    /** Whether inserting or removing here costs only a small charge. */
    static boolean isQuickToShift(Table table, int position) {
        return isDenseFrom(table, position) && Meter.isSmall((table.border() - position) / SHIFTED_PER_UNIT);
    }

    private static boolean isDenseFrom(Table table, int position) {
        return position >= 1 && position <= table.border() && !table.hasHoles();
    }

    static void insertAt(Meter meter, LuaTable table, int last, int position, LuaValue value) {
        if (table instanceof Table ours && isDenseFrom(ours, position) && last == ours.border()) {
            meter.work((last - position) / SHIFTED_PER_UNIT);
            ours.store(last + 1, ours.lookup(last));
            ours.shiftItems(position, position + 1, last - position);
        } else {
            copy(meter, table, position, (long) last - position + 1, table, position + 1);
        }
        Tables.store(table, position, value);
    }

    /** The position is at most the last index. */
    static LuaValue removeAt(Meter meter, LuaTable table, int last, int position) {
        LuaValue removed = Tables.lookup(table, position);
        if (table instanceof Table ours && isDenseFrom(ours, position) && last == ours.border()) {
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
            effort.add(WorkBatch.PER_ITEM);
        }
        effort.settle();
    }
}
