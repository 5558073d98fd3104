package dev.mathsies.internal.mods;

import dev.mathsies.internal.border.Bridge;
import dev.mathsies.internal.text.Bytes;
import dev.mathsies.internal.value.record.RecordIn;
import dev.mathsies.internal.value.table.Table;
import dev.mathsies.internal.vm.LuaState;
import java.io.IOException;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.luaj.vm2.LuaError;
import org.luaj.vm2.LuaString;
import org.luaj.vm2.LuaValue;

/** One loading of a mod, as the other mods of its set reach it. The host package implements it. */
public abstract class Endpoint {
    /** The registry's table of a list of handlers for each event. */
    static final LuaString HANDLERS = Bytes.ofRaw("_HANDLERS");

    /** The registry's table of what {@code import} has given, by the name of the mod. */
    static final LuaString IMPORTS = Bytes.ofRaw("_IMPORTS");

    /** The registry's list of the functions that other mods may keep. */
    static final LuaString KEPT = Bytes.ofRaw("_KEPT");

    final Exchange exchange;
    public final Manifest manifest;
    final Bridge bridge;
    final LuaState state;

    /** Stands for this loading, without keeping its state alive. */
    final Object loading = new Object();

    /** Its entries in the exchange's index, by raw event name. */
    final Map<String, Listeners.Listener> events = new HashMap<>();

    /** The latest of the exchange's turns in which it was given a budget. */
    long turn = -1;

    protected Endpoint(Exchange exchange, Manifest manifest, Bridge bridge) {
        this.exchange = exchange;
        this.manifest = manifest;
        this.bridge = bridge;
        state = bridge.state;
    }

    /** What the main file returned, or null if it has yet to. */
    protected abstract @Nullable LuaValue exports();

    protected abstract boolean isClosed();

    /** False once it holds so much memory that every call fails at once, and so costs it nothing. */
    protected abstract boolean isUsable();

    /** Calls a function as the host would, and throws the public API's error if it fails. */
    protected abstract void call(LuaValue function, LuaValue[] arguments);

    /** Tells the host of an error that {@link #call} threw. */
    protected abstract void report(LuaError error);

    /** One of the mod's own files, charged to it, or null if there is none. */
    protected abstract byte @Nullable [] read(String path) throws IOException;

    final String name() {
        return manifest.name();
    }

    /** One of this class's tables in the registry, which is made when it is first needed. */
    final Table table(LuaString key) {
        if (state.registry.lookup(key) instanceof Table table) {
            return table;
        }
        Table table = state.newTable();
        state.registry.storeField(key, table);
        return table;
    }

    /** An entry of one of those tables, or nil. This changes nothing. */
    final LuaValue entry(LuaString table, LuaValue key) {
        return state.registry.lookup(table) instanceof Table entries ? entries.lookup(key) : LuaValue.NIL;
    }

    /** Reads another mod's function from a snapshot of this one. */
    public final LuaValue readRemoteFunction(RecordIn in) {
        return RemoteFunction.read(this, in);
    }
}
