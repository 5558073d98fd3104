package dev.mathsies.internal.vm.debug;

import dev.mathsies.internal.vm.LuaState;
import org.jspecify.annotations.Nullable;

/** What the {@code debug} library has done to one state that running code must respect. */
public final class DebugState {
    private final LuaState state;
    private @Nullable Hooks hooks;
    private boolean variablesForced;

    /** Whether a hook is running, during which no other fires. */
    boolean inHook;

    public DebugState(LuaState state) {
        this.state = state;
    }

    public @Nullable Hooks hooks() {
        return hooks;
    }

    /** Only the interpreter fires hooks, so setting one drops all compiled code. */
    public void setHooks(@Nullable Hooks replacement) {
        hooks = replacement;
        if (replacement != null) {
            state.tiering.flush();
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
}
