package dev.mathsies.internal.vm.debug;

import dev.mathsies.internal.value.journal.Rewindable;
import dev.mathsies.internal.value.record.RecordIn;
import dev.mathsies.internal.value.record.RecordOut;
import dev.mathsies.internal.vm.LuaState;
import dev.mathsies.internal.vm.gc.Marker;
import org.jspecify.annotations.Nullable;
import org.luaj.vm2.LuaValue;

/** What the {@code debug} library and a debugger have done to one state that running code must respect. */
public final class DebugState implements Rewindable {
    /** Null unless the host has opened the state to an editor. */
    public @Nullable Debugger debugger;

    private final LuaState state;

    /** Made when a script first sets or asks for a hook. */
    private @Nullable Hooks settings;

    /** The same object while it wants any event or the debugger traces, and otherwise null. */
    private @Nullable Hooks hooks;

    private boolean traced;
    private boolean variablesForced;
    private int invalidations;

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
        boolean wanted = traced || (settings != null && settings.wantsEvents());
        boolean starts = hooks == null && wanted;
        hooks = wanted ? hookSettings() : null;
        if (starts) {
            state.tiering.flush();
        }
    }

    /** Whether the debugger sees every instruction. This takes the path of a hook, but the script's own is left as it is. */
    public void setTraced(boolean on) {
        if (on != traced) {
            traced = on;
            applySettings();
            noteInvalidation();
        }
    }

    /** Calls a hook, a finaliser or a debugger's expression, whose own work has no events. Gives its multi-value. */
    public LuaValue callUnhooked(LuaValue function, LuaValue... args) {
        boolean paused = hooksPaused;
        hooksPaused = true;
        try {
            return state.callUnseen(function, args);
        } finally {
            hooksPaused = paused;
        }
    }

    /** Whether a hook or a finaliser is running. */
    public boolean areHooksPaused() {
        return hooksPaused;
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

    /** Compiled code has variables built in, so it is dropped.  */
    public void noteForcedVariable() {
        if (!variablesForced) {
            variablesForced = true;
            state.tiering.flush();
            noteInvalidation();
        }
    }

    /** Code that has been dropped may not even finish. Each Java function under way unwinds what called it. */
    public void noteInvalidation() {
        invalidations++;
    }

    /** A Java function compares this count before and after its work. */
    public int invalidations() {
        return invalidations;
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
