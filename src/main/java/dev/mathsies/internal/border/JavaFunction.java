package dev.mathsies.internal.border;

import dev.mathsies.internal.text.Bytes;
import dev.mathsies.internal.value.Failure;
import dev.mathsies.internal.vm.Closure;
import dev.mathsies.internal.vm.InlinedBuiltin;
import dev.mathsies.internal.vm.Meter;
import dev.mathsies.internal.vm.StableAddress;
import dev.mathsies.internal.vm.error.Errors;
import java.lang.invoke.MethodHandle;
import org.jspecify.annotations.Nullable;
import org.luaj.vm2.LuaError;
import org.luaj.vm2.LuaValue;

/** A host's Java code as a Lua function. */
public abstract class JavaFunction extends InlinedBuiltin implements StableAddress {
    /** Filling in a Java stack trace takes microseconds. */
    private static final int STEPS_PER_EXCEPTION = 200;

    final Bridge bridge;

    KnownFunctions.@Nullable Identity identity;

    protected JavaFunction(Bridge bridge) {
        super(bridge.state, "host");
        this.bridge = bridge;
    }

    @Override
    public final boolean isHosts() {
        return true;
    }

    @Override
    public final long address() {
        return state.addresses.numberOf(token());
    }

    @Override
    public final LuaValue token() {
        if (identity == null) {
            identity = new KnownFunctions.Identity();
        }
        return identity;
    }

    /** If Java may call back into Lua, the collector must be able to count the callers' locals meanwhile. */
    @Override
    protected boolean needsFrames(LuaValue[] args) {
        for (int i = 0; i < args.length; i++) {
            if (args[i] instanceof Closure) {
                return state.meter.memoryLimit() != Meter.UNLIMITED;
            }
        }
        return false;
    }

    /** Calls {@link #run} again, on the thread that the host called from. */
    protected final LuaValue runOnHostThread(LuaValue[] args) {
        return state.execution.onHostThread(() -> run(args));
    }

    /** What to throw into the script for what the host's code threw. */
    protected final LuaError translate(Throwable thrown) {
        if (thrown instanceof Error error) {
            throw error;
        }
        Errors.keepInterrupt(thrown);
        LuaError known = bridge.translate(thrown);
        if (known != null) {
            return known;
        }
        if (thrown instanceof LuaError error) {
            return error;
        }
        state.meter.charge(STEPS_PER_EXCEPTION);
        return new Failure(Bytes.textToRaw(describe(thrown))).causedBy(new LuaError(thrown));
    }

    /** The JVM words these itself, differently by version, and not at all once it has compiled the code. */
    private String describe(Throwable thrown) {
        boolean wordedByJvm = thrown instanceof NullPointerException
                || thrown instanceof ClassCastException
                || thrown instanceof IndexOutOfBoundsException
                || thrown instanceof ArithmeticException
                || thrown instanceof ArrayStoreException;
        return wordedByJvm && !bridge.isTrusted() ? thrown.getClass().getName() : thrown.toString();
    }

    /** The host's code, from Lua arguments to a multi-value. Each kind is a record: see {@link Pinning}. */
    public interface Body {
        LuaValue call(Bridge bridge, LuaValue[] args) throws Throwable;
    }

    record Typed(MethodHandle handle) implements Body {
        @Override
        public LuaValue call(Bridge bridge, LuaValue[] args) throws Throwable {
            return (LuaValue) handle.invokeExact(bridge, args);
        }
    }
}
