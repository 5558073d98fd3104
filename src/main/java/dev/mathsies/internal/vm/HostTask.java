package dev.mathsies.internal.vm;

import org.jspecify.annotations.Nullable;

/**
 * Java work that the host asked for, in the form of a function so that it can run as a call, under the state's limits.
 */
public abstract class HostTask extends Builtin {
    /** The file that it compiles, whose syntax its errors are then about, or null if it does something else. */
    public final @Nullable String compiledFile;

    protected HostTask(LuaState state, @Nullable String compiledFile) {
        super(state, "host");
        this.compiledFile = compiledFile;
    }
}
