package dev.mathsies.internal.mods;

import dev.mathsies.internal.ThreadGuard;
import dev.mathsies.internal.border.ToLua;
import dev.mathsies.internal.text.Bytes;
import dev.mathsies.internal.userdata.MathValue;
import dev.mathsies.internal.value.Failure;
import dev.mathsies.internal.value.Num;
import dev.mathsies.internal.value.table.Table;
import dev.mathsies.internal.vm.HostTask;
import dev.mathsies.internal.vm.LuaState;
import dev.mathsies.internal.vm.Meter;
import dev.mathsies.internal.vm.debug.Debugger;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.luaj.vm2.LuaError;
import org.luaj.vm2.LuaString;
import org.luaj.vm2.LuaTable;
import org.luaj.vm2.LuaValue;

/**
 * Delivers a set's events, and makes every call from one of its mods into another.
 *
 * <p>A <em>turn</em> is one call from the game into a mod, with all that follows from it. Each mod has one budget for a
 * turn, however often it is entered. Otherwise two mods that call each other in loops could multiply their limits.
 */
public final class Exchange {
    /** Each crossing takes Java stack, and counts twice towards a state's own limit on nested calls. */
    private static final int DEEPEST = 50;

    private static final int STEPS_PER_CROSSING = 20;

    /** An error costs the JVM microseconds. */
    private static final int STEPS_PER_ERROR = 500;

    public final ThreadGuard guard = new ThreadGuard();

    private final Map<String, Endpoint> endpoints = new HashMap<>();
    private final Map<String, Integer> ranks = new HashMap<>();
    private final Comparator<Endpoint> loadOrder =
            Comparator.comparing(endpoint -> ranks.getOrDefault(endpoint.name(), 0));

    private final Listeners listeners = new Listeners(loadOrder);

    private long turn;

    /** The mod that the game called for this turn, or null if the turn began with an event. */
    private @Nullable Endpoint root;

    private long rootCall;

    /** The mod that the innermost crossing entered. */
    private @Nullable Endpoint entered;

    private int depth;
    private int eventsUnderWay;

    /** Whether an event or a call between mods is under way. */
    public boolean isBusy() {
        return depth > 0 || eventsUnderWay > 0;
    }

    /** Sets the order in which mods hear an event. */
    public void order(List<String> names) {
        ranks.clear();
        names.forEach(name -> ranks.put(name, ranks.size()));
        listeners.sort();
    }

    /** Makes this the loading that its name stands for, with the handlers that its registry has now. */
    public void join(Endpoint endpoint) {
        if (endpoints.get(endpoint.name()) != endpoint) {
            leave(endpoint.name());
            endpoints.put(endpoint.name(), endpoint);
        }
        listeners.update(endpoint);
    }

    public void leave(String name) {
        Endpoint endpoint = endpoints.remove(name);
        if (endpoint == null) {
            return;
        }
        listeners.removeAll(endpoint);
        if (root == endpoint) {
            root = null;
        }
    }

    void listen(Endpoint endpoint, String event, Table handlers) {
        if (endpoints.get(endpoint.name()) == endpoint) {
            listeners.put(endpoint, event, handlers);
        }
    }

    /** Null unless a mod of that name is loaded, or is loading. */
    @Nullable
    Endpoint find(String name) {
        Endpoint endpoint = endpoints.get(name);
        return endpoint == null || endpoint.isClosed() ? null : endpoint;
    }

    /** Whether the turn in which a mod is running is some mod's main file. */
    boolean isLoading(Endpoint running) {
        Endpoint first = depth == 0 ? running : root;
        return first != null && first.exports() == null;
    }

    /** An event from the game. Each handler gets its own conversion of the values. */
    public void emit(String event, @Nullable Object @Nullable [] values) {
        emit(null, Bytes.ofText(event), sharable(values), listener -> {
            LuaValue[] converted = ToLua.all(listener.bridge, values);
            for (int i = 0; values != null && i < values.length; i++) {
                // The game may be passing on what one mod gave it, and the others must not share that.
                if (values[i] instanceof LuaTable || values[i] instanceof MathValue) {
                    converted[i] = new Parcel(listener, new LuaValue[] {converted[i]}, Parcel.Functions.REFUSE)
                            .unpack(listener)[0];
                }
            }
            return converted;
        });
    }

    /** The values in Lua's form if they belong to no state and cost no memory, as in a game's "tick"; otherwise null. */
    private static LuaValue @Nullable [] sharable(@Nullable Object @Nullable [] values) {
        if (values == null) {
            return null;
        }
        LuaValue[] shared = new LuaValue[values.length];
        for (int i = 0; i < values.length; i++) {
            Object value = values[i];
            if (value instanceof Double || value instanceof Float || value instanceof Integer) {
                shared[i] = new Num(((Number) value).doubleValue());
            } else if (value instanceof Boolean flag) {
                shared[i] = LuaValue.valueOf(flag);
            } else {
                return null;
            }
        }
        return shared;
    }

    /** An event from a mod. */
    void emit(Endpoint sender, LuaString event, Parcel arguments) {
        emit(sender, event, null, arguments::unpack);
    }

    /**
     * @param sender null for the game
     * @param shared arguments that all handlers can take as they are, or else null
     * @param arguments makes them in a listener that is running
     */
    private void emit(
            @Nullable Endpoint sender,
            LuaString event,
            LuaValue @Nullable [] shared,
            Function<Endpoint, LuaValue[]> arguments) {
        String name = Bytes.raw(event);
        eventsUnderWay++;
        try {
            for (Listeners.Listener listed : listeners.of(name)) {
                Listeners.Listener listener = listed.isRemoved ? successor(listed, name) : listed;
                if (listener != null && !listener.endpoint.isClosed()) {
                    prepare(sender);
                    deliver(sender, listener.endpoint, listener.handlers, shared, arguments);
                }
            }
        } finally {
            eventsUnderWay--;
        }
    }

    /** For a mod that an earlier handler of the same event has had the game reload or restore. */
    private Listeners.@Nullable Listener successor(Listeners.Listener removed, String event) {
        Endpoint endpoint = find(removed.endpoint.name());
        return endpoint == null ? null : endpoint.events.get(event);
    }

    private void deliver(
            @Nullable Endpoint sender,
            Endpoint listener,
            Table handlers,
            LuaValue @Nullable [] shared,
            Function<Endpoint, LuaValue[]> arguments) {
        LuaState state = listener.state;
        // A handler that one of these adds waits for the next event.
        int count = handlers.lastItem();
        for (int i = 1; i <= count && !listener.isClosed() && !hasPassedALimit(listener); i++) {
            LuaValue handler = handlers.lookup(i);
            try {
                if (shared != null && i == 1 && depth == 0 && !state.isRunning()) {
                    // The start of the mod's budget, with nothing to charge to it: a call like any other by the game.
                    cross(null, listener, handler, shared);
                } else {
                    cross(sender, listener, () -> {
                        state.meter.charge(STEPS_PER_CROSSING);
                        return state.call(handler, arguments.apply(listener));
                    });
                }
            } catch (LuaError failed) {
                // If the mod is running further out too, that call is about to fail with the same error.
                if (!(state.isRunning() && state.meter.isAborted())) {
                    listener.report(failed);
                }
                state.meter.noteWork(16L * STEPS_PER_ERROR);
            }
        }
        if (sender != null) {
            sender.state.meter.checkNotAborted();
        }
    }

    private boolean hasPassedALimit(Endpoint endpoint) {
        return (endpoint.turn == turn || endpoint.state.isRunning())
                && (endpoint.state.meter.isAborted() || !endpoint.isUsable());
    }

    /** Does work as a call of one mod for another. If it fails, the caller gets the text of the error, after its own line. */
    <T> T enter(Endpoint caller, Endpoint callee, Supplier<T> work) {
        prepare(caller);
        try {
            return cross(caller, callee, work);
        } catch (LuaError failed) {
            caller.state.meter.charge(STEPS_PER_ERROR);
            // Name only the mod where it began, and not each one that it has passed through.
            Throwable cause = failed.getCause();
            Throwable origin = cause != null && cause.getClass() == failed.getClass() ? cause : failed;
            String message = String.valueOf(origin.getMessage());
            caller.state.meter.allocate(message.length());
            throw new Failure(Bytes.textToRaw(message)).causedBy(new LuaError(origin));
        }
    }

    /** The same for the game, which gets the public API's error. */
    private <T> T enterForGame(Endpoint callee, Supplier<T> work) {
        prepare(null);
        return cross(null, callee, work);
    }

    /** Starts a new turn if this is one, and charges the caller. */
    private void prepare(@Nullable Endpoint caller) {
        if (depth >= DEEPEST) {
            throw new Failure("mods call one another more than " + DEEPEST + " deep");
        }
        if (depth == 0 && (caller == null || caller != root || caller.state.meter.calls != rootCall)) {
            turn++;
            root = caller;
            rootCall = caller == null ? 0 : caller.state.meter.calls;
        }
        if (caller != null) {
            caller.state.meter.charge(STEPS_PER_CROSSING);
        }
    }

    private <T> T cross(@Nullable Endpoint caller, Endpoint callee, Supplier<T> work) {
        Task<T> task = new Task<>(callee.state, work);
        cross(caller, callee, task, LuaValue.NOVALS);
        return Objects.requireNonNull(task.result);
    }

    private void cross(@Nullable Endpoint caller, Endpoint callee, LuaValue function, LuaValue[] arguments) {
        Meter meter = callee.state.meter;
        Endpoint outer = entered;
        Endpoint waiting = caller == null ? outer : caller;
        boolean claimed = callee.state.guard.claim();
        boolean continues = callee.turn == turn || callee.state.isRunning();
        Debugger debugger = waiting != null && isEvaluating(waiting) ? callee.state.debug.debugger : null;
        // An editor's expression must not use up the budget that the callee has for this turn.
        if (debugger == null) {
            callee.turn = turn;
        }
        entered = callee;
        depth++;
        pauseClock(waiting);
        try {
            meter.continuesCall = continues && !callee.state.isRunning();
            if (continues) {
                resumeClock(callee);
            }
            if (debugger == null) {
                callee.call(function, arguments);
            } else {
                debugger.callForExpression(() -> callee.call(function, arguments));
            }
        } finally {
            meter.continuesCall = false;
            pauseClock(callee);
            resumeClock(waiting);
            depth--;
            entered = outer;
            callee.state.guard.release(claimed);
        }
    }

    private static boolean isEvaluating(Endpoint endpoint) {
        Debugger debugger = endpoint.state.debug.debugger;
        return debugger != null && debugger.isEvaluating();
    }

    private static void pauseClock(@Nullable Endpoint endpoint) {
        if (endpoint != null && endpoint.state.meter.deadline != null) {
            endpoint.state.meter.deadline.pause();
        }
    }

    private static void resumeClock(@Nullable Endpoint endpoint) {
        if (endpoint != null && endpoint.state.meter.deadline != null) {
            endpoint.state.meter.deadline.resume();
        }
    }

    /** Work that runs under a mod's limits. */
    private static final class Task<T> extends HostTask {
        private final Supplier<T> work;

        @Nullable
        T result;

        Task(LuaState state, Supplier<T> work) {
            super(state, null);
            this.work = work;
        }

        @Override
        protected LuaValue run(LuaValue[] args) {
            state.meter.checkNotAborted();
            result = work.get();
            return NIL;
        }
    }

    /** What a running mod's main file returned, or an empty table if that was nothing. */
    static Parcel packExports(Endpoint owner) {
        LuaValue exports = owner.exports();
        if (exports == null) {
            throw new Failure("it cannot be imported while it is loading");
        }
        return new Parcel(
                owner, new LuaValue[] {exports.isnil() ? owner.state.newTable() : exports}, Parcel.Functions.EXPORT);
    }

    /** Refills the tables that other mods have imported from one that has just loaded. */
    public void refreshImportsOf(Endpoint owner) {
        LuaString key = Bytes.ofText(owner.name());
        List<Endpoint> importers = endpoints.values().stream()
                .filter(other -> other.manifest.declares(owner.name())
                        && !other.isClosed()
                        && !other.entry(Endpoint.IMPORTS, key).isnil())
                .sorted(loadOrder)
                .toList();
        if (importers.isEmpty()) {
            return;
        }
        Parcel exports;
        try {
            exports = enterForGame(owner, () -> packExports(owner));
        } catch (LuaError failed) {
            owner.report(failed);
            return;
        }
        for (Endpoint importer : importers) {
            try {
                enterForGame(importer, () -> refill(importer, key, exports));
            } catch (LuaError failed) {
                importer.report(failed);
            }
        }
    }

    private static LuaValue refill(Endpoint importer, LuaString key, Parcel exports) {
        Table reused = importer.entry(Endpoint.IMPORTS, key) instanceof Table table ? table : null;
        if (reused != null) {
            reused.clear();
        }
        LuaValue imported = exports.unpack(importer, reused)[0];
        importer.table(Endpoint.IMPORTS).store(key, imported);
        return imported;
    }
}
