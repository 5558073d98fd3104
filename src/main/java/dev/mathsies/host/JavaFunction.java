package dev.mathsies.host;

import dev.mathsies.internal.text.Bytes;
import dev.mathsies.internal.value.Failure;
import dev.mathsies.internal.vm.Closure;
import dev.mathsies.internal.vm.InlinedBuiltin;
import dev.mathsies.internal.vm.Meter;
import dev.mathsies.internal.vm.error.Abort;
import dev.mathsies.internal.vm.error.ScriptError;
import java.lang.invoke.MethodHandle;
import org.luaj.vm2.LuaError;
import org.luaj.vm2.LuaValue;

/** A host's Java code as a Lua function. */
abstract class JavaFunction extends InlinedBuiltin {
    /** Filling in a Java stack trace takes microseconds. */
    private static final int STEPS_PER_EXCEPTION = 200;

    final Instance instance;

    JavaFunction(Instance instance) {
        super(instance.state, "host");
        this.instance = instance;
    }

    /** If Java may call back into Lua, the collector must be able to count the callers' locals meanwhile. */
    @Override
    protected final boolean needsFrames(LuaValue[] args) {
        for (int i = 0; i < args.length; i++) {
            if (args[i] instanceof Closure) {
                return state.meter.memoryLimit() != Meter.UNLIMITED;
            }
        }
        return false;
    }

    /** What to throw into the script for what the host's code threw. */
    final LuaError translate(Throwable thrown) {
        if (thrown instanceof VirtualMachineError error) {
            throw error;
        }
        if (thrown instanceof ModError error
                && error.original != null
                && error.modName().equals(instance.mod.name())) {
            return state.meter.isAborted() || !(error.original instanceof Abort) ? error.original : foreign(error);
        }
        if (thrown instanceof ModError error) {
            return foreign(error);
        }
        if (thrown instanceof LuaError error) {
            return error;
        }
        state.meter.charge(STEPS_PER_EXCEPTION);
        return new Failure(Bytes.textToRaw(describe(thrown))).causedBy(new LuaError(thrown));
    }

    /** Another mod's error comes as text: its value may be a table of that mod, and its limits are not this one's. */
    private static LuaError foreign(ModError error) {
        return new ScriptError(Bytes.ofText(error.getMessage()), error);
    }

    /** The JVM words these itself, differently by version, and not at all once it has compiled the code. */
    private String describe(Throwable thrown) {
        boolean wordedByJvm = thrown instanceof NullPointerException
                || thrown instanceof ClassCastException
                || thrown instanceof IndexOutOfBoundsException
                || thrown instanceof ArithmeticException
                || thrown instanceof ArrayStoreException;
        return wordedByJvm && !instance.mod.settings.trusted ? thrown.getClass().getName() : thrown.toString();
    }

    /** The host's code, from Lua arguments to a multi-value. Each kind is a record: see {@link Pinning}. */
    interface Body {
        LuaValue call(Instance instance, LuaValue[] args) throws Throwable;
    }

    record Untyped(HostFunction function) implements Body {
        @Override
        public LuaValue call(Instance instance, LuaValue[] args) throws Exception {
            return ToLua.result(instance, function.call(new Arguments(instance, args)));
        }
    }

    record Typed(MethodHandle handle) implements Body {
        @Override
        public LuaValue call(Instance instance, LuaValue[] args) throws Throwable {
            return (LuaValue) handle.invokeExact(instance, args);
        }
    }
}
