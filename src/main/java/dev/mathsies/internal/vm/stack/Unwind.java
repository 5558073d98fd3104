package dev.mathsies.internal.vm.stack;

import dev.mathsies.internal.value.Failure;
import dev.mathsies.internal.value.InternalValue;
import dev.mathsies.internal.vm.error.ScriptError;
import org.jspecify.annotations.Nullable;
import org.luaj.vm2.LuaValue;

/**
 * Returned in place of a result, to get the Java stack out of the way. Each function that gets one adds its frame and
 * returns it in turn, until a {@link Trampoline} has them all on the heap and acts on the reason. This costs compiled
 * code one branch that it never takes, where an exception would cost microseconds.
 */
public final class Unwind extends InternalValue {
    public enum Reason {
        /** The Java stack is deep: go on from a shallower place. */
        ROOM,
        /** The top frame must see all the others, those of waiting coroutines too. */
        INSPECT,
        COLLECT,
        YIELD,
        ERROR
    }

    final Reason reason;

    /** What the top frame is then given, or what is yielded. */
    final LuaValue value;

    final @Nullable Throwable error;

    @Nullable
    Frame top;

    @Nullable
    Frame bottom;

    /** The coroutines whose frames it carries whole, linked by {@link Coroutine#resumer}. */
    @Nullable
    Coroutine innermost;

    @Nullable
    Coroutine outermost;

    public Unwind(Reason reason, LuaValue value, @Nullable Throwable error) {
        this.reason = reason;
        this.value = value;
        this.error = error;
    }

    public static Unwind raising(Throwable error) {
        Unwind unwind = new Unwind(Reason.ERROR, NIL, error);
        if (error instanceof ScriptError passing && passing.frames != null) {
            unwind.top = passing.frames.top;
            unwind.bottom = passing.frames.bottom;
            passing.frames = null;
        }
        return unwind;
    }

    public static Unwind raising(String message) {
        return raising(new Failure(message));
    }

    /** What a Java function returns to suspend its coroutine. The call then gives what the next resume passes. */
    public static Unwind yielding(LuaValue multiValue) {
        return new Unwind(Reason.YIELD, multiValue, null);
    }

    /** Collects garbage, and then goes on with a result. */
    public static LuaValue collect(LuaValue result) {
        return result instanceof Unwind ? result : new Unwind(Reason.COLLECT, result, null);
    }

    /** Stops the compiled code that is running, and then goes on with a result. */
    public static LuaValue leaveCode(LuaValue result) {
        return result instanceof Unwind ? result : new Unwind(Reason.INSPECT, result, null);
    }

    /** Adds the frame of the function that called those so far. */
    public Unwind push(Frame frame) {
        return push(frame, frame);
    }

    Unwind push(Frame first, Frame last) {
        if (bottom == null) {
            top = first;
        } else {
            bottom.parent = first;
        }
        bottom = last;
        return this;
    }

    /** Puts its frames on top of some others, and gives the topmost of all. */
    @Nullable
    Frame above(@Nullable Frame others) {
        if (bottom == null) {
            return others;
        }
        bottom.parent = others;
        return top;
    }

    boolean isPlainYield() {
        return reason == Reason.YIELD && outermost == null;
    }

    /** Adds the running coroutines, from the innermost on, whose frames have just been added. */
    void carry(Coroutine first, Coroutine last) {
        if (outermost == null) {
            innermost = first;
        } else {
            outermost.resumer = first;
        }
        outermost = last;
    }
}
