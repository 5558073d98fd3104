package dev.mathsies.internal.vm.debug;

import dev.mathsies.internal.code.Instruction;
import dev.mathsies.internal.code.Op;
import dev.mathsies.internal.text.Bytes;
import dev.mathsies.internal.value.Num;
import dev.mathsies.internal.vm.LuaState;
import dev.mathsies.internal.vm.ops.Calls;
import dev.mathsies.internal.vm.stack.LuaFrame;
import dev.mathsies.internal.vm.stack.Unwind;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.luaj.vm2.LuaError;
import org.luaj.vm2.LuaFunction;
import org.luaj.vm2.LuaValue;

/** What {@code debug.sethook} set. While there is one, everything is interpreted. */
public final class Hooks {
    public final LuaValue function;
    public final boolean onCalls;
    public final boolean onReturns;
    public final boolean onLines;

    /** Instructions between "count" events, or 0. */
    public final int count;

    private final LuaState state;
    private int untilCount;

    public Hooks(LuaState state, LuaValue function, String mask, int count) {
        this.state = state;
        this.function = function;
        this.onCalls = mask.indexOf('c') >= 0;
        this.onReturns = mask.indexOf('r') >= 0;
        this.onLines = mask.indexOf('l') >= 0;
        this.count = Math.max(0, count);
        this.untilCount = this.count;
    }

    /** Each of these gives null, or the {@link Unwind} of an error in the hook. */
    public @Nullable LuaValue onCall(int depth) {
        return onCalls ? fire("call", LuaValue.NIL, depth) : null;
    }

    public @Nullable LuaValue onInstruction(LuaFrame frame, int depth) {

        if (state.debug.inHook) {
            return null;
        }
        List<Instruction> code = frame.closure.info.prototype.code();
        Instruction at = code.get(frame.pc);
        LuaValue failure = null;
        if (count > 0 && --untilCount == 0) {
            untilCount = count;
            failure = fire("count", LuaValue.NIL, depth);
        }
        if (failure == null && startsLine(frame, code) && onLines) {
            failure = fire("line", Num.of(at.line), depth);
        }
        return failure == null && onReturns && at.op == Op.RETURN ? fire("return", LuaValue.NIL, depth) : failure;
    }

    /** Notes the instruction, and says whether it is on a new line or follows a jump back. */
    private static boolean startsLine(LuaFrame frame, List<Instruction> code) {
        Instruction at = code.get(frame.pc);
        boolean hasNoCounterpartInLuaJit = at.op == Op.CAPTURE
                || (at.op == Op.LOOP && frame.pc > 0 && code.get(frame.pc - 1).op == Op.FOR_START)
                || (at.op == Op.JUMP && at.d < frame.pc && code.get(at.d + 1).op == Op.ITERATE);
        if (hasNoCounterpartInLuaJit) {
            return false;
        }
        int previous = frame.previousPc;
        frame.previousPc = frame.pc;
        return previous < 0 || frame.pc <= previous || code.get(previous).line != at.line;
    }

    public LuaValue callJava(LuaValue callee, LuaValue[] args, int depth) {
        LuaValue failure = callee instanceof LuaFunction ? onCall(state.shadowStack.enterJava(depth)) : null;
        return failure != null ? failure : Calls.call(state, callee, args, depth);
    }

    private @Nullable LuaValue fire(String event, LuaValue line, int depth) {
        if (state.debug.inHook) {
            return null;
        }
        state.debug.inHook = true;
        state.execution.depth = depth;
        try {
            state.callUnseen(function, Bytes.ofRaw(event), line);
            return null;
        } catch (LuaError error) {
            return Unwind.raising(error);
        } finally {
            state.debug.inHook = false;
        }
    }
}
