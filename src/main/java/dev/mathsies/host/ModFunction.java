package dev.mathsies.host;

import dev.mathsies.internal.NotInlined;
import dev.mathsies.internal.border.Callback;
import dev.mathsies.internal.border.JavaNumbers;
import dev.mathsies.internal.border.ToLua;
import dev.mathsies.internal.value.Failure;
import dev.mathsies.internal.value.MultiValue;
import dev.mathsies.internal.value.Num;
import dev.mathsies.internal.vm.Closure;
import dev.mathsies.internal.vm.LuaState;
import dev.mathsies.internal.vm.error.ScriptError;
import dev.mathsies.math.Vec3;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.luaj.vm2.LuaError;
import org.luaj.vm2.LuaValue;
import org.luaj.vm2.Varargs;

/**
 * A handle for calling a mod's function. Arguments are converted as by {@link Mod#toLua}; each call has a fresh step
 * budget, and throws {@link ModError} if it fails. Keep the handle: that saves looking the function up for each call.
 *
 * <p>A handle that was asked for by name finds the new function after a reload. Any other goes with the old code,
 * and throws.
 */
public final class ModFunction {
    private final Mod mod;
    private final @Nullable String name;
    private Instance instance;
    private LuaValue function;
    private int generation;

    ModFunction(Instance instance, LuaValue function, @Nullable String name) {
        this.mod = instance.mod;
        this.name = name;
        this.instance = instance;
        generation = instance.generation;
        this.function = function;
        instance.giveToHost(function);
    }

    private Instance current() {
        Instance latest = mod.instance();
        if (latest != instance && name != null) {
            function = latest.function(name);
            instance = latest;
            generation = latest.generation;
        } else if (generation != instance.generation && name != null) {
            function = instance.restoredFunction(name);
            generation = instance.generation;
        }
        return instance;
    }

    /** Gives the first result, or nil. */
    public LuaValue call() {
        return MultiValue.firstForHost(current().callForHandle(function, LuaValue.NOVALS));
    }

    /** Gives the first result, or nil. */
    public LuaValue call(double a) {
        return MultiValue.firstForHost(current().callForHandle(function, new LuaValue[] {new Num(a)}));
    }

    /** Gives the first result, or nil. */
    public LuaValue call(@Nullable Object a, double b) {
        Instance target = current();
        boolean claimed = target.state.guard.claim();
        try {
            // HotSpot makes no box and no vector on a path that meets no other, and that never leads to the
            // interpreter. The call is written out here because a method of its own would grow too large to be inlined.
            if (!(function instanceof Closure closure && closure.info.startsCompiledIn(target.state))) {
                return call(new Object[] {a, b});
            }
            target.checkOpen();
            LuaState state = target.state;
            return target.firstResult(
                    a instanceof Vec3 vector
                            ? state.callCompiled(closure, state.mathModules().toLua(vector), new Num(b))
                            : state.callCompiled(closure, target.toLua(a), new Num(b)));
        } catch (LuaError | Error thrown) {
            throw target.failure(thrown, function, false);
        } finally {
            target.state.guard.release(claimed);
        }
    }

    /** Gives the first result, or nil. Without this form, Java would round a large id to a double. */
    public LuaValue call(long a) {
        return JavaNumbers.fitsDouble(a) ? call((double) a) : call(new Object[] {a});
    }

    /** Gives the first result, or nil. Without this form, Java would round a large id to a double. */
    public LuaValue call(@Nullable Object a, long b) {
        return JavaNumbers.fitsDouble(b) ? call(a, (double) b) : call(new Object[] {a, b});
    }

    /** Gives the first result, or nil. */
    @NotInlined
    public LuaValue call(@Nullable Object... arguments) {
        return MultiValue.firstForHost(convertAndCall(arguments));
    }

    /** Gives all the results. */
    public Varargs invoke(@Nullable Object... arguments) {
        return MultiValue.toHost(convertAndCall(arguments));
    }

    private LuaValue convertAndCall(@Nullable Object[] arguments) {
        Instance target = current();
        boolean claimed = target.state.guard.claim();
        try {
            return target.callForHandle(function, ToLua.all(target.bridge, arguments));
        } catch (ScriptError | Failure unconvertible) {
            throw target.failure(unconvertible, LuaValue.NIL, false);
        } finally {
            target.state.guard.release(claimed);
        }
    }

    /**
     * The function as a functional interface, whose result is converted as by {@link Mod#toJava}.
     *
     * @throws IllegalArgumentException if the type is not an interface with one abstract method
     */
    public <T> T as(Class<T> type) {
        return type.cast(Callback.of(new ModBridge.HandleTarget(this), type));
    }

    /** The function as a value. Calling that is a call through LuaJ's API: see {@link Mod#globals}. */
    public LuaValue value() {
        current();
        return function;
    }

    /** Handles are equal if they are for the same name in one mod, or if neither has a name and their function is one. */
    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof ModFunction that
                && mod == that.mod
                && Objects.equals(name, that.name)
                && (name != null || function == that.function);
    }

    @Override
    public int hashCode() {
        return name != null ? name.hashCode() : System.identityHashCode(function);
    }

    Instance owner() {
        return current();
    }

    @Override
    public String toString() {
        return "function " + (name == null ? "" : "'" + name + "' ") + "of " + mod;
    }
}
