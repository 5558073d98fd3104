package dev.mathsies.internal.vm.debug;

import dev.mathsies.internal.vm.FunctionInfo;
import dev.mathsies.internal.vm.Meter;
import dev.mathsies.internal.vm.error.ScriptError;
import dev.mathsies.internal.vm.stack.LuaFrame;
import dev.mathsies.internal.vm.stack.Unwind;
import org.jspecify.annotations.Nullable;

/** What running code tells an editor's debugger, if its state has one. Every call comes on the script's thread. */
public interface Debugger {
    /** A function has been given its instruction sites, and none of them has run yet. */
    void onFirstCall(FunctionInfo function);

    /**
     * The instruction at the frame's {@code pc} is about to run, in code that has a breakpoint there or is traced.
     *
     * @param depth the frame's own
     * @return null to run it, or else what the frame must return, which already holds the frame
     */
    @Nullable
    Unwind beforeInstruction(LuaFrame frame, int depth);

    /**
     * Answers {@link Meter#requestSafepoint}, at a step or at the start of a call from the host.
     *
     * @return whether the compiled code that is running must be left
     */
    boolean onSafepoint();

    /** Whether the code that is running is an expression of the editor's. */
    boolean isEvaluating();

    /** Makes a call of this state for an expression in another. It never stops, and is charged to nobody. */
    void callForExpression(Runnable call);

    /** An error is about to be handled, and its frames still stand below the depth. One error may be reported again. */
    void onError(ScriptError error, int depth);

    /** An error has ended a wrapped coroutine. The next one to be reported is the same, perhaps reworded, in the resumer. */
    void onErrorPassedOn(ScriptError error);
}
