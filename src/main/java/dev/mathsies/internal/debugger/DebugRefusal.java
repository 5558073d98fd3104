package dev.mathsies.internal.debugger;

/** Why the debugger cannot do what the editor asked. The message is for the user. */
public final class DebugRefusal extends RuntimeException {
    private static final long serialVersionUID = 1L;

    public DebugRefusal(String message) {
        super(message, null, false, false);
    }
}
