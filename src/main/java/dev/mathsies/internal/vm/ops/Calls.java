package dev.mathsies.internal.vm.ops;

import dev.mathsies.internal.NotInlined;
import dev.mathsies.internal.userdata.MathFunction;
import dev.mathsies.internal.value.MultiValue;
import dev.mathsies.internal.value.MutableNumber;
import dev.mathsies.internal.value.table.GlobalsView;
import dev.mathsies.internal.vm.Activity;
import dev.mathsies.internal.vm.Builtin;
import dev.mathsies.internal.vm.Cdata;
import dev.mathsies.internal.vm.Closure;
import dev.mathsies.internal.vm.LuaState;
import dev.mathsies.internal.vm.error.OperandError;
import dev.mathsies.internal.vm.stack.Coroutine;
import dev.mathsies.internal.vm.stack.Depth;
import dev.mathsies.internal.vm.stack.JavaFrame;
import dev.mathsies.internal.vm.stack.Unwind;
import dev.mathsies.internal.vm.tiering.Code;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.luaj.vm2.LuaError;
import org.luaj.vm2.LuaFunction;
import org.luaj.vm2.LuaThread;
import org.luaj.vm2.LuaValue;
import org.luaj.vm2.Varargs;

/**
 * Calls of any value, for both tiers. Each takes the callee's {@link Depth}, and gives a multi-value or an
 * {@link Unwind}.
 */
public final class Calls {
    /** The levels that the Java frames between a call and a metamethod, or what {@code pcall} calls, count for. */
    public static final int DISPATCH_LEVELS = 4;

    private Calls() {}

    @NotInlined
    public static LuaValue call(LuaState state, LuaValue function, LuaValue[] args, int depth) {
        if (function instanceof Closure closure && closure.info.state == state) {
            return MutableNumber.unwrap(closure.info.code.call(closure, args, depth));
        }
        if (!(function instanceof LuaFunction)) {
            return callObject(state, function, args, depth);
        }
        return state.debug.isHooked()
                ? Objects.requireNonNull(state.debug.hooks()).callJava(function, args, depth)
                : callJava(state, function, args, depth);
    }

    /** Calls any function but one of this state's closures, and tells no hook. */
    public static LuaValue callJava(LuaState state, LuaValue function, LuaValue[] args, int depth) {
        return function instanceof Builtin builtin && builtin.state == state
                ? builtin.enter(args, depth)
                : callHost(state, function, args, depth);
    }

    public static LuaValue call(LuaState state, LuaValue function, int depth) {
        return function instanceof Closure closure && closure.info.state == state
                ? MutableNumber.unwrap(closure.info.code.call(closure, depth))
                : call(state, function, LuaValue.NOVALS, depth);
    }

    public static LuaValue call(LuaState state, LuaValue function, LuaValue a, int depth) {
        return function instanceof Closure closure && closure.info.state == state
                ? MutableNumber.unwrap(closure.info.code.call(closure, a, depth))
                : call(state, function, new LuaValue[] {a}, depth);
    }

    public static LuaValue call(LuaState state, LuaValue function, LuaValue a, LuaValue b, int depth) {
        return function instanceof Closure closure && closure.info.state == state
                ? MutableNumber.unwrap(closure.info.code.call(closure, a, b, depth))
                : call(state, function, new LuaValue[] {a, b}, depth);
    }

    public static LuaValue call(LuaState state, LuaValue function, LuaValue a, LuaValue b, LuaValue c, int depth) {
        return function instanceof Closure closure && closure.info.state == state
                ? MutableNumber.unwrap(closure.info.code.call(closure, a, b, c, depth))
                : call(state, function, new LuaValue[] {a, b, c}, depth);
    }

    public static LuaValue call(
            LuaState state, LuaValue function, LuaValue a, LuaValue b, LuaValue c, LuaValue d, int depth) {
        return function instanceof Closure closure && closure.info.state == state
                ? MutableNumber.unwrap(closure.info.code.call(closure, a, b, c, d, depth))
                : call(state, function, new LuaValue[] {a, b, c, d}, depth);
    }

    /** Calls with so many items from an index on, which saves copying a few. */
    @NotInlined
    public static LuaValue call(LuaState state, LuaValue function, LuaValue[] items, int from, int count, int depth) {
        if (!(function instanceof Closure closure && closure.info.state == state)) {
            return call(state, function, MultiValue.copy(items, from, count), depth);
        }
        Code code = closure.info.code;
        return MutableNumber.unwrap(
                switch (count) {
                    case 0 -> code.call(closure, depth);
                    case 1 -> code.call(closure, items[from], depth);
                    case 2 -> code.call(closure, items[from], items[from + 1], depth);
                    case 3 -> code.call(closure, items[from], items[from + 1], items[from + 2], depth);
                    default -> code.call(closure, MultiValue.copy(items, from, count), depth);
                });
    }

    /** The depth for a metamethod, which counts the Java frames that it took to find it. */
    static int dispatched(LuaState state, int depth) {
        return state.shadowStack.enterHidden(depth, DISPATCH_LEVELS);
    }

    @NotInlined
    static LuaValue metamethod(LuaState state, LuaValue handler, LuaValue a, LuaValue b, int depth) {
        if (!(handler instanceof LuaFunction) && !(callHandler(state, handler) instanceof LuaFunction)) {
            return Unwind.raising(new OperandError("call", handler, OperandError.UNNAMED));
        }
        return MultiValue.first(call(state, handler, a, b, dispatched(state, depth)));
    }

    /**
     * Whether a tail call of a value drops the caller's frame. It is kept for a host's function and for Mathsies, so
     * that their errors point at the line. Lua 5.2 keeps it for every function that is not written in Lua.
     */
    public static boolean replacesCaller(LuaState state, LuaValue function) {
        LuaValue called = function instanceof LuaFunction ? function : callHandler(state, function);
        return called instanceof Closure || (called instanceof Builtin builtin && !builtin.isHosts() && !state.lua52);
    }

    private static LuaValue callHandler(LuaState state, LuaValue object) {
        return object instanceof Cdata data ? data.callHandler() : state.metatables.metamethod(object, LuaValue.CALL);
    }

    /** Calls a function that is not this state's own. */
    @NotInlined
    public static LuaValue callHost(LuaState state, LuaValue function, LuaValue[] args, int depth) {
        if (state.execution.isOnSpareStack() && !(function instanceof MathFunction)) {
            return state.execution.onHostThread(() -> callHost(state, function, args, depth));
        }
        state.execution.depth = depth;
        state.execution.activity = Activity.LIBRARY;
        try {
            int invalidations = state.debug.invalidations();
            LuaValue result = fromHost(
                    function instanceof MathFunction
                            ? function.invoke(LuaValue.varargsOf(args))
                            : invokeAsInLuaJ(state, function, args));
            return state.debug.invalidations() == invalidations ? result : Unwind.leaveCode(result);
        } catch (Throwable thrown) {
            // Kotlin and Groovy throw checked exceptions without declaring them.
            return JavaFrame.failed(function, thrown, depth);
        } finally {
            state.execution.activity = Activity.LUA;
        }
    }

    private static Varargs invokeAsInLuaJ(LuaState state, LuaValue function, LuaValue[] args) {
        LuaValue[] given = new LuaValue[args.length];
        for (int i = 0; i < args.length; i++) {
            given[i] = state.giveToHost(args[i]);
        }
        GlobalsView globals = state.shapes.globalsView;
        Coroutine coroutine = state.execution.runningCoroutine();
        if (globals == null || coroutine == null) {
            return HostOverrides.call(function, LuaValue.varargsOf(given));
        }
        LuaThread outer = globals.running;
        globals.running = coroutine;
        try {
            return HostOverrides.call(function, LuaValue.varargsOf(given));
        } finally {
            globals.running = outer;
        }
    }

    private static LuaValue fromHost(@Nullable Varargs results) {
        if (results instanceof LuaValue value) {
            return value == LuaValue.NONE ? MultiValue.EMPTY : MultiValue.canonical(value);
        }
        return results == null ? MultiValue.EMPTY : MultiValue.of(MultiValue.fromHost(results.eval()));
    }

    @NotInlined
    private static LuaValue callObject(LuaState state, LuaValue object, LuaValue[] args, int depth) {
        LuaValue handler = callHandler(state, object);
        if (handler instanceof LuaFunction) {
            return call(state, handler, MultiValue.prepend(object, args), dispatched(state, depth));
        }
        if (!(object instanceof Cdata data)) {
            return Unwind.raising(new OperandError("call", object, 0));
        }
        state.execution.depth = depth;
        try {
            LuaValue made = data.construct(args);
            return state.meter.urgent ? Unwind.collect(made) : made;
        } catch (LuaError | OutOfMemoryError thrown) {
            return JavaFrame.failed(data, thrown, depth);
        }
    }
}
