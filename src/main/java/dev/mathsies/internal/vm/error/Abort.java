package dev.mathsies.internal.vm.error;

import dev.mathsies.internal.text.Bytes;

/** Ends the host's whole call: no {@code pcall}, handler or coroutine stops it. */
public class Abort extends ScriptError {
    private static final long serialVersionUID = 1L;

    /** Why a call was ended. */
    public enum Reason {
        STEPS,
        MEMORY,
        DEPTH,
        INTERRUPT,
        EXIT
    }

    public final Reason reason;

    public Abort(Reason reason, String message) {
        super(Bytes.ofText(message));
        this.reason = reason;
    }
}
