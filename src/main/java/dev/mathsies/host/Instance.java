package dev.mathsies.host;

import dev.mathsies.internal.border.ToJava;
import dev.mathsies.internal.border.ToLua;
import dev.mathsies.internal.engine.Engine;
import dev.mathsies.internal.engine.RuntimeGlobals;
import dev.mathsies.internal.lib.io.OpenFiles;
import dev.mathsies.internal.text.Bytes;
import dev.mathsies.internal.value.MultiValue;
import dev.mathsies.internal.value.table.Tables;
import dev.mathsies.internal.vm.Builtin;
import dev.mathsies.internal.vm.Closure;
import dev.mathsies.internal.vm.LuaState;
import dev.mathsies.internal.vm.error.ScriptError;
import java.io.IOException;
import java.lang.reflect.Type;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.luaj.vm2.LuaError;
import org.luaj.vm2.LuaString;
import org.luaj.vm2.LuaTable;
import org.luaj.vm2.LuaValue;

/** One loading of a mod: a Lua state, and the gate through which Java calls it. */
final class Instance {
    final Mod mod;
    final LuaState state = Engine.newState();
    final RuntimeGlobals globals = new RuntimeGlobals(state);
    final ModOutput output = new ModOutput(this);
    final ModBridge bridge = new ModBridge(this);

    private LuaValue exports = LuaValue.NIL;
    private boolean closed;

    /** Whether it is so far over its memory limit that it may not run. */
    boolean full;

    Instance(Mod mod) {
        this.mod = mod;
    }

    /** Installs the libraries and the host's API, and runs the main file. */
    void start() {
        ModBuilder settings = mod.settings;
        state.tiering.options.enabled = settings.compiler;
        state.tiering.options.hotLoop = settings.hotLoop;
        Libraries.fit(this);
        for (Map.Entry<String, @Nullable Object> global : settings.globals.entrySet()) {
            define(global.getKey(), ToLua.convert(bridge, global.getValue()));
        }
        state.meter.stepLimit = settings.stepLimit();
        if (settings.memoryLimit() != ModBuilder.UNLIMITED) {
            state.meter.limitMemory(settings.memoryLimit());
        }
        if (settings.depthLimit() > 0) {
            state.execution.limitDepth(settings.depthLimit(), true);
        }
        if (settings.files != null && settings.main != null) {
            exports = MultiValue.first(call(compile(read(settings.main), settings.main), LuaValue.NOVALS));
            state.registry.storeField("_EXPORTS", exports);
        }
    }

    private LuaString read(String fileName) {
        String problem = "cannot read " + fileName + " in " + mod.settings.files + ": ";
        try {
            byte[] source = mod.files.read(fileName);
            if (source == null) {
                throw new ModError(
                        ModError.Kind.LOAD, mod.name(), problem + mod.files.explainMissingMain(), "", -1, null);
            }
            return LuaString.valueUsing(source);
        } catch (IOException failure) {
            throw new ModError(ModError.Kind.LOAD, mod.name(), problem + failure.getMessage(), "", -1, failure);
        }
    }

    LuaValue compile(String source, String fileName) {
        return compile(Bytes.ofText(source), fileName);
    }

    private LuaValue compile(LuaString source, String fileName) {
        return metered(
                new Task() {
                    @Override
                    public LuaValue run() {
                        return globals.compile(source, "@" + fileName, state.globals);
                    }
                },
                fileName);
    }

    /** Java work that counts as a call of the mod. */
    interface Task {
        LuaValue run();
    }

    private LuaValue metered(Task task, String fileName) {
        try {
            return metered(task);
        } catch (ModError error) {
            if (error.kind() != ModError.Kind.RUNTIME) {
                throw error;
            }
            String message = error.problem;
            throw new ModError(ModError.Kind.SYNTAX, mod.name(), message, fileName, lineIn(message), null);
        }
    }

    /** The number in the first ":12:" of a message, or -1. */
    private static int lineIn(String message) {
        String[] parts = message.split(":", -1);
        for (int i = 1; i < parts.length - 1; i++) {
            if (parts[i].matches("[0-9]{1,9}")) {
                return Integer.parseInt(parts[i]);
            }
        }
        return -1;
    }

    /** Runs Java code under the mod's limits, with a budget of its own unless the mod is running. */
    LuaValue metered(Task task) {
        Builtin wrapper = new Builtin(state, "host") {
            @Override
            protected LuaValue run(LuaValue[] args) {
                return task.run();
            }
        };
        return call(wrapper, LuaValue.NOVALS);
    }

    /** Gives a multi-value. */
    LuaValue call(LuaValue function, LuaValue[] arguments) {
        checkOpen();
        try {
            return finish(state.call(function, arguments));
        } catch (LuaError | VirtualMachineError thrown) {
            throw failure(thrown, function);
        }
    }

    LuaValue callCompiled(Closure function, LuaValue a, LuaValue b) {
        checkOpen();
        try {
            return finish(state.callCompiled(function, a, b));
        } catch (LuaError | VirtualMachineError thrown) {
            throw failure(thrown, function);
        }
    }

    private LuaValue finish(LuaValue multiValue) {
        state.meter.checkNotAborted();
        if (multiValue instanceof MultiValue values) {
            for (LuaValue value : values.items) {
                state.giveToHost(value);
            }
        }
        return state.giveToHost(multiValue);
    }

    private ModError failure(Throwable thrown, LuaValue function) {
        // A failed call may leave its data behind, and each further one would be given room for more.
        long limit = state.meter.memoryLimit();
        if (state.meter.isAborted() && !state.isRunning() && state.collector().lastLive() - limit > limit / 2) {
            full = state.collector().measure() - limit > limit / 2;
        }
        if (thrown instanceof ScriptError error) {
            ScriptError reported = state.meter.abortOr(error);
            if (!state.isRunning()) {
                reported.dropFrames();
            }
            return ModError.of(mod.name(), reported, function);
        }
        if (thrown instanceof OutOfMemoryError) {
            return error(ModError.Kind.MEMORY, "not enough memory");
        }
        return thrown instanceof StackOverflowError
                ? error(ModError.Kind.DEPTH, "stack overflow")
                : error(ModError.Kind.RUNTIME, Bytes.rawToText(String.valueOf(thrown.getMessage())));
    }

    ModError error(ModError.Kind kind, String problem) {
        return new ModError(kind, mod.name(), problem, "", -1, null);
    }

    @Nullable
    Object toJava(LuaValue value, Type type) {
        try {
            return ToJava.convert(bridge, value, type);
        } catch (ToJava.Mismatch mismatch) {
            throw error(ModError.Kind.RUNTIME, mismatch.describe());
        }
    }

    /** Looks a dotted name up in what the main file returned, and then in the globals. */
    LuaValue find(String name) {
        LuaValue found = follow(exports, name);
        return found.isnil() ? follow(state.globals, name) : found;
    }

    /** Follows {@code __index} tables, but runs no code: a strict mod's globals would raise an error. */
    private LuaValue follow(LuaValue root, String name) {
        LuaValue value = root;
        for (String part : name.split("\\.", -1)) {
            LuaValue holder = value;
            value = LuaValue.NIL;
            for (int hops = 0; hops < 100 && value.isnil() && holder instanceof LuaTable table; hops++) {
                value = Tables.lookup(table, Bytes.ofText(part));
                holder = state.metatables.metamethod(table, LuaValue.INDEX);
            }
        }
        return value;
    }

    LuaValue function(String name) {
        LuaValue function = find(name);
        if (!function.isfunction()) {
            String found = function.isnil() ? "" : " (it is a " + function.typename() + ")";
            throw error(ModError.Kind.RUNTIME, "no function '" + name + "'" + found);
        }
        // The handle keeps it alive even if the script drops it.
        state.registry.store(Bytes.ofText("handle " + name), function);
        return function;
    }

    /** Sets a global, making tables for the parts of a dotted name. */
    void define(String name, LuaValue value) {
        LuaTable holder = state.globals;
        String[] parts = name.split("\\.", -1);
        for (int i = 0; i < parts.length - 1; i++) {
            LuaString key = Bytes.ofText(parts[i]);
            if (Tables.lookup(holder, key).isnil()) {
                Tables.store(holder, key, state.newTable());
            }
            if (!(Tables.lookup(holder, key) instanceof LuaTable inner)) {
                throw new IllegalArgumentException("cannot set '" + name + "': '" + parts[i] + "' is not a table");
            }
            holder = inner;
        }
        Tables.store(holder, Bytes.ofText(parts[parts.length - 1]), value);
    }

    private void checkOpen() {
        if (full) {
            throw error(ModError.Kind.MEMORY, "holds far more than its memory limit, so it is stopped");
        }
        if (closed) {
            throw error(
                    ModError.Kind.RUNTIME, "this code has been " + (mod.instance() == this ? "closed" : "replaced"));
        }
    }

    void checkIdle() {
        if (closed || state.isRunning()) {
            throw new IllegalStateException(mod + " is " + (closed ? "closed" : "running"));
        }
    }

    void close() {
        if (closed) {
            return;
        }
        checkIdle();
        try {
            metered(() -> {
                state.collector().finalizeAll();
                return LuaValue.NIL;
            });
        } catch (ModError runaway) {
            // The mod is going away, and its finalisers have had their chance.
        } finally {
            closed = true;
            OpenFiles.flushAll(state);
        }
    }
}
