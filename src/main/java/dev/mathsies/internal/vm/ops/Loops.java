package dev.mathsies.internal.vm.ops;

import dev.mathsies.internal.NotInlined;
import dev.mathsies.internal.code.Op;
import dev.mathsies.internal.value.InternalValue;
import dev.mathsies.internal.value.MultiValue;
import dev.mathsies.internal.value.Num;
import dev.mathsies.internal.value.table.Table;
import dev.mathsies.internal.vm.LuaState;
import dev.mathsies.internal.vm.stack.Unwind;
import org.luaj.vm2.LuaValue;

/** The parts of {@code for} loops that both tiers share. */
public final class Loops {
    private static final String[] CONTROL_NAMES = {"initial value", "limit", "step"};

    private Loops() {}

    /** The {@link Num} for the index (0), limit (1) or step (2) of a numeric loop, or an {@link Unwind}. */
    public static LuaValue control(LuaValue value, int which) {
        LuaValue number = Ops.toNumberCheaply(value);
        return number != LuaValue.NIL ? number : Unwind.raising("'for' " + CONTROL_NAMES[which] + " must be a number");
    }

    /**
     * Makes the adjustments of {@link Op#FOR_START} to three numbers, sets the variable, and tells whether the loop
     * runs.
     */
    public static boolean startInLua52(LuaValue[] registers, int base) {
        double given = ((Num) registers[base]).value;
        double step = Op.lua52Step(((Num) registers[base + 2]).value);
        double index = Op.lua52Index(given, step);
        if (index != given || given == 0 || step == 0) {
            registers[base] = new Num(index);
            registers[base + 2] = new Num(step);
        }
        registers[base + 3] = registers[base];
        return continues(index, ((Num) registers[base + 1]).value, step);
    }

    /** The sign bit of the step decides, as in LuaJIT, so a step of -0 counts down. */
    public static boolean continues(double index, double limit, double step) {
        return (Double.doubleToRawLongBits(step) >= 0 || Double.isNaN(step)) ? index <= limit : index >= limit;
    }

    /** Moves a numeric loop on, whose registers start at a base; false if it has ended. */
    public static boolean advance(LuaValue[] registers, int base) {
        double step = ((Num) registers[base + 2]).value;
        double index = ((Num) registers[base]).value + step;
        if (!continues(index, ((Num) registers[base + 1]).value, step)) {
            return false;
        }
        Num boxed = new Num(index);
        registers[base] = boxed;
        registers[base + 3] = boxed;
        return true;
    }

    public static boolean continues(int index, int limit, int step) {
        return step >= 0 ? index <= limit : index >= limit;
    }

    /**
     * One iteration of a generic loop. For {@code next} on a table of ours it gives an {@link Entry}, and otherwise the
     * iterator's multi-value or an {@link Unwind}.
     */
    @NotInlined
    public static LuaValue iterate(
            LuaState state, LuaValue iterator, LuaValue subject, LuaValue control, int cursor, int depth) {
        if (!followsCursor(state, iterator, subject, control, cursor)) {
            return Calls.call(state, iterator, subject, control, depth);
        }
        Table table = (Table) subject;
        int next = table.advance(cursor);
        return next == Table.START ? LuaValue.NIL : new Entry(next, table.keyAt(next), table.valueAt(next));
    }

    /** A loop that starts from a key of its own has no cursor. */
    public static boolean followsCursor(
            LuaState state, LuaValue iterator, LuaValue subject, LuaValue control, int cursor) {
        return iterator == state.next && subject instanceof Table && (cursor != Table.START || control == LuaValue.NIL);
    }

    /** The value at a 0-based index of what {@link #iterate} gave. */
    public static LuaValue valueOf(LuaValue result, int index) {
        if (result instanceof Entry entry) {
            return index == 0 ? entry.key : index == 1 ? entry.value : LuaValue.NIL;
        }
        return MultiValue.at(result, index);
    }

    public static int cursorOf(LuaValue result) {
        return result instanceof Entry entry ? entry.cursor : Table.START;
    }

    private static final class Entry extends InternalValue {
        final int cursor;
        final LuaValue key;
        final LuaValue value;

        Entry(int cursor, LuaValue key, LuaValue value) {
            this.cursor = cursor;
            this.key = key;
            this.value = value;
        }
    }
}
