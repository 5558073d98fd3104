package dev.mathsies.internal.vm.error;

import dev.mathsies.internal.text.Bytes;
import org.jspecify.annotations.Nullable;

/** Ends the host's whole call: no {@code pcall}, handler or coroutine stops it. */
public class Abort extends ScriptError {
    private static final long serialVersionUID = 1L;

    /** Why a call was ended. */
    public enum Reason {
        STEPS,
        MEMORY,
        DEPTH,
        INTERRUPT,
        EXIT,
        /** Java code threw an {@link Error}, other than for running out of stack or memory. */
        JAVA_ERROR
    }

    public final Reason reason;

    public Abort(Reason reason, String message, @Nullable Throwable cause) {
        super(Bytes.ofText(message), cause);
        this.reason = reason;
    }
}
