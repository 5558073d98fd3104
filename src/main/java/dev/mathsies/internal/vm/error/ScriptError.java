package dev.mathsies.internal.vm.error;

import dev.mathsies.internal.text.Bytes;
import dev.mathsies.internal.value.Num;
import dev.mathsies.internal.vm.debug.Activation;
import dev.mathsies.internal.vm.debug.CallStack;
import dev.mathsies.internal.vm.debug.Traceback;
import dev.mathsies.internal.vm.ops.Ops;
import dev.mathsies.internal.vm.stack.Unwind;
import org.jspecify.annotations.Nullable;
import org.luaj.vm2.LuaError;
import org.luaj.vm2.LuaString;
import org.luaj.vm2.LuaValue;

/** A Lua error with its final value: what {@code error} raises, and what Java code gets from a call that failed. */
public class ScriptError extends LuaError {
    private static final long serialVersionUID = 1L;

    private final transient LuaValue value;
    private String luaTraceback = "";
    private String chunk = "";
    private int line = -1;

    /** The frames that it has left so far, which a message handler further out still gets to see. */
    public transient @Nullable Unwind frames;

    public ScriptError(LuaValue value) {
        this(value, null);
    }

    public ScriptError(LuaValue value, @Nullable Throwable cause) {
        super("");
        this.value = value;
        this.cause = cause;
    }

    @Override
    public LuaValue getMessageObject() {
        return value;
    }

    @Override
    public String getMessage() {
        if (value instanceof LuaString string) {
            return Bytes.text(string);
        }
        return value instanceof Num ? value.tojstring() : "(error object is a " + Ops.typeName(value) + " value)";
    }

    /** The stack where it was raised, as text, starting with "stack traceback:". Set once it reaches Java code. */
    public final String luaTraceback() {
        return luaTraceback;
    }

    /** The short name, as text, of the innermost Lua function's chunk, or "" if there was none. */
    public final String chunk() {
        return chunk;
    }

    /** The line in {@link #chunk}, or -1. */
    public final int line() {
        return line;
    }

    /** Lets go of {@link #frames}, so that a host that keeps the error does not keep all the script's data with it. */
    public final void dropFrames() {
        frames = null;
    }

    /**
     * Notes the traceback, chunk and line. The first call wins, since it is the nearest to where the error was raised.
     */
    public final void locate(CallStack stack) {
        if (luaTraceback.isEmpty()) {
            luaTraceback = Bytes.rawToText(Traceback.of(stack, 0));
            Activation innermost = stack.innermostLua();
            if (innermost != null) {
                chunk = Bytes.rawToText(innermost.source());
                line = innermost.line();
            }
        }
    }

    /**
     * Scripts may raise these in a loop, so they have no Java frames. The error that the host gets in its place has.
     */
    @Override
    public final synchronized Throwable fillInStackTrace() {
        return this;
    }
}
