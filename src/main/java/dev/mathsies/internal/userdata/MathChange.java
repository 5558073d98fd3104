package dev.mathsies.internal.userdata;

import dev.mathsies.internal.value.journal.Change;
import org.luaj.vm2.LuaValue;

/** A maths value's fields on the other side of an epoch. */
final class MathChange extends Change {
    private final MathValue value;
    private final double[] fields;
    private LuaValue metatable;
    private int stamp;

    MathChange(MathValue value) {
        super(value.stamp);
        this.value = value;
        fields = new double[value.mathType().fieldCount()];
        for (int index = 0; index < fields.length; index++) {
            fields[index] = value.field(index);
        }
        metatable = value.m_metatable;
        stamp = value.stamp;
    }

    @Override
    protected void swap() {
        for (int index = 0; index < fields.length; index++) {
            double present = value.field(index);
            value.setField(index, fields[index]);
            fields[index] = present;
        }
        int presentStamp = value.stamp;
        value.stamp = stamp;
        stamp = presentStamp;
        LuaValue presentMetatable = value.m_metatable;
        if (presentMetatable != metatable) {
            value.m_metatable = metatable;
            metatable = presentMetatable;
        }
    }
}
