package dev.mathsies.host;

import dev.mathsies.internal.border.Bridge;
import dev.mathsies.internal.border.Callback;
import dev.mathsies.internal.border.EntityObject;
import dev.mathsies.internal.border.JavaFunction;
import dev.mathsies.internal.border.JavaTypes;
import dev.mathsies.internal.border.ToLua;
import dev.mathsies.internal.text.Bytes;
import dev.mathsies.internal.vm.error.Abort;
import dev.mathsies.internal.vm.error.ScriptError;
import java.lang.reflect.Type;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.luaj.vm2.LuaError;
import org.luaj.vm2.LuaValue;

/** Tells the conversions about this package's functions, handles and errors, for one loading of a mod. */
final class ModBridge extends Bridge {
    private final Instance instance;
    private final JavaTypes types;

    ModBridge(Instance instance) {
        super(instance.state);
        this.instance = instance;
        types = instance.mod.settings.types;
        if (!entityKinds().isEmpty()) {
            storeEntitiesById();
        }
    }

    @Override
    protected JavaTypes types() {
        return types;
    }

    @Override
    protected List<EntityObject.Kind> entityKinds() {
        return instance.mod.settings.entityKinds;
    }

    @Override
    protected long callNumber() {
        return instance.state.meter.calls;
    }

    @Override
    protected Object handle(LuaValue function) {
        return new ModFunction(instance, function, null);
    }

    @Override
    protected Callback.Target target(LuaValue function) {
        return new HandleTarget(new ModFunction(instance, function, null));
    }

    @Override
    protected @Nullable LuaValue function(Object value) {
        if (value instanceof ModFunction handle) {
            return handle.value();
        }
        return value instanceof HostFunction function ? functionFor(function, new Untyped(instance, function)) : null;
    }

    @Override
    protected @Nullable LuaError translate(Throwable thrown) {
        if (!(thrown instanceof ModError error)) {
            return null;
        }
        boolean hasOwnName = error.modName().equals(instance.mod.name());
        boolean isOwn = hasOwnName && (instance.state.meter.isAborted() || !(error.original instanceof Abort));
        if (error.original != null && (isOwn || error.throughLuaJ)) {
            return error.original;
        }
        // Another mod's error comes as text: its value may be a table of that mod, and its limits are not this one's.
        return new ScriptError(
                Bytes.ofText(hasOwnName && error.original == null ? error.problem : error.getMessage()), error);
    }

    @Override
    protected boolean isTrusted() {
        return instance.mod.settings.trusted;
    }

    @Override
    protected void warnOnce(String problem) {
        if (instance.mod.warned.add(problem)) {
            instance.mod.warn(problem);
        }
    }

    /** The body of the Lua function for a {@link HostFunction}. */
    record Untyped(Instance instance, HostFunction function) implements JavaFunction.Body {
        @Override
        public LuaValue call(Bridge bridge, LuaValue[] args) throws Exception {
            return ToLua.result(bridge, function.call(new Arguments(instance, args)));
        }
    }

    /** A handle behind a functional interface. */
    record HandleTarget(ModFunction handle) implements Callback.Target {
        @Override
        public Bridge bridge() {
            return handle.owner().bridge;
        }

        @Override
        public @Nullable Object call(Object[] arguments, Type result) {
            LuaValue value = handle.call(arguments);
            return result == void.class ? null : handle.owner().resultToJava(handle.value(), value, result);
        }

        // Written out, because a record's generated methods keep its class loader alive on Java 17.
        @Override
        public boolean equals(@Nullable Object other) {
            return other instanceof HandleTarget that && handle.equals(that.handle);
        }

        @Override
        public int hashCode() {
            return handle.hashCode();
        }

        @Override
        public String toString() {
            return handle.toString();
        }
    }
}
