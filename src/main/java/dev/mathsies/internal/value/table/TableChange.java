package dev.mathsies.internal.value.table;

import dev.mathsies.internal.value.MutableNumber;
import dev.mathsies.internal.value.journal.Change;
import org.jspecify.annotations.Nullable;
import org.luaj.vm2.LuaTable;
import org.luaj.vm2.LuaValue;

/** A table's fields on the other side of an epoch and, if it was logged whole, what its arrays held. */
final class TableChange extends Change {
    private final Table table;
    private final @Nullable OldContents contents;

    private Shape shape;
    private LuaValue[] slots;
    private LuaValue[] references;
    private double[] numbers;
    private @Nullable LuaTable metatable;
    private @Nullable LuaJitLayout layout;
    private @Nullable Runnable privateShape;
    private int length;
    private int holes;
    private int stamp;

    TableChange(Table table, boolean whole) {
        super(table.stamp & ~WriteBarrier.MARKED);
        this.table = table;
        contents = whole ? new OldContents(table) : null;
        shape = table.shape;
        slots = table.slots;
        references = table.references();
        numbers = table.numbers;
        metatable = table.metatable;
        LuaJitLayout present = table.layout();
        layout = present == null ? null : present.copy();
        privateShape = shape.shared ? null : shape.checkpoint(whole);
        length = table.length;
        holes = table.holes;
        stamp = table.stamp;
    }

    @Override
    protected void swap() {
        if (contents != null) {
            contents.swap();
            swapStamp();
        }
        if (privateShape != null || !table.shape.shared) {
            swapPrivateShape();
        }
        // The table is likely to be old, and then storing a reference is far dearer than comparing it.
        if (shape != table.shape || slots != table.slots || metatable != table.metatable) {
            swapSlotPart();
        }
        if (references != table.references() || numbers != table.numbers || layout != table.layout()) {
            swapArrays();
        }
        int presentLength = table.length;
        int presentHoles = table.holes;
        table.length = length;
        table.holes = holes;
        length = presentLength;
        holes = presentHoles;
        if (contents != null && table.isLarge()) {
            // The log may have dropped changes to pages that this one covers, and their stamps with them.
            table.shape.journal.forgetPages(table);
        }
    }

    private void swapStamp() {
        int present = table.stamp;
        table.stamp = (stamp & ~WriteBarrier.MARKED) | (present & WriteBarrier.MARKED);
        stamp = present;
    }

    private void swapPrivateShape() {
        Runnable present = table.shape.shared ? null : table.shape.checkpoint(contents != null);
        if (privateShape != null) {
            privateShape.run();
        }
        privateShape = present;
    }

    private void swapSlotPart() {
        Shape presentShape = table.shape;
        LuaValue[] presentSlots = table.slots;
        LuaTable presentMetatable = table.metatable;
        table.shape = shape;
        table.slots = slots;
        table.metatable = metatable;
        shape = presentShape;
        slots = presentSlots;
        metatable = presentMetatable;
    }

    private void swapArrays() {
        LuaValue[] presentReferences = table.references();
        double[] presentNumbers = table.numbers;
        LuaJitLayout presentLayout = table.layout();
        table.setArrays(references, numbers);
        table.setLayout(layout);
        references = presentReferences;
        numbers = presentNumbers;
        layout = presentLayout;
    }

    /** What the arrays held that the table had when it was logged. Any that it gets later are new, and need no log. */
    private static final class OldContents {
        private final LuaValue[] slots;
        private final LuaValue[] otherSlots;
        private double @Nullable [] otherSlotNumbers;
        private final LuaValue[] references;
        private final LuaValue[] otherReferences;
        private final double[] numbers;
        private final double[] otherNumbers;

        OldContents(Table table) {
            slots = table.slots;
            otherSlots = slots.length == 0 ? slots : slots.clone();
            otherSlotNumbers = numbersIn(slots);
            references = table.references();
            otherReferences = references.length == 0 ? references : references.clone();
            numbers = table.numbers;
            otherNumbers = numbers.length == 0 ? numbers : numbers.clone();
        }

        private static double @Nullable [] numbersIn(LuaValue[] slots) {
            double[] values = null;
            for (int slot = 0; slot < slots.length; slot++) {
                if (slots[slot] instanceof MutableNumber number) {
                    values = values == null ? new double[slots.length] : values;
                    values[slot] = number.value;
                }
            }
            return values;
        }

        void swap() {
            double[] values = otherSlotNumbers;
            otherSlotNumbers = numbersIn(slots);
            for (int slot = 0; values != null && slot < slots.length; slot++) {
                if (otherSlots[slot] instanceof MutableNumber number) {
                    number.reset(values[slot]);
                }
            }
            exchange(slots, otherSlots);
            exchange(references, otherReferences);
            for (int at = 0; at < numbers.length; at++) {
                double present = numbers[at];
                numbers[at] = otherNumbers[at];
                otherNumbers[at] = present;
            }
        }

        private static void exchange(LuaValue[] live, LuaValue[] other) {
            for (int at = 0; at < live.length; at++) {
                LuaValue present = live[at];
                if (present != other[at]) {
                    live[at] = other[at];
                    other[at] = present;
                }
            }
        }
    }
}
