package dev.mathsies.internal.value;

import dev.mathsies.internal.number.Power;
import dev.mathsies.internal.text.NumberText;
import dev.mathsies.math.DetMath;
import org.jspecify.annotations.Nullable;
import org.luaj.vm2.LuaError;
import org.luaj.vm2.LuaInteger;
import org.luaj.vm2.LuaNumber;
import org.luaj.vm2.LuaString;
import org.luaj.vm2.LuaValue;

/**
 * A Lua number. It is always a double, so that -0 survives, and so that HotSpot has only one class of box to remove.
 *
 * <p>The engine reads {@link #value} directly. The methods are for hosts and stock LuaJ, to which this class behaves as
 * {@code LuaInteger} and {@code LuaDouble} do. Arithmetic gives a {@code Num} whichever of the operands is one.
 */
public final class Num extends LuaNumber {
    private static final int LEAST_CACHED = -128;
    private static final Num[] CACHE = new Num[384];

    static {
        for (int i = 0; i < CACHE.length; i++) {
            CACHE[i] = new Num(i + LEAST_CACHED);
        }
    }

    public final double value;

    public Num(double value) {
        this.value = value;
    }

    /** Always allocates: HotSpot cannot remove a box that might have come from a cache. */
    public static Num of(double value) {
        return new Num(value);
    }

    public static Num of(int value) {
        int index = value - LEAST_CACHED;
        return index >= 0 && index < CACHE.length ? CACHE[index] : new Num(value);
    }

    @Override
    public boolean isint() {
        return value == (int) value;
    }

    @Override
    public boolean isinttype() {
        return isint();
    }

    @Override
    public boolean islong() {
        return value == (long) value;
    }

    @Override
    public boolean isvalidkey() {
        return !Double.isNaN(value);
    }

    @Override
    public byte tobyte() {
        return (byte) (long) value;
    }

    @Override
    public char tochar() {
        return (char) (long) value;
    }

    @Override
    public short toshort() {
        return (short) (long) value;
    }

    @Override
    public int toint() {
        return (int) (long) value;
    }

    @Override
    public long tolong() {
        return (long) value;
    }

    @Override
    public float tofloat() {
        return (float) value;
    }

    @Override
    public double todouble() {
        return value;
    }

    @Override
    public String tojstring() {
        return NumberText.format(value);
    }

    @Override
    public LuaValue tostring() {
        return strvalue();
    }

    @Override
    public LuaString strvalue() {
        return NumberText.toLua(value);
    }

    @Override
    public int checkint() {
        return toint();
    }

    @Override
    public int optint(int fallback) {
        return toint();
    }

    @Override
    public long checklong() {
        return tolong();
    }

    @Override
    public long optlong(long fallback) {
        return tolong();
    }

    @Override
    public double checkdouble() {
        return value;
    }

    @Override
    public double optdouble(double fallback) {
        return value;
    }

    @Override
    public LuaInteger checkinteger() {
        return LuaInteger.valueOf(toint());
    }

    @Override
    public LuaInteger optinteger(LuaInteger fallback) {
        return LuaInteger.valueOf(toint());
    }

    @Override
    public String checkjstring() {
        return tojstring();
    }

    @Override
    public String optjstring(String fallback) {
        return tojstring();
    }

    @Override
    public LuaString checkstring() {
        return strvalue();
    }

    @Override
    public LuaString optstring(LuaString fallback) {
        return strvalue();
    }

    /** The hash of the equal stock number, so that this finds its keys in a stock table. */
    @Override
    public int hashCode() {
        if (isint()) {
            return (int) value;
        }
        long bits = Double.doubleToLongBits(value + 1);
        return (int) (bits >> 32) + (int) bits;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other == this || (other instanceof LuaNumber number && number.todouble() == value);
    }

    @Override
    public LuaValue eq(LuaValue other) {
        return valueOf(raweq(other));
    }

    @Override
    public boolean eq_b(LuaValue other) {
        return raweq(other);
    }

    @Override
    public boolean raweq(LuaValue other) {
        return other.raweq(value);
    }

    @Override
    public boolean raweq(double other) {
        return value == other;
    }

    @Override
    public boolean raweq(int other) {
        return value == other;
    }

    @Override
    public LuaValue neg() {
        return of(-value);
    }

    @Override
    public LuaValue add(LuaValue right) {
        return right.isnumber() ? add(right.todouble()) : arithmt(ADD, right);
    }

    @Override
    public LuaValue add(double right) {
        return of(value + right);
    }

    @Override
    public LuaValue sub(LuaValue right) {
        return right.isnumber() ? sub(right.todouble()) : arithmt(SUB, right);
    }

    @Override
    public LuaValue sub(double right) {
        return of(value - right);
    }

    @Override
    public LuaValue sub(int right) {
        return sub((double) right);
    }

    @Override
    public LuaValue subFrom(double left) {
        return of(left - value);
    }

    @Override
    public LuaValue mul(LuaValue right) {
        return right.isnumber() ? mul(right.todouble()) : arithmt(MUL, right);
    }

    @Override
    public LuaValue mul(double right) {
        return of(value * right);
    }

    @Override
    public LuaValue div(LuaValue right) {
        return right.isnumber() ? div(right.todouble()) : arithmt(DIV, right);
    }

    @Override
    public LuaValue div(double right) {
        return of(value / right);
    }

    @Override
    public LuaValue div(int right) {
        return div((double) right);
    }

    @Override
    public LuaValue divInto(double left) {
        return of(left / value);
    }

    @Override
    public LuaValue mod(LuaValue right) {
        return right.isnumber() ? mod(right.todouble()) : arithmt(MOD, right);
    }

    @Override
    public LuaValue mod(double right) {
        return of(DetMath.mod(value, right));
    }

    @Override
    public LuaValue mod(int right) {
        return mod((double) right);
    }

    @Override
    public LuaValue modFrom(double left) {
        return of(DetMath.mod(left, value));
    }

    @Override
    public LuaValue pow(LuaValue right) {
        return right.isnumber() ? pow(right.todouble()) : arithmt(POW, right);
    }

    @Override
    public LuaValue pow(double right) {
        return of(Power.pow(value, right));
    }

    @Override
    public LuaValue pow(int right) {
        return pow((double) right);
    }

    @Override
    public LuaValue powWith(double left) {
        return of(Power.pow(left, value));
    }

    @Override
    public LuaValue lt(LuaValue right) {
        return valueOf(lt_b(right));
    }

    @Override
    public LuaValue lt(double right) {
        return valueOf(lt_b(right));
    }

    @Override
    public LuaValue lt(int right) {
        return valueOf(lt_b(right));
    }

    @Override
    public boolean lt_b(LuaValue right) {
        return right.gt_b(value);
    }

    @Override
    public boolean lt_b(double right) {
        return value < right;
    }

    @Override
    public boolean lt_b(int right) {
        return value < right;
    }

    @Override
    public LuaValue lteq(LuaValue right) {
        return valueOf(lteq_b(right));
    }

    @Override
    public LuaValue lteq(double right) {
        return valueOf(lteq_b(right));
    }

    @Override
    public LuaValue lteq(int right) {
        return valueOf(lteq_b(right));
    }

    @Override
    public boolean lteq_b(LuaValue right) {
        return right.gteq_b(value);
    }

    @Override
    public boolean lteq_b(double right) {
        return value <= right;
    }

    @Override
    public boolean lteq_b(int right) {
        return value <= right;
    }

    @Override
    public LuaValue gt(LuaValue right) {
        return valueOf(gt_b(right));
    }

    @Override
    public LuaValue gt(double right) {
        return valueOf(gt_b(right));
    }

    @Override
    public LuaValue gt(int right) {
        return valueOf(gt_b(right));
    }

    @Override
    public boolean gt_b(LuaValue right) {
        return right.lt_b(value);
    }

    @Override
    public boolean gt_b(double right) {
        return value > right;
    }

    @Override
    public boolean gt_b(int right) {
        return value > right;
    }

    @Override
    public LuaValue gteq(LuaValue right) {
        return valueOf(gteq_b(right));
    }

    @Override
    public LuaValue gteq(double right) {
        return valueOf(gteq_b(right));
    }

    @Override
    public LuaValue gteq(int right) {
        return valueOf(gteq_b(right));
    }

    @Override
    public boolean gteq_b(LuaValue right) {
        return right.lteq_b(value);
    }

    @Override
    public boolean gteq_b(double right) {
        return value >= right;
    }

    @Override
    public boolean gteq_b(int right) {
        return value >= right;
    }

    @Override
    public int strcmp(LuaString right) {
        throw new LuaError("attempt to compare number with string");
    }
}
