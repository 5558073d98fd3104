package dev.mathsies.internal.userdata;

import dev.mathsies.internal.value.Num;
import dev.mathsies.internal.value.journal.Journal;
import dev.mathsies.internal.value.table.Table;
import org.jspecify.annotations.Nullable;
import org.luaj.vm2.LuaError;
import org.luaj.vm2.LuaUserdata;
import org.luaj.vm2.LuaValue;

/**
 * A vector, quaternion or matrix in Lua: a mutable reference, so raw equality and table keys go by identity.
 *
 * <p>Fields are inline and {@code m_instance} is null, which saves an object per vector. Where LuaJ asks for the
 * wrapped object, as when it calls a Java method, it gets a copy from {@code dev.mathsies.math}.
 */
public abstract sealed class MathValue extends LuaUserdata permits LuaVec2, LuaVec3, LuaQuat, LuaMat4 {
    /** The bit of {@link #stamp} that says that it was logged in that epoch, and not made. */
    private static final int LOGGED = 1;

    /** The epoch in which it was made or last logged. In a vector the field takes room that would be padding. */
    public int stamp;

    MathValue(LuaValue metatable) {
        super(null, metatable);
    }

    public abstract MathType mathType();

    /** The field at an index below {@link MathType#fieldCount}. */
    public abstract double field(int index);

    public abstract void setField(int index, double value);

    /** The write barrier, which comes before a field or the metatable is set. */
    public final void beforeChange(Journal journal) {
        if (stamp < journal.epoch) {
            journal.add(new MathChange(this));
            stamp = journal.epoch | LOGGED;
        }
    }

    /** The write barrier for storing this in a slot, as in {@code body.at = body.at + step}. */
    public final void beforeStoreIn(Table table, int slot, Journal journal) {
        if (stamp == journal.epoch
                && table.slots[slot] instanceof MathValue old
                && old.m_metatable == m_metatable
                && (old.stamp & LOGGED) == 0) {
            table.beforeSlotHolding(slot, old.stamp);
        } else {
            table.beforeSlot(slot);
        }
    }

    /** A copy, as a {@code Vec2}, {@code Vec3}, {@code Quat} or {@code Mat4}. */
    @Override
    public abstract Object userdata();

    /** What an error message calls a value's type. */
    public static String describe(LuaValue value) {
        return value instanceof MathValue math ? math.mathType().luaName() : value.typename();
    }

    /** Lua's {@code ==}. As with LuaJIT's cdata, a value that holds NaN does not even equal itself. */
    @Override
    public final boolean eq_b(LuaValue other) {
        if (!(other instanceof MathValue that) || that.mathType() != mathType()) {
            return false;
        }
        for (int i = mathType().fieldCount() - 1; i >= 0; i--) {
            if (field(i) != that.field(i)) {
                return false;
            }
        }
        return true;
    }

    @Override
    public final boolean raweq(LuaValue other) {
        return equals(other);
    }

    @Override
    public final boolean raweq(LuaUserdata other) {
        return equals(other);
    }

    @Override
    public final boolean equals(@Nullable Object other) {
        return this == other;
    }

    @Override
    public final int hashCode() {
        return System.identityHashCode(this);
    }

    @Override
    public final String tojstring() {
        return userdata().toString();
    }

    @Override
    public final Object touserdata() {
        return userdata();
    }

    @Override
    public final Object checkuserdata() {
        return userdata();
    }

    @Override
    public final Object optuserdata(@Nullable Object fallback) {
        return userdata();
    }

    @Override
    @SuppressWarnings("rawtypes") // LuaJ's signature, as are the next three.
    public final boolean isuserdata(Class type) {
        return type.isInstance(userdata());
    }

    @Override
    @SuppressWarnings("rawtypes")
    public final @Nullable Object touserdata(Class type) {
        return isuserdata(type) ? userdata() : null;
    }

    @Override
    @SuppressWarnings("rawtypes")
    public final Object checkuserdata(Class type) {
        if (!isuserdata(type)) {
            throw new LuaError(type.getName() + " expected, got " + describe(this));
        }
        return userdata();
    }

    @Override
    @SuppressWarnings("rawtypes")
    public final Object optuserdata(Class type, @Nullable Object fallback) {
        return checkuserdata(type);
    }

    // LuaJ's own forms of the following refuse to look for a metamethod, or drop the sign of a zero on the way.

    /** LuaJ calls this for {@code number + this}, and hosts for {@code this + number}. */
    @Override
    public final LuaValue add(double number) {
        return Num.of(number).add(this);
    }

    /** LuaJ calls this for {@code number * this}, which a quaternion must refuse. */
    @Override
    public final LuaValue mul(double number) {
        return Num.of(number).mul(this);
    }

    @Override
    public final LuaValue sub(double right) {
        return sub(Num.of(right));
    }

    @Override
    public final LuaValue sub(int right) {
        return sub(Num.of(right));
    }

    @Override
    public final LuaValue div(double right) {
        return div(Num.of(right));
    }

    @Override
    public final LuaValue div(int right) {
        return div(Num.of(right));
    }

    @Override
    public final LuaValue mod(double right) {
        return mod(Num.of(right));
    }

    @Override
    public final LuaValue mod(int right) {
        return mod(Num.of(right));
    }
}
