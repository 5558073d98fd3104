package dev.mathsies.host;

import dev.mathsies.internal.border.ToJava;
import dev.mathsies.internal.text.Bytes;
import dev.mathsies.internal.vm.Args;
import dev.mathsies.internal.vm.error.ArgumentError;
import dev.mathsies.math.Vec3;
import java.util.Objects;
import org.luaj.vm2.LuaError;
import org.luaj.vm2.LuaValue;

/**
 * What a script passed to a {@link HostFunction}. Positions count from 1. A value of the wrong type is a Lua error, such
 * as {@code main.lua:3: bad argument #2 to 'push' (vec3 expected, got nil)}.
 */
public final class Arguments {
    private final Instance instance;
    private final LuaValue[] values;

    Arguments(Instance instance, LuaValue[] values) {
        this.instance = instance;
        this.values = values;
    }

    /** The mod that made the call. */
    public Mod mod() {
        return instance.mod;
    }

    public int count() {
        return values.length;
    }

    /** Whether an argument is nil or missing. */
    public boolean isNil(int position) {
        return Args.isNil(values, position);
    }

    /** An argument unconverted, or nil. */
    public LuaValue get(int position) {
        return instance.state.giveToHost(Args.at(values, position));
    }

    /** An argument as {@link Mod#toJava} converts it. Nil is refused. */
    public <T> T get(int position, Class<T> type) {
        if (isNil(position) && !type.isInstance(LuaValue.NIL)) {
            throw Args.expected(values, position, instance.bridge.types().nameOf(type));
        }
        Object value = ToJava.argument(instance.bridge, values, position, type, false);
        return ToJava.cast(Objects.requireNonNullElse(value, LuaValue.NIL), type);
    }

    public double number(int position) {
        return ToJava.numberArgument(values, position);
    }

    /** A number that must be whole and in range. */
    public int integer(int position) {
        return ToJava.intArgument(values, position);
    }

    /** A whole number or a 64-bit integer, exactly. {@link #number} would round a large id. */
    public long longInteger(int position) {
        return get(position, long.class);
    }

    /** A string or number, read as UTF-8. */
    public String string(int position) {
        return get(position, String.class);
    }

    /** A copy of a {@code vec3}. */
    public Vec3 vec3(int position) {
        return ToJava.vec3Argument(values, position);
    }

    /** An error to throw, which reads {@code bad argument #position to 'name' (problem)}. */
    public LuaError bad(int position, String problem) {
        return new ArgumentError(position, Bytes.textToRaw(problem));
    }

    /**
     * Counts costly work against the mod's limits, and ends the call if that passes one. Call it before the work.
     *
     * @param steps what the work is worth; a step stands for some tens of nanoseconds
     * @param bytes the memory that the work needs
     */
    public void charge(long steps, long bytes) {
        instance.state.meter.allocate(bytes);
        instance.state.meter.charge(steps);
    }
}
