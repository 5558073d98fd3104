package dev.mathsies.internal.debugger;

import dev.mathsies.internal.code.Prototype;
import dev.mathsies.internal.vm.stack.LuaFrame;
import org.jspecify.annotations.Nullable;

/**
 * Where a script that has been told to step should next stop.
 *
 * @param frame the call that it was in, or null if there is none to speak of
 * @param line the line of that call to get past
 * @param stopCount the session's count of stops when it was asked for
 */
public record StepRequest(Kind kind, @Nullable LuaFrame frame, int line, int stopCount) {
    static final int NO_LINE = -1;

    /** How far to go. */
    public enum Kind {
        /** To any other line, in any call. */
        IN,
        /** To another line of the frame, however often it calls or yields first. */
        OVER,
        /** Until the frame has ended. */
        OUT,
        /** Until the host calls again, for a frame that has no Lua caller to wait in. */
        NEXT_CALL
    }

    StepRequest then(Kind next, @Nullable LuaFrame nextFrame) {
        return new StepRequest(next, nextFrame, NO_LINE, stopCount);
    }

    /** The frame whose every instruction must be seen. Other functions run at full speed meanwhile. */
    @Nullable
    LuaFrame watched() {
        return kind == Kind.OVER || kind == Kind.OUT ? frame : null;
    }

    boolean endsAt(LuaFrame running) {
        Prototype function = running.closure.info.prototype;
        boolean moved = running != frame || function.code().get(running.pc).line != line;
        boolean wanted = kind == Kind.IN || (kind == Kind.OVER && running == frame);
        return wanted && moved && CodeLines.endsStep(function, running.pc);
    }
}
