package dev.mathsies.internal.vm.ops;

import dev.mathsies.internal.NotInlined;
import dev.mathsies.internal.code.Instruction;
import dev.mathsies.internal.value.MultiValue;
import dev.mathsies.internal.value.MutableNumber;
import dev.mathsies.internal.value.Sizes;
import dev.mathsies.internal.value.table.NanBoxing;
import dev.mathsies.internal.value.table.Shape;
import dev.mathsies.internal.value.table.Table;
import dev.mathsies.internal.vm.Closure;
import dev.mathsies.internal.vm.FunctionInfo;
import dev.mathsies.internal.vm.LuaState;
import dev.mathsies.internal.vm.Meter;
import dev.mathsies.internal.vm.Upvalue;
import org.luaj.vm2.LuaTable;
import org.luaj.vm2.LuaValue;

/** Makes tables and closures. Each is made after its array, which spares a write barrier. */
public final class Constructors {
    private static final int MOST_RESERVED = 1 << 12;

    private Constructors() {}

    public static Closure closure(FunctionInfo info, Upvalue[] upvalues, LuaTable environment) {
        return new Closure(info, upvalues, environment);
    }

    public static Table empty(LuaState state) {
        state.meter.noteAllocation(Sizes.TABLE);
        return new Table(state.shapes);
    }

    @NotInlined
    public static Table sized(LuaState state, int items) {
        Table table = empty(state);
        table.reserveItems(Math.min(items, MOST_RESERVED));
        return table;
    }

    /** Takes over the slots, whose contents are already {@link MutableNumber#wrap wrapped}. */
    public static Table record(LuaValue[] slots, Shape shape, Meter meter) {
        meter.noteAllocation(Sizes.TABLE + (long) Sizes.ITEM * slots.length);
        return new Table(shape, slots);
    }

    /** A record whose site knows no shared shape for it. Takes over the array. */
    @NotInlined
    public static Table record(LuaValue[] values, Instruction instruction, LuaState state) {
        Shape shape = state.shapes.root;
        for (int i = 0; i < values.length && shape != null; i++) {
            shape = shape.with(instruction.keys[i], false);
        }
        if (shape != null) {
            for (int i = 0; i < values.length; i++) {
                values[i] = MutableNumber.wrap(values[i]);
            }
            return record(values, shape, state.meter);
        }
        Table table = empty(state);
        for (int i = 0; i < values.length; i++) {
            table.storeField(state.strings.shareLong(instruction.keys[i]), values[i]);
        }
        return table;
    }

    /** Takes over the array. The sizes are the instruction's d. */
    @NotInlined
    public static Table list(LuaValue[] items, LuaState state, int sizes) {
        chargeList(items.length, state.meter);
        Table table = Table.listOf(state.shapes, items);
        table.finishConstructor(sizes, items.length);
        return table;
    }

    /** Takes over an array with no number, boolean or nil in it. */
    public static Table listOfObjects(LuaValue[] items, LuaState state) {
        chargeList(items.length, state.meter);
        return Table.listOfObjects(state.shapes, items);
    }

    /** Takes over an array of {@link NanBoxing} numbers. */
    public static Table list(double[] items, LuaState state) {
        chargeList(items.length, state.meter);
        return Table.listOf(state.shapes, items);
    }

    private static void chargeList(int items, Meter meter) {
        meter.noteAllocation(Sizes.TABLE + (long) Sizes.ITEM * items);
        meter.noteWork(items);
    }

    /** A list whose last item is a multi-value. */
    @NotInlined
    public static Table openList(LuaValue[] items, LuaState state, int sizes) {
        state.meter.noteList(items[items.length - 1]);
        LuaValue[] spread = MultiValue.spreadLast(items);
        return list(spread == items ? items : spread.clone(), state, sizes);
    }
}
