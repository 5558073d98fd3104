package dev.mathsies.internal.jit;

import dev.mathsies.internal.NotInlined;
import dev.mathsies.internal.text.Bytes;
import dev.mathsies.internal.userdata.LuaMat4;
import dev.mathsies.internal.userdata.LuaQuat;
import dev.mathsies.internal.userdata.LuaVec2;
import dev.mathsies.internal.userdata.LuaVec3;
import dev.mathsies.internal.value.MultiValue;
import dev.mathsies.internal.value.MutableNumber;
import dev.mathsies.internal.value.Num;
import dev.mathsies.internal.vm.Cdata;
import dev.mathsies.internal.vm.ops.Loops;
import dev.mathsies.internal.vm.ops.Ops;
import dev.mathsies.internal.vm.stack.Depth;
import dev.mathsies.internal.vm.stack.Unwind;
import dev.mathsies.math.Mat4;
import dev.mathsies.math.Quat;
import dev.mathsies.math.Vec2;
import dev.mathsies.math.Vec3;
import java.lang.invoke.MethodHandles;
import org.jspecify.annotations.Nullable;
import org.luaj.vm2.LuaBoolean;
import org.luaj.vm2.LuaString;
import org.luaj.vm2.LuaValue;

/**
 * Small pieces that compiled code calls, where bytecode for them would be long. HotSpot inlines them, and none uses the
 * meter.
 */
public final class RuntimeSupport {
    private RuntimeSupport() {}

    public static Object[] classData(MethodHandles.Lookup lookup) throws IllegalAccessException {
        return MethodHandles.classData(lookup, "_", Object[].class);
    }

    public static boolean hasRoom(int depth, int limit, int mostLevels) {
        return depth < limit && Depth.hasRoom(depth, mostLevels);
    }

    public static LuaValue argument(LuaValue[] args, int index) {
        return index < args.length ? args[index] : LuaValue.NIL;
    }

    public static boolean is(LuaValue value, double constant) {
        return value instanceof Num number && number.value == constant;
    }

    /** The constant's hash is given too, since HotSpot would load it each time. */
    public static boolean is(LuaValue value, LuaString constant, int hash) {
        return value == constant
                || (value instanceof LuaString string
                        && string.hashCode() == hash
                        && Bytes.sameBytes(string, constant));
    }

    /** Gives the state's {@link MutableNumber}, holding a number that a function returns. */
    public static MutableNumber returning(double number, MutableNumber holder) {
        holder.value = number;
        return holder;
    }

    public static LuaBoolean valueOf(boolean value) {
        return value ? LuaValue.TRUE : LuaValue.FALSE;
    }

    public static LuaBoolean not(LuaValue value) {
        return valueOf(!Ops.isTrue(value));
    }

    public static boolean sumIsInt(int a, int b) {
        return (long) a + b == a + b;
    }

    public static boolean differenceIsInt(int a, int b) {
        return (long) a - b == a - b;
    }

    /** A zero times a negative number is -0. */
    public static boolean productIsInt(int a, int b) {
        int product = a * b;
        return (long) a * b == product && (product != 0 || (a | b) >= 0);
    }

    @SuppressWarnings("unused") // The signature is that of the other three.
    public static boolean remainderIsInt(int a, int b) {
        return b != 0;
    }

    public static int remainder(int a, int b) {
        return Math.floorMod(a, b);
    }

    public static boolean hasNextIteration(int index, int limit, int step) {
        long next = (long) index + step;
        return step >= 0 ? next <= limit : next >= limit;
    }

    public static boolean hasNextIteration(double index, double limit, double step) {
        return Loops.continues(index + step, limit, step);
    }

    public static LuaVec2 wrap(Vec2 value, LuaValue metatable) {
        return new LuaVec2(metatable, value.x, value.y);
    }

    public static LuaVec3 wrap(Vec3 value, LuaValue metatable) {
        return new LuaVec3(metatable, value.x, value.y, value.z);
    }

    public static LuaQuat wrap(Quat value, LuaValue metatable) {
        return new LuaQuat(metatable, value.x, value.y, value.z, value.w);
    }

    public static LuaMat4 wrap(Mat4 value, LuaValue metatable) {
        return new LuaMat4(metatable, value);
    }

    /** Saves a register of code that has no frame. The highest comes first, and makes the array. */
    @NotInlined
    public static LuaValue[] keep(LuaValue @Nullable [] saved, LuaValue value, int register) {
        LuaValue[] registers = saved == null ? new LuaValue[register + 1] : saved;
        registers[register] = value;
        return registers;
    }

    @NotInlined
    public static LuaValue[] keep(LuaValue @Nullable [] saved, double value, int register) {
        return keep(saved, new Num(value), register);
    }

    // These tests usually fail, on values of any class. Written in place, each would make HotSpot speculate on the one
    // class that it has seen there so far, and compile the whole method again for the next.

    public static boolean isUnwind(LuaValue value) {
        return value.getClass() == Unwind.class;
    }

    public static boolean isMultiValue(LuaValue value) {
        return value.getClass() == MultiValue.class;
    }

    public static boolean isMutableNumber(LuaValue value) {
        return value.getClass() == MutableNumber.class;
    }

    public static boolean isCdata(LuaValue value) {
        return value instanceof Cdata;
    }
}
