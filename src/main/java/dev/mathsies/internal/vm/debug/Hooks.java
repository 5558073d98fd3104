package dev.mathsies.internal.vm.debug;

import dev.mathsies.internal.code.Instruction;
import dev.mathsies.internal.code.Op;
import dev.mathsies.internal.code.Prototype;
import dev.mathsies.internal.text.Bytes;
import dev.mathsies.internal.value.Num;
import dev.mathsies.internal.value.journal.Rewindable;
import dev.mathsies.internal.value.record.RecordIn;
import dev.mathsies.internal.value.record.RecordOut;
import dev.mathsies.internal.vm.LuaState;
import dev.mathsies.internal.vm.ops.Calls;
import dev.mathsies.internal.vm.stack.Depth;
import dev.mathsies.internal.vm.stack.LuaFrame;
import dev.mathsies.internal.vm.stack.Resumer;
import dev.mathsies.internal.vm.stack.Unwind;
import org.jspecify.annotations.Nullable;
import org.luaj.vm2.LuaError;
import org.luaj.vm2.LuaValue;

/**
 * Sends a state's events to the function that {@code debug.sethook} set. A state has one of these, whose settings
 * change in place: a hook may replace itself between two events of one instruction, and the second event then belongs
 * to its successor.
 */
public final class Hooks implements Rewindable {
    private final LuaState state;
    private final LineTracker lines = new LineTracker();

    private LuaValue function = LuaValue.NIL;
    private boolean onCalls;
    private boolean onReturns;
    private boolean onLines;

    /** The instructions between "count" events. There are no such events unless it is positive. */
    private int count;

    private int untilCount;

    /** Whether the latest instruction called a page, which is no function to a script. */
    private boolean entersPage;

    /** Whether the next call is one that Lua 5.2 reports as a tail call. */
    private boolean entersByTailCall;

    Hooks(LuaState state) {
        this.state = state;
    }

    void configure(LuaValue hook, String mask, int instructions) {
        if (!wantsEvents()) {
            lines.forget();
        }
        function = hook;
        onCalls = mask.indexOf('c') >= 0;
        onReturns = mask.indexOf('r') >= 0;
        onLines = mask.indexOf('l') >= 0;
        count = instructions;
        untilCount = instructions;
    }

    boolean wantsEvents() {
        return onCalls || onReturns || onLines || count > 0;
    }

    /** The hook, or nil. */
    public LuaValue function() {
        return function;
    }

    public String mask() {
        return (onCalls ? "c" : "") + (onReturns ? "r" : "") + (onLines ? "l" : "");
    }

    public int count() {
        return count;
    }

    /** Reports that a Lua function has been entered. Gives null, or the {@link Unwind} of an error in the hook. */
    public @Nullable LuaValue onCall(int depth) {
        return onCalls && !state.debug.hooksPaused && !entersPage
                ? fire(entersByTailCall ? "tail call" : "call", LuaValue.NIL, depth)
                : null;
    }

    /** Reports the instruction that a frame is about to run. Gives what {@link #onCall} does. */
    public @Nullable LuaValue onInstruction(LuaFrame frame, int depth) {
        if (state.debug.hooksPaused) {
            return null;
        }
        Prototype prototype = frame.closure.info.prototype;
        int pc = frame.pc;
        Instruction at = prototype.code().get(pc);
        entersByTailCall = state.lua52 && at.op == Op.TAIL_CALL && Calls.replacesCaller(state, frame.registers[at.a]);
        if (prototype.isPageBoundary(pc)) {
            entersPage = prototype.code().get(pc).op == Op.CALL;
            return null;
        }
        entersPage = false;
        LuaValue failure = null;
        if (count > 0 && --untilCount == 0) {
            untilCount = count;
            failure = fire("count", LuaValue.NIL, depth);
        }
        if (failure == null && lines.moveTo(nesting(), prototype, pc) && onLines) {
            failure = fire("line", Num.of(prototype.code().get(pc).line), depth);
        }
        if (failure == null && onReturns && prototype.code().get(pc).op == Op.RETURN) {
            failure = fire("return", LuaValue.NIL, depth);
        }
        return failure;
    }

    /** Calls a function that is written in Java. In LuaJIT it has a "call" event and no "return" event. */
    public LuaValue callJava(LuaValue callee, LuaValue[] args, int depth) {
        if (state.debug.hooksPaused) {
            return Calls.callJava(state, callee, args, depth);
        }
        Object[] owners = state.shadowStack.owners;
        owners[Depth.level(depth)] = callee;
        try {
            lines.leave(nesting() + 1);
            if (onCalls) {
                if (!(callee instanceof Resumer)) {
                    lines.leave(nesting());
                }
                LuaValue failure = fire("call", LuaValue.NIL, state.shadowStack.enterJava(depth));
                if (failure != null) {
                    return failure;
                }
            }
            LuaValue results = Calls.callJava(state, callee, args, depth);
            boolean reports = state.lua52 && onReturns && !(results instanceof Unwind);
            LuaValue failure = reports ? fire("return", LuaValue.NIL, state.shadowStack.enterJava(depth)) : null;
            return failure != null ? failure : results;
        } finally {
            owners[Depth.level(depth)] = null;
        }
    }

    private int nesting() {
        return state.execution.nestedCalls() + state.execution.nestedCoroutines();
    }

    private @Nullable LuaValue fire(String event, LuaValue line, int depth) {
        state.execution.depth = depth;
        try {
            state.debug.callUnhooked(function, Bytes.ofRaw(event), line);
            return null;
        } catch (LuaError error) {
            return Unwind.raising(error);
        }
    }

    @Override
    public Runnable checkpoint() {
        LuaValue oldFunction = function;
        boolean oldOnCalls = onCalls;
        boolean oldOnReturns = onReturns;
        boolean oldOnLines = onLines;
        int oldCount = count;
        int oldUntilCount = untilCount;
        Runnable oldLines = lines.checkpoint();
        return () -> {
            function = oldFunction;
            onCalls = oldOnCalls;
            onReturns = oldOnReturns;
            onLines = oldOnLines;
            count = oldCount;
            untilCount = oldUntilCount;
            oldLines.run();
        };
    }

    void write(RecordOut out) {
        out.label("debug.gethook()").value(function);
        out.label("(the hook's mask)").text(mask());
        out.label("(the hook's count)").whole(count);
        out.label("(the hook's countdown)").whole(untilCount);
    }

    void read(RecordIn in) {
        configure(in.value(), in.text(), (int) in.whole());
        untilCount = (int) in.whole();
    }
}
