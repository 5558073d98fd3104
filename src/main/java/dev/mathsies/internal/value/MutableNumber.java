package dev.mathsies.internal.value;

import dev.mathsies.internal.value.journal.Change;
import dev.mathsies.internal.value.journal.Journal;
import org.jspecify.annotations.Nullable;
import org.luaj.vm2.LuaValue;

/**
 * A number in a table's slot. The slot owns it and updates it in place, so {@code body.x = body.x + 1} neither
 * allocates nor pays the collector's write barrier.
 */
public final class MutableNumber extends InternalValue {
    public double value;

    /** The epoch in which it was last logged. The field takes room that would be padding. */
    private int stamp;

    public MutableNumber(double value) {
        this.value = value;
    }

    /** The value that a slot's content stands for. */
    public static LuaValue unwrap(LuaValue content) {
        return content instanceof MutableNumber cell ? new Num(cell.value) : content;
    }

    /** What a new slot holds for a value: null for nil. */
    public static @Nullable LuaValue wrap(LuaValue value) {
        if (value instanceof Num number) {
            return new MutableNumber(number.value);
        }
        return value == NIL ? null : value;
    }

    /** The write barrier, for a number whose table has an older stamp than the epoch. */
    public void beforeChange(Journal journal, int tableStamp) {
        if (stamp < journal.epoch) {
            journal.add(new NumberChange(this, Math.max(stamp, tableStamp)));
            stamp = journal.epoch;
        }
    }

    /** Takes a value from the log of its whole table. */
    public void reset(double logged) {
        value = logged;
        stamp = 0;
    }

    private static final class NumberChange extends Change {
        private final MutableNumber number;
        private double value;
        private int stamp;

        NumberChange(MutableNumber number, int since) {
            super(since);
            this.number = number;
            value = number.value;
            stamp = number.stamp;
        }

        @Override
        protected void swap() {
            double presentValue = number.value;
            int presentStamp = number.stamp;
            number.value = value;
            number.stamp = stamp;
            value = presentValue;
            stamp = presentStamp;
        }
    }
}
