package dev.mathsies.host;

import dev.mathsies.internal.border.ToJava;
import dev.mathsies.internal.border.ToLua;
import dev.mathsies.internal.debugger.Debuggee;
import dev.mathsies.internal.engine.Engine;
import dev.mathsies.internal.engine.RuntimeGlobals;
import dev.mathsies.internal.lib.io.OpenFiles;
import dev.mathsies.internal.luajava.Reflection;
import dev.mathsies.internal.mods.Endpoint;
import dev.mathsies.internal.save.Restoration;
import dev.mathsies.internal.text.Bytes;
import dev.mathsies.internal.value.Failure;
import dev.mathsies.internal.value.MultiValue;
import dev.mathsies.internal.value.table.Tables;
import dev.mathsies.internal.vm.Catalogue;
import dev.mathsies.internal.vm.Closure;
import dev.mathsies.internal.vm.Deadline;
import dev.mathsies.internal.vm.Gate;
import dev.mathsies.internal.vm.HostTask;
import dev.mathsies.internal.vm.LuaState;
import dev.mathsies.internal.vm.error.ScriptError;
import java.io.IOException;
import java.lang.reflect.Type;
import java.util.Collections;
import java.util.Map;
import java.util.Objects;
import java.util.SortedMap;
import java.util.concurrent.Callable;
import java.util.function.Supplier;
import org.apache.commons.lang3.exception.ExceptionUtils;
import org.jspecify.annotations.Nullable;
import org.luaj.vm2.LuaError;
import org.luaj.vm2.LuaString;
import org.luaj.vm2.LuaTable;
import org.luaj.vm2.LuaUserdata;
import org.luaj.vm2.LuaValue;

/** One loading of a mod: a Lua state, and the gate through which Java calls it. */
final class Instance implements Gate {
    final Mod mod;
    final LuaState state;
    final RuntimeGlobals globals;
    final ModOutput output;
    final ModBridge bridge;
    final StoredParts stored;

    private final CompilerWarnings compilerWarnings = new CompilerWarnings();
    private LuaValue exports = LuaValue.NIL;
    private @Nullable Reflection reflection;
    private boolean started;
    private boolean closed;

    /** Null unless the mod is in a {@link ModSet}. */
    @Nullable
    Endpoint endpoint;

    /** Whether it is so far over its memory limit that it may not run. */
    boolean full;

    /** Goes up when a restore may have replaced the functions that handles stand for. */
    int generation;

    /** The sums of its files, once a reload has replaced it. */
    SortedMap<String, Long> finalFileSums = Collections.emptySortedMap();

    Instance(Mod mod) {
        this.mod = mod;
        state = Engine.newState(mod.settings.lua52);
        globals = new RuntimeGlobals(state);
        output = new ModOutput(this);
        bridge = new ModBridge(this);
        if (mod.settings.timeNanos > 0) {
            state.meter.deadline = new Deadline(state.meter, mod.settings.timeNanos);
        }
        state.gate = this;
        stored = state.attachments.add(new StoredParts(this));
        state.guard.subject = mod.toString();
        state.tiering.options.listener = compilerWarnings;
    }

    /** Installs the libraries and the host's API, and runs the main file. */
    void start() {
        ModBuilder settings = mod.settings;
        state.tiering.options.enabled = settings.compiler;
        state.tiering.options.hotLoop = settings.hotLoop;
        endpoint = mod.member == null ? null : mod.member.admit(this);
        Libraries.fit(this);
        Debuggee debuggee = mod.debuggee;
        if (debuggee != null) {
            debuggee.open(state, bridge);
        }
        for (Map.Entry<String, @Nullable Object> global : settings.globals.entrySet()) {
            define(global.getKey(), toLua(global.getValue()));
        }
        state.attachments.add(new Catalogue(state, Objects.requireNonNull(state.attachments.find(OpenFiles.class))));
        state.meter.stepLimit = settings.stepLimit();
        if (settings.memoryLimit() != ModBuilder.UNLIMITED) {
            state.meter.limitMemory(settings.memoryLimit());
        }
        if (settings.depthLimit() > 0) {
            state.execution.limitDepth(settings.depthLimit(), true);
        }
        if (settings.files != null && settings.main != null) {
            state.collector().isLoading = true;
            exports = MultiValue.first(callForHandle(compile(read(settings.main), settings.main), LuaValue.NOVALS));
            state.collector().isLoading = false;
            state.registry.storeField("_EXPORTS", exports);
        }
        started = true;
    }

    @Nullable
    LuaValue exportsOnceLoaded() {
        return started ? exports : null;
    }

    boolean isClosed() {
        return closed;
    }

    /** Runs what the mod gave to {@code onRestore}, if anything. */
    void migrate(Restoration restoration) {
        if (Restoration.hasMigrations(state)) {
            callForHandle(restoration, LuaValue.NOVALS);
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

    LuaValue compile(LuaString source, String fileName) {
        return callForHandle(globals.compilation(source, "@" + fileName, state.globals), LuaValue.NOVALS);
    }

    /** The call of a {@link ModFunction}. Gives a multi-value. */
    LuaValue callForHandle(LuaValue function, LuaValue[] arguments) {
        return call(function, arguments, false);
    }

    @Override
    public LuaValue call(LuaValue function, LuaValue[] arguments) {
        return call(function, arguments, true);
    }

    private LuaValue call(LuaValue function, LuaValue[] arguments, boolean throughLuaJ) {
        boolean claimed = state.guard.claim();
        try {
            checkOpen();
            LuaValue results = finish(state.call(function, arguments));
            return throughLuaJ ? results : holdAllForHost(results);
        } catch (LuaError | Error thrown) {
            throw failure(thrown, function, throughLuaJ);
        } finally {
            if (throughLuaJ) {
                output.endCall();
            }
            state.guard.release(claimed);
        }
    }

    /** Ends a handle's call that was made without {@link #callForHandle}, and gives its first result for the host. */
    LuaValue firstResult(LuaValue multiValue) {
        return MultiValue.firstForHost(holdAllForHost(finish(multiValue)));
    }

    /** Does Java work on the state that runs no Lua, such as a save or a conversion. */
    <T extends @Nullable Object> T use(Supplier<T> work) {
        boolean claimed = state.guard.claim();
        try {
            return work.get();
        } catch (ScriptError | Failure thrown) {
            throw failure(thrown, LuaValue.NIL, false);
        } finally {
            state.guard.release(claimed);
        }
    }

    /** Runs the host's input or output on the thread that the host called from, and throws whatever that throws. */
    <T> T onHostThread(Callable<T> work) {
        return state.execution.onHostThread(() -> {
            try {
                return work.call();
            } catch (Exception thrown) {
                return ExceptionUtils.<T>rethrow(thrown);
            }
        });
    }

    private LuaValue finish(LuaValue multiValue) {
        state.meter.checkNotAborted();
        if (state.collector().countsGradually && !state.isRunning()) {
            state.collector().afterCall();
        }
        if (compilerWarnings.waiting && !state.isRunning()) {
            compilerWarnings.deliver(mod);
        }
        return multiValue;
    }

    private LuaValue holdAllForHost(LuaValue multiValue) {
        if (multiValue instanceof MultiValue values) {
            for (LuaValue value : values.items) {
                state.holdForHost(value);
            }
        }
        state.holdForHost(multiValue);
        return multiValue;
    }

    @Override
    public @Nullable ScriptError originalOf(Throwable thrown) {
        return thrown instanceof ModError error && error.throughLuaJ ? error.original : null;
    }

    @Override
    public LuaValue adopt(LuaUserdata coerced) {
        return reflection().adopt(coerced);
    }

    Reflection reflection() {
        if (reflection == null) {
            reflection = new Reflection(state, bridge);
        }
        return reflection;
    }

    /** The public error for whatever came out of the engine. */
    ModError failure(Throwable thrown, LuaValue function, boolean throughLuaJ) {
        if (thrown instanceof ModError ready) {
            return ready;
        }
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
            return ModError.of(mod.name(), reported, function, throughLuaJ);
        }
        if (thrown instanceof OutOfMemoryError) {
            return error(ModError.Kind.MEMORY, "not enough memory", thrown);
        }
        if (thrown instanceof StackOverflowError) {
            return error(ModError.Kind.DEPTH, "stack overflow", thrown);
        }
        return thrown instanceof Failure
                ? error(ModError.Kind.RUNTIME, Bytes.rawToText(String.valueOf(thrown.getMessage())), thrown.getCause())
                : error(ModError.Kind.RUNTIME, thrown.toString(), thrown);
    }

    private ModError error(ModError.Kind kind, String problem, @Nullable Throwable cause) {
        return new ModError(kind, mod.name(), problem, "", -1, cause);
    }

    ModError error(ModError.Kind kind, String problem) {
        return error(kind, problem, null);
    }

    LuaValue toLua(@Nullable Object value) {
        boolean claimed = state.guard.claim();
        try {
            return ToLua.convert(bridge, value);
        } catch (ScriptError | Failure thrown) {
            throw failure(thrown, LuaValue.NIL, false);
        } finally {
            state.guard.release(claimed);
        }
    }

    @Nullable
    Object toJava(LuaValue value, Type type) {
        return resultToJava(LuaValue.NIL, value, type);
    }

    /** If the value does not fit, the error points at the function that returned it. */
    @Nullable
    Object resultToJava(LuaValue function, LuaValue value, Type type) {
        boolean claimed = state.guard.claim();
        try {
            return ToJava.convert(bridge, MultiValue.canonical(value), type);
        } catch (ToJava.Mismatch mismatch) {
            throw function instanceof Closure closure
                    ? ModError.ofResult(mod.name(), closure, mismatch.describe())
                    : error(ModError.Kind.RUNTIME, mismatch.describe());
        } catch (ScriptError | Failure thrown) {
            throw failure(thrown, LuaValue.NIL, false);
        } finally {
            state.guard.release(claimed);
        }
    }

    /** Notes that Java code may keep a value: see {@link LuaState#giveToHost}. */
    LuaValue giveToHost(LuaValue value) {
        if (!(value instanceof Closure)) {
            return MultiValue.forHost(value);
        }
        boolean claimed = state.guard.claim();
        try {
            return state.giveToHost(value);
        } finally {
            state.guard.release(claimed);
        }
    }

    /** Looks a dotted name up in what the main file returned, and then in the globals. */
    LuaValue find(String name) {
        state.guard.check();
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
        boolean claimed = state.guard.claim();
        try {
            stored.handles().put(name, function);
        } finally {
            state.guard.release(claimed);
        }
        return function;
    }

    /** The function that a name's handle stands for after a restore. */
    LuaValue restoredFunction(String name) {
        state.guard.check();
        LuaValue known = stored.handles().get(name);
        return known != null ? known : function(name);
    }

    void afterRestore(boolean isFull, boolean replacesObjects) {
        full = isFull;
        if (replacesObjects || generation > 0) {
            generation++;

            exports = state.registry.lookup(Bytes.ofRaw("_EXPORTS"));
        }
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

    void checkOpen() {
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
        boolean claimed = state.guard.claim();
        try {
            if (!closed) {
                checkIdle();
                finalizeAndClose();
            }
        } finally {
            state.guard.release(claimed);
        }
    }

    private void finalizeAndClose() {
        HostTask finalizers = new HostTask(state, null) {
            @Override
            protected LuaValue run(LuaValue[] args) {
                state.collector().finalizeAll();
                return LuaValue.NIL;
            }
        };
        try {
            callForHandle(finalizers, LuaValue.NOVALS);
        } catch (ModError runaway) {
            // The mod is going away, and its finalisers have had their chance.
        } finally {
            closed = true;
            OpenFiles.flushAll(state);
        }
    }
}
