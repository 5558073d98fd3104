package dev.mathsies.internal.vm;

import dev.mathsies.internal.value.InternalValue;
import dev.mathsies.internal.value.Num;
import dev.mathsies.internal.value.journal.Change;
import dev.mathsies.internal.value.journal.Journal;
import org.jspecify.annotations.Nullable;
import org.luaj.vm2.LuaValue;

/** A captured variable. A number is kept unboxed. */
public final class Upvalue extends InternalValue {
    /** Null when the content is {@link #number}. */
    public @Nullable LuaValue reference;

    public double number;
    /** The epoch in which it was made or last logged. */
    private int stamp;

    /** Whether the collector's current walk has reached it. */
    public boolean marked;

    /** Whether compiled code may have taken the value that was {@link #assigned} for a constant. */
    public boolean assumed;

    /** Whether the interpreter has seen the function that declared it assign to it. */
    public boolean assigned;

    public Upvalue(LuaValue content) {
        set(content);
    }

    public Upvalue(double content) {
        number = content;
    }

    public LuaValue get() {
        LuaValue content = reference;
        return content != null ? content : new Num(number);
    }

    public void set(LuaValue content) {
        if (content instanceof Num value) {
            set(value.value);
        } else {
            reference = content;
        }
    }

    public void set(double content) {
        number = content;
        reference = null;
    }

    /** Stamps a new upvalue, which then needs no logging in this epoch. */
    public Upvalue madeIn(Journal journal) {
        stamp = journal.epoch;
        return this;
    }

    /** The write barrier, which must come before {@code set}. */
    public Upvalue beforeChange(LuaState state) {
        if (stamp < state.journal.epoch) {
            state.journal.add(new UpvalueChange(this, state));
            stamp = state.journal.epoch;
        }
        return this;
    }

    private static final class UpvalueChange extends Change {
        private final Upvalue upvalue;
        private final LuaState state;
        private @Nullable LuaValue reference;
        private double number;
        private int stamp;
        private boolean assigned;

        UpvalueChange(Upvalue upvalue, LuaState state) {
            super(upvalue.stamp);
            this.upvalue = upvalue;
            this.state = state;
            copyFields();
        }

        private void copyFields() {
            reference = upvalue.reference;
            number = upvalue.number;
            stamp = upvalue.stamp;
            assigned = upvalue.assigned;
        }

        @Override
        protected void swap() {
            LuaValue otherReference = reference;
            double otherNumber = number;
            int otherStamp = stamp;
            boolean otherAssigned = assigned;
            copyFields();
            upvalue.reference = otherReference;
            upvalue.number = otherNumber;
            upvalue.stamp = otherStamp;
            upvalue.assigned = otherAssigned;
            if (upvalue.assumed && assigned != otherAssigned) {
                upvalue.assumed = false;
                state.tiering.flush();
            }
        }
    }
}
