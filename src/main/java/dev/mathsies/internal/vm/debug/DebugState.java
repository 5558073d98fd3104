package dev.mathsies.internal.vm.debug;

import dev.mathsies.internal.value.journal.Rewindable;
import dev.mathsies.internal.value.record.RecordIn;
import dev.mathsies.internal.value.record.RecordOut;
import dev.mathsies.internal.vm.LuaState;
import dev.mathsies.internal.vm.gc.Marker;
import org.jspecify.annotations.Nullable;
import org.luaj.vm2.LuaValue;

/** What the {@code debug} library has done to one state that running code must respect. */
public final class DebugState implements Rewindable {
    private final LuaState state;

    /** Made when a script first sets or asks for a hook. */
    private @Nullable Hooks settings;

    /** The same object while it wants any event, and otherwise null. */
    private @Nullable Hooks hooks;

    private boolean variablesForced;

    /** Whether a hook or a finaliser is running, during which no event fires. */
    boolean hooksPaused;

    public DebugState(LuaState state) {
        this.state = state;
    }

    /** For hot code. HotSpot does not inline {@link #hooks} while the class that it gives is not loaded. */
    public boolean isHooked() {
        return hooks != null;
    }

    /** What running code must report to, or null if no event is wanted. */
    public @Nullable Hooks hooks() {
        return hooks;
    }

    /** What {@code debug.sethook} last set, even if that asks for no event. */
    public Hooks hookSettings() {
        if (settings == null) {
            settings = new Hooks(state);
        }
        return settings;
    }

    /** Only the interpreter fires events, so asking for any drops all compiled code. */
    public void setHook(LuaValue function, String mask, int count) {
        hookSettings().configure(function, mask, count);
        applySettings();
    }

    private void applySettings() {
        boolean wanted = settings != null && settings.wantsEvents();
        boolean starts = hooks == null && wanted;
        hooks = wanted ? settings : null;
        if (starts) {
            state.tiering.flush();
        }
    }

    /** Calls a hook or a finaliser, whose own work has no events. */
    public void callUnhooked(LuaValue function, LuaValue... args) {
        boolean paused = hooksPaused;
        hooksPaused = true;
        try {
            state.callUnseen(function, args);
        } finally {
            hooksPaused = paused;
        }
    }

    public void trace(Marker marker) {
        if (settings != null) {
            marker.visit(settings.function());
        }
    }

    /** Whether {@code debug} has changed a variable, after which none can be trusted to keep its value. */
    public boolean variablesForced() {
        return variablesForced;
    }

    /** Compiled code has variables built in, so it is dropped. Each Java function under way unwinds what called it. */
    public void noteForcedVariable() {
        if (!variablesForced) {
            variablesForced = true;
            state.tiering.flush();
        }
    }

    @Override
    public Runnable checkpoint() {
        Hooks oldSettings = settings;
        Runnable fields = settings == null ? null : settings.checkpoint();
        return () -> {
            settings = oldSettings;
            if (fields != null) {
                fields.run();
            }
            applySettings();
        };
    }

    public void write(RecordOut out) {
        (settings != null ? settings : new Hooks(state)).write(out);
    }

    public void read(RecordIn in) {
        hookSettings().read(in);
        applySettings();
    }
}
