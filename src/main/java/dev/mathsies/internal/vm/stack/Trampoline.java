package dev.mathsies.internal.vm.stack;

import dev.mathsies.internal.NotInlined;
import dev.mathsies.internal.text.Bytes;
import dev.mathsies.internal.value.Failure;
import dev.mathsies.internal.value.MultiValue;
import dev.mathsies.internal.vm.LuaState;
import dev.mathsies.internal.vm.Meter;
import dev.mathsies.internal.vm.debug.CallStack;
import dev.mathsies.internal.vm.error.Abort;
import dev.mathsies.internal.vm.error.Errors;
import dev.mathsies.internal.vm.error.ScriptError;
import org.jspecify.annotations.Nullable;
import org.luaj.vm2.LuaError;
import org.luaj.vm2.LuaString;
import org.luaj.vm2.LuaValue;

/**
 * Runs frames that are on the heap, innermost first, and acts on each {@link Unwind}: it switches coroutines, finds
 * the {@code pcall} for an error, and collects garbage.
 *
 * <p>There is one wherever Java code has called Lua and something unwound, and no frame can move past that. A resume
 * whose first frame does anything but yield has one too, so that a yield need not disturb the resumer; that kind hands
 * its frames outwards when they must all be seen together.
 */
public final class Trampoline {
    private static final int WORK_PER_ERROR = 64;

    private final LuaState state;
    private final int depth;

    /** The coroutine whose resume this is. */
    private final @Nullable Coroutine resumed;

    /** The frames that wait, not counting the one that runs. */
    public @Nullable Frame top;

    /** The innermost coroutine among those frames. */
    public @Nullable Coroutine coroutine;

    public Trampoline(LuaState state, int depth, @Nullable Frame top, @Nullable Coroutine resumed) {
        this.state = state;
        this.depth = depth;
        this.top = top;
        this.resumed = resumed;
        this.coroutine = resumed;
    }

    /**
     * Starts from what the call above {@link #top} gave, and gives the outermost frame's multi-value. An error that
     * nothing catches is thrown, or for a resume, unwound.
     */
    public LuaValue run(LuaValue signal) {
        int level = Depth.level(depth);
        ShadowStack shadowStack = state.shadowStack;
        shadowStack.marks[level] = ShadowStack.mark(0, ShadowStack.TRAMPOLINE, 1);
        shadowStack.owners[level] = this;
        try {
            return drive(signal, level + 1);
        } finally {
            shadowStack.owners[level] = null;
        }
    }

    private static LuaValue resume(Frame frame, LuaValue result, int level) {
        try {
            return frame.resume(result, frame.frames + level);
        } catch (VirtualMachineError exhausted) {
            return Unwind.raising(exhausted);
        }
    }

    @NotInlined
    private LuaValue drive(LuaValue first, int level) {
        LuaValue signal = first;
        while (true) {
            if (signal instanceof Unwind unwind) {
                if (resumed != null && (coroutine == null || needsOuterFrames(unwind))) {
                    return handOutwards(unwind);
                }
                adopt(unwind);
                signal = act(unwind, level);
                continue;
            }
            Frame frame = top;
            if (frame == null) {
                return signal;
            }
            if (coroutine != null && frame == coroutine.base) {
                signal = leave(coroutine, null, true, signal);
            } else {
                top = frame.parent;
                signal = resume(frame, signal, level);
            }
        }
    }

    private static boolean needsOuterFrames(Unwind unwind) {
        return unwind.reason == Unwind.Reason.INSPECT || unwind.reason == Unwind.Reason.COLLECT;
    }

    private Unwind handOutwards(Unwind unwind) {
        if (coroutine != null && resumed != null && top != null) {
            unwind.push(top, resumed.base).carry(coroutine, resumed);
        }
        return unwind;
    }

    private void adopt(Unwind unwind) {
        top = unwind.above(top);
        if (unwind.outermost != null) {
            unwind.outermost.resumer = coroutine;
            coroutine = unwind.innermost;
        }
    }

    private LuaValue act(Unwind unwind, int level) {
        if (unwind.reason == Unwind.Reason.YIELD) {
            if (coroutine != null) {
                return leave(coroutine, top, false, unwind.value);
            }
            return JavaFrame.failed(state.yielder, cannotYield(), depth);
        }
        if (unwind.error != null) {
            return fail(unwind.error, unwind.top == null, level);
        }
        return unwind.reason == Unwind.Reason.COLLECT ? collect(unwind.value, level) : unwind.value;
    }

    private LuaValue fail(Throwable thrown, boolean inOperator, int level) {
        ScriptError original = state.gate == null ? null : state.gate.originalOf(thrown);
        if (original != null) {
            // The host's code called Lua and let the error through, so it goes on as it was, with its frames.
            return Unwind.raising(original);
        }
        if (thrown instanceof OutOfMemoryError && state.meter.memoryLimit() != Meter.UNLIMITED) {
            // The JVM ran out before the limit did; a script must not be able to catch that and go on.
            return raise(state.meter.abort(Abort.Reason.MEMORY, "not enough memory", thrown), level);
        }
        if (Errors.endsCall(thrown)) {
            return raise(state.meter.abort(Abort.Reason.JAVA_ERROR, thrown.toString(), thrown), level);
        }
        return raise(Errors.resolve(thrown, new CallStack(state, level), inOperator), level);
    }

    private LuaValue leave(Coroutine leaving, @Nullable Frame at, boolean dead, LuaValue multiValue) {
        top = leaving.base.parent;
        coroutine = leaving.resumer;
        return leaving.leave(at, dead, multiValue);
    }

    private int depthAbove(int level) {
        return (top == null ? depth & ~Depth.LEVEL_MASK : top.frames + Depth.FRAME) + level;
    }

    private LuaValue collect(LuaValue pending, int level) {
        try {
            state.execution.depth = depthAbove(level);
            state.collector().collect(pending);
            return pending;
        } catch (LuaError error) {
            return Unwind.raising(error);
        }
    }

    private LuaValue raise(ScriptError error, int level) {
        if (!(error instanceof Abort)) {
            state.meter.noteWork(
                    WORK_PER_ERROR + (error.getMessageObject() instanceof LuaString text ? text.m_length : 0));
        }
        if (state.debug.debugger != null) {
            state.debug.debugger.onError(error, depthAbove(level));
        }
        Frame last = null;
        for (Frame frame = top; frame != null; frame = frame.parent) {
            if (frame instanceof ProtectedCall.Catch catcher && !(error instanceof Abort)) {
                return catchAt(catcher, error, level);
            }
            if (coroutine != null && frame == coroutine.base) {
                return kill(coroutine, error, level);
            }
            last = frame;
        }
        error.locate(new CallStack(state, level));
        if (top != null && last != null) {
            error.frames = Unwind.raising(error).push(top, last);
        }
        throw error;
    }

    private LuaValue catchAt(ProtectedCall.Catch catcher, ScriptError error, int level) {
        LuaValue value = error.getMessageObject();
        if (catcher.handler != null) {
            state.execution.depth = depthAbove(level);
            state.execution.runningHandlers++;
            try {
                value = MultiValue.first(state.callUnseen(catcher.handler, value));
            } catch (Abort abort) {
                return Unwind.raising(abort);
            } catch (LuaError again) {
                value = Bytes.ofRaw("error in error handling");
            } finally {
                state.execution.runningHandlers--;
            }
        }
        top = catcher.parent;
        return MultiValue.of(LuaValue.FALSE, value);
    }

    private LuaValue kill(Coroutine failed, ScriptError error, int level) {
        if (error instanceof Abort) {
            error.locate(new CallStack(state, level));
        }
        leave(failed, top, true, MultiValue.EMPTY);
        if (error instanceof Abort) {
            return Unwind.raising(error);
        }
        LuaValue value = error.getMessageObject();
        if (!failed.wrapped) {
            return MultiValue.of(LuaValue.FALSE, value);
        }
        if (state.debug.debugger != null) {
            state.debug.debugger.onErrorPassedOn(error);
        }
        Throwable passed = value instanceof LuaString text ? new Failure(Bytes.raw(text)).causedBy(error) : error;
        return Unwind.raising(passed).push(new JavaFrame(null, null, depthAbove(level)));
    }

    private LuaError cannotYield() {
        if (!state.lua52) {
            return new Failure("attempt to yield across C-call boundary");
        }
        boolean inCoroutine = state.execution.nestedCoroutines > 0;
        return new ScriptError(Bytes.ofRaw(
                "attempt to yield " + (inCoroutine ? "across a C-call boundary" : "from outside a coroutine")));
    }
}
