package dev.mathsies.script;

import dev.mathsies.host.Mod;
import dev.mathsies.internal.engine.RuntimeGlobals;
import dev.mathsies.internal.text.Bytes;
import dev.mathsies.internal.value.MultiValue;
import dev.mathsies.internal.value.Sizes;
import dev.mathsies.internal.vm.Args;
import dev.mathsies.internal.vm.Builtin;
import dev.mathsies.internal.vm.LuaState;
import dev.mathsies.internal.vm.gc.Marker;
import dev.mathsies.internal.vm.gc.Traceable;
import java.util.function.Supplier;
import javax.script.Bindings;
import javax.script.ScriptContext;
import javax.script.ScriptEngine;
import org.jspecify.annotations.Nullable;
import org.luaj.vm2.LuaTable;
import org.luaj.vm2.LuaValue;
import org.luaj.vm2.Varargs;

/**
 * Joins one loading of a mod to the context that it runs in. As in LuaJ, the table of globals keeps what it started
 * with, and its metatable sends every other name to the bindings.
 */
final class ContextGlobals implements Traceable {
    final ScriptValues values;

    private final RuntimeGlobals globals;
    private final LuaState state;
    private final ScriptEngine engine;
    private final LuaTable metatable;

    /** The context in use. It stays after a script ends, for any function of that script that the host calls itself. */
    private ScriptContext context;

    ContextGlobals(Mod mod, ScriptEngine engine) {
        this.engine = engine;
        globals = (RuntimeGlobals) mod.globals();
        state = globals.state();
        values = new ScriptValues(mod, state);
        context = engine.getContext();
        metatable = state.newTable();
        metatable.rawset(LuaValue.INDEX, new Access(false));
        metatable.rawset(LuaValue.NEWINDEX, new Access(true));
        ContextStreams.install(globals, () -> context);
        state.attachments.add(this);
    }

    /** False once the mod has been reloaded. */
    boolean belongsTo(Mod mod) {
        return mod.globals() == globals;
    }

    /** The {@code __index} or {@code __newindex} of the globals. */
    private final class Access extends Builtin {
        private final boolean assigns;

        Access(boolean assigns) {
            super(globals.state(), "bindings");
            this.assigns = assigns;
        }

        @Override
        protected LuaValue run(LuaValue[] args) {
            if (state.execution.isOnSpareStack()) {
                // The bindings may be the host's own code.
                return state.execution.onHostThread(() -> run(args));
            } else if (assigns) {
                assign(Args.at(args, 2), state.giveToHost(Args.at(args, 3)));
                return MultiValue.EMPTY;
            }
            String name = values.name(Args.at(args, 2));
            return name == null ? NIL : values.toLua(context.getAttribute(name));
        }
    }

    private void assign(LuaValue key, LuaValue value) {
        String name = values.name(key);
        if (name == null) {
            globals.rawset(key, value);
        } else if (value.isnil()) {
            context.removeAttribute(name, ScriptContext.ENGINE_SCOPE);
        } else {
            Object stored = values.toBinding(value);
            state.meter.noteAllocation(sizeOf(name) + (stored instanceof String text ? sizeOf(text) : 0));
            context.setAttribute(name, stored, ScriptContext.ENGINE_SCOPE);
        }
    }

    <T extends @Nullable Object> T within(ScriptContext next, Supplier<T> work) {
        boolean claimed = state.guard.claim();
        ScriptContext outer = context;
        try {
            context = next;
            globals.setmetatable(metatable);
            return work.get();
        } finally {
            if (state.isRunning()) {
                context = outer;
            }
            state.guard.release(claimed);
        }
    }

    /** What a name stands for in an object, or else among the globals. */
    LuaValue function(@Nullable LuaValue self, String name) {
        return (self == null ? globals : self).get(Bytes.ofText(name));
    }

    Varargs call(LuaValue function, @Nullable LuaValue self, @Nullable Object @Nullable [] arguments) {
        LuaValue[] converted = new LuaValue[arguments == null ? 0 : arguments.length];
        for (int i = 0; arguments != null && i < converted.length; i++) {
            converted[i] = MultiValue.forHost(values.toLua(arguments[i]));
        }
        return function.invoke(self == null ? converted : MultiValue.prepend(self, converted));
    }

    /** A script's globals count against its memory limit, and keep alive what weak tables and finalisers wait on. */
    @Override
    public void trace(Marker marker) {
        trace(marker, context);
        trace(marker, engine.getContext());
    }

    private static void trace(Marker marker, ScriptContext context) {
        Bindings bindings = context.getBindings(ScriptContext.ENGINE_SCOPE);
        if (bindings != null && marker.isFirstVisit(bindings)) {
            bindings.forEach((name, value) -> {
                marker.count(sizeOf(name) + (value instanceof String text ? sizeOf(text) : 0));
                marker.visit(value instanceof LuaValue lua ? MultiValue.canonical(lua) : null);
            });
        }
    }

    private static long sizeOf(String text) {
        return (long) Sizes.STRING + text.length();
    }
}
