package dev.mathsies.host;

import dev.mathsies.internal.code.Op;
import dev.mathsies.internal.code.Prototype;
import dev.mathsies.internal.text.Bytes;
import dev.mathsies.internal.value.MultiValue;
import dev.mathsies.internal.vm.Closure;
import dev.mathsies.internal.vm.HostTask;
import dev.mathsies.internal.vm.error.Abort;
import dev.mathsies.internal.vm.error.ExitRequest;
import dev.mathsies.internal.vm.error.ScriptError;
import org.jspecify.annotations.Nullable;
import org.luaj.vm2.LuaError;
import org.luaj.vm2.LuaValue;

/**
 * A call into a mod failed. The game can carry on, and can call the mod again. If a Java function threw, that exception
 * is the cause.
 */
public final class ModError extends LuaError {
    private static final long serialVersionUID = 1L;

    /** What went wrong. */
    public enum Kind {
        /** The mod's main file, or one that the host asked for, could not be read; or its {@link ModSet} cannot load it. */
        LOAD,
        /** Source that the host loaded does not parse. */
        SYNTAX,
        /** A Lua error that the script did not catch, or an {@link Error} from the host's code, which it cannot catch. */
        RUNTIME,
        /** See {@link ModBuilder#maxSteps}. */
        STEPS,
        /** See {@link ModBuilder#maxMemory}. */
        MEMORY,
        /** See {@link ModBuilder#maxDepth}. */
        DEPTH,
        /** The game ended the call, by {@link Mod#interrupt} or by {@link ModBuilder#maxTime}. The message says which. */
        INTERRUPT,
        /** The script called {@code os.exit}. The process goes on. */
        EXIT
    }

    private final Kind kind;
    private final String modName;
    private final String file;
    private final int line;
    private final String luaTraceback;

    /** The message without the mod's name. */
    final String problem;

    /** The engine's own error, to go on with if this passes back into the same state. */
    final transient @Nullable ScriptError original;

    /** Whether the failed call came through LuaJ's API, such as {@code LuaValue.call}. */
    final boolean throughLuaJ;

    ModError(Kind kind, String modName, String message, String file, int line, @Nullable Throwable cause) {
        this(kind, modName, message, file, line, null, cause, false);
    }

    private ModError(
            Kind kind,
            String modName,
            String message,
            String file,
            int line,
            @Nullable ScriptError original,
            @Nullable Throwable cause,
            boolean throughLuaJ) {
        super("");
        this.throughLuaJ = throughLuaJ;
        this.kind = kind;
        this.modName = modName;
        this.problem = message;
        this.file = file;
        this.line = line;
        this.original = original;
        this.luaTraceback = original == null ? "" : original.luaTraceback();
        this.cause = cause;
    }

    static ModError of(String modName, ScriptError error, LuaValue called, boolean throughLuaJ) {
        Kind kind = kindOf(error);
        if (kind == Kind.RUNTIME && called instanceof HostTask task && task.compiledFile != null) {
            String message = error.getMessage();
            int line = lineIn(message);
            Kind problem = line < 0 && message.startsWith("cannot open") ? Kind.LOAD : Kind.SYNTAX;
            return new ModError(
                    problem,
                    modName,
                    message,
                    task.compiledFile,
                    line,
                    throughLuaJ ? error : null,
                    error.getCause(),
                    throughLuaJ);
        }
        boolean lacksPlace = error instanceof Abort || !error.getMessageObject().isstring();
        String file = error.chunk();
        // A main chunk that has yet to start is at line 0.
        int line = error.line() == 0 ? 1 : error.line();
        if (line < 0 && called instanceof Closure closure) {
            // It ended in a tail call of a library function, which leaves no frame.
            Prototype function = closure.info.prototype;
            file = Bytes.rawToText(function.chunk().shortName());
            line = function.code().get(lastTailCall(function)).line;
        }
        String message = lacksPlace && line >= 0 ? file + ":" + line + ": " + error.getMessage() : error.getMessage();
        return new ModError(kind, modName, message, file, line, error, error.getCause(), throughLuaJ);
    }

    /** The function has returned, so its first line is the nearest place. */
    static ModError ofResult(String modName, Closure function, String problem) {
        Prototype prototype = function.info.prototype;
        String file = Bytes.rawToText(prototype.chunk().shortName());
        int line = Math.max(1, prototype.firstLine());
        String message = file + ":" + line + ": bad result from the function at this line (" + problem + ")";
        return new ModError(Kind.RUNTIME, modName, message, file, line, null);
    }

    private static Kind kindOf(ScriptError error) {
        if (!(error instanceof Abort abort)) {
            return error.getCause() instanceof OutOfMemoryError ? Kind.MEMORY : Kind.RUNTIME;
        }
        return abort.reason == Abort.Reason.JAVA_ERROR ? Kind.RUNTIME : Kind.valueOf(abort.reason.name());
    }

    /** The number in the first ":12:" of a message, or -1. */
    private static int lineIn(String message) {
        String[] parts = message.split(":", -1);
        for (int i = 1; i < parts.length - 1; i++) {
            if (parts[i].matches("[0-9]{1,9}")) {
                return Integer.parseInt(parts[i]);
            }
        }
        return -1;
    }

    private static int lastTailCall(Prototype function) {
        int at = function.code().size() - 1;
        while (at > 0 && function.code().get(at).op != Op.TAIL_CALL) {
            at--;
        }
        return at;
    }

    public Kind kind() {
        return kind;
    }

    public String modName() {
        return modName;
    }

    /** The Lua file that was running, such as {@code main.lua}, or "" if none was. */
    public String file() {
        return file;
    }

    /** The line in {@link #file}, or -1. */
    public int line() {
        return line;
    }

    /** The Lua stack as {@code debug.traceback} writes it, or "" if no Lua was running. */
    public String traceback() {
        return luaTraceback;
    }

    /** What the script gave to {@code os.exit}, for {@link Kind#EXIT}; otherwise 1. */
    public int exitStatus() {
        return original instanceof ExitRequest exit ? exit.status : 1;
    }

    /**
     * What to show the modder, such as {@code orbit: main.lua:3: attempt to index local 'ship' (a nil value)}. An ordinary
     * Lua error from a call through LuaJ's API has the script's message alone, as it has in LuaJ.
     */
    @Override
    public String getMessage() {
        boolean asInLuaJ = throughLuaJ && !(original instanceof Abort);
        return asInLuaJ && original != null ? original.getMessage() : modName + ": " + problem;
    }

    /** The value that was raised, which may be a table. */
    @Override
    public LuaValue getMessageObject() {
        return original == null || original instanceof Abort
                ? Bytes.ofText(problem)
                : MultiValue.forHost(original.getMessageObject());
    }

    /** The message and the traceback. */
    @Override
    public String toString() {
        return getMessage() + (luaTraceback.isEmpty() ? "" : "\n" + luaTraceback);
    }
}
