package dev.mathsies.internal.lib.table;

import dev.mathsies.internal.NotInlined;
import dev.mathsies.internal.code.Op;
import dev.mathsies.internal.lib.WorkBatch;
import dev.mathsies.internal.text.Bytes;
import dev.mathsies.internal.value.Failure;
import dev.mathsies.internal.value.MultiValue;
import dev.mathsies.internal.value.Num;
import dev.mathsies.internal.value.table.Table;
import dev.mathsies.internal.value.table.Tables;
import dev.mathsies.internal.vm.LuaState;
import dev.mathsies.internal.vm.Meter;
import dev.mathsies.internal.vm.ops.Ops;
import java.util.Arrays;
import org.luaj.vm2.LuaString;
import org.luaj.vm2.LuaTable;
import org.luaj.vm2.LuaValue;

/**
 * {@code table.sort}: a quicksort on the median of three that makes the comparisons LuaJIT makes, so that equal items
 * end up in the same order. It works in place, since the order function can see the table.
 */
final class TableSort {
    private static final int WORK_PER_COMPARISON = 4;

    private final LuaState state;
    private final LuaTable table;
    /** The order function, or nil to compare with the {@code <} operator. */
    private final LuaValue order;

    private final WorkBatch effort;

    private TableSort(LuaState state, LuaTable table, LuaValue order) {
        this.state = state;
        this.table = table;
        this.order = order;
        effort = new WorkBatch(state.meter);
    }

    static void sort(LuaState state, LuaTable table, int last, LuaValue order) {
        if (order == LuaValue.NIL
                && table instanceof Table ours
                && last == ours.border()
                && sortNumbers(state.meter, ours)) {
            return;
        }
        TableSort sort = new TableSort(state, table, order);
        try {
            sort.sortRange(1, last);
        } finally {
            sort.effort.settle();
        }
    }

    /** Without NaN and -0, equal numbers cannot be told apart, and so any algorithm will do. */
    private static boolean sortNumbers(Meter meter, Table table) {
        int count = table.border();
        for (int index = 1; index <= count; index++) {
            if (!(table.itemAt(index) instanceof Num number)
                    || Double.isNaN(number.value)
                    || Double.doubleToRawLongBits(number.value) == Long.MIN_VALUE) {
                meter.work(index);
                return false;
            }
        }
        meter.work((long) count * (Integer.SIZE - Integer.numberOfLeadingZeros(count)));
        double[] numbers = new double[count];
        for (int i = 0; i < count; i++) {
            numbers[i] = table.lookup(i + 1).todouble();
        }
        Arrays.sort(numbers);
        for (int i = 0; i < count; i++) {
            table.beforeItem(i + 1);
            if (!table.replaceNumber(i + 1, numbers[i])) {
                table.store(i + 1, new Num(numbers[i]));
            }
        }
        return true;
    }

    private void sortRange(int first, int last) {
        int low = first;
        int high = last;
        while (low < high) {
            putInOrder(low, high);
            if (high - low == 1) {
                return;
            }
            int middle = (low + high) >>> 1;
            if (!putInOrder(low, middle)) {
                putInOrder(middle, high);
            }
            if (high - low == 2) {
                return;
            }
            int split = partition(low, middle, high);
            // Recurse into the smaller side and loop on the larger, which bounds the depth.
            if (split - low < high - split) {
                sortRange(low, split - 1);
                low = split + 1;
            } else {
                sortRange(split + 1, high);
                high = split - 1;
            }
        }
    }

    /** Whether the two had to be swapped. */
    private boolean putInOrder(int earlier, int later) {
        LuaValue a = get(earlier);
        LuaValue b = get(later);
        boolean swap = less(b, a);
        if (swap) {
            set(earlier, b);
            set(later, a);
        }
        return swap;
    }

    /** Gives the place where the middle item ends up. */
    private int partition(int low, int middle, int high) {
        LuaValue pivot = get(middle);
        swap(middle, high - 1);
        int up = low;
        int down = high - 1;
        while (true) {
            LuaValue large;
            for (large = get(++up); less(large, pivot); large = get(++up)) {
                checkOrder(up < high);
            }
            LuaValue small;
            for (small = get(--down); less(pivot, small); small = get(--down)) {
                checkOrder(down > low);
            }
            if (down < up) {
                swap(high - 1, up);
                return up;
            }
            set(up, small);
            set(down, large);
        }
    }

    private static void checkOrder(boolean withinRange) {
        if (!withinRange) {
            throw new Failure("invalid order function for sorting");
        }
    }

    @NotInlined
    private boolean less(LuaValue a, LuaValue b) {
        effort.add(WORK_PER_COMPARISON);
        if (order != LuaValue.NIL) {
            return Ops.isTrue(MultiValue.first(state.call(order, a, b)));
        }
        if (a instanceof LuaString x && b instanceof LuaString y) {
            effort.add(Math.min(x.m_length, y.m_length) / Long.BYTES);
            return Bytes.compare(x, y) < 0;
        }
        if (a instanceof Num x && b instanceof Num y) {
            return x.value < y.value;
        }
        return Ops.isTrue(state.operate(Op.LESS, a, b));
    }

    private void swap(int i, int j) {
        LuaValue a = get(i);
        set(i, get(j));
        set(j, a);
    }

    @NotInlined
    private LuaValue get(int index) {
        return Tables.lookup(table, index);
    }

    @NotInlined
    private void set(int index, LuaValue value) {
        if (!(table instanceof Table ours && ours.replaceItem(index, value))) {
            Tables.store(table, index, value);
        }
    }
}
