package dev.mathsies.internal.vm.tiering;

import dev.mathsies.internal.vm.Closure;
import dev.mathsies.internal.vm.LuaState;
import dev.mathsies.internal.vm.interpreter.Interpreter;
import dev.mathsies.internal.vm.stack.LuaFrame;
import dev.mathsies.internal.vm.stack.Unwind;
import org.jspecify.annotations.Nullable;
import org.luaj.vm2.LuaValue;

/**
 * How a function runs: interpreted, or as a class that the compiler made. Every method gives a multi-value, an
 * {@link Unwind} or {@link LuaState#returnedNumber}, which must be read at once; none throws. Arguments go in an array
 * only when there are many, or an unknown number.
 */
public abstract class Code {
    public static final int MOST_DIRECT_ARGUMENTS = 4;

    protected Code() {}

    /** The array is not written. */
    public LuaValue call(Closure closure, LuaValue[] args, int depth) {
        return Interpreter.call(closure, args, depth);
    }

    public LuaValue call(Closure closure, int depth) {
        return call(closure, NO_ARGS, depth);
    }

    public LuaValue call(Closure closure, LuaValue a, int depth) {
        return call(closure, new LuaValue[] {a}, depth);
    }

    public LuaValue call(Closure closure, LuaValue a, LuaValue b, int depth) {
        return call(closure, new LuaValue[] {a, b}, depth);
    }

    public LuaValue call(Closure closure, LuaValue a, LuaValue b, LuaValue c, int depth) {
        return call(closure, new LuaValue[] {a, b, c}, depth);
    }

    public LuaValue call(Closure closure, LuaValue a, LuaValue b, LuaValue c, LuaValue d, int depth) {
        return call(closure, new LuaValue[] {a, b, c, d}, depth);
    }

    /**
     * Goes on from the middle of a call. It may also give the frame, for the interpreter to go on with, or null, having
     * done nothing, if the registers are not of the types that the code was made for.
     */
    public @Nullable LuaValue enter(Closure closure, LuaFrame frame, int depth) {
        return null;
    }

    // HotSpot binds a call to the classes that it has met at that place, and compiles the caller again when the callee
    // gets new code. Callers that expect that use these, where it has met many.

    public static LuaValue dispatch(Closure closure, LuaValue[] args, int depth) {
        return closure.info.code.call(closure, args, depth);
    }

    public static LuaValue dispatch(Closure closure, int depth) {
        return closure.info.code.call(closure, depth);
    }

    public static LuaValue dispatch(Closure closure, LuaValue a, int depth) {
        return closure.info.code.call(closure, a, depth);
    }

    public static LuaValue dispatch(Closure closure, LuaValue a, LuaValue b, int depth) {
        return closure.info.code.call(closure, a, b, depth);
    }

    public static LuaValue dispatch(Closure closure, LuaValue a, LuaValue b, LuaValue c, int depth) {
        return closure.info.code.call(closure, a, b, c, depth);
    }

    public static LuaValue dispatch(Closure closure, LuaValue a, LuaValue b, LuaValue c, LuaValue d, int depth) {
        return closure.info.code.call(closure, a, b, c, d, depth);
    }

    private static final LuaValue[] NO_ARGS = {};

    public static final Code INTERPRETED = new Code() {};
}
