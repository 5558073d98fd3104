package dev.mathsies.internal.value;

import dev.mathsies.internal.text.Bytes;
import org.luaj.vm2.LuaError;

/** An error from the engine's own Java code. The engine puts the caller's file and line before the message. */
public class Failure extends LuaError {
    private static final long serialVersionUID = 1L;

    /** The message is raw: see {@link Bytes}. */
    public Failure(String message) {
        super(message);
    }

    /** Keeps the Java cause of an error that this one passes on. */
    public Failure causedBy(LuaError original) {
        cause = original.getCause();
        return this;
    }

    /** Scripts may raise these in a loop, and nobody reads the Java stack. */
    @Override
    public final synchronized Throwable fillInStackTrace() {
        return this;
    }
}
