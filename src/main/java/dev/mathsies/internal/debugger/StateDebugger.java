package dev.mathsies.internal.debugger;

import dev.mathsies.internal.border.Bridge;
import dev.mathsies.internal.code.Op;
import dev.mathsies.internal.vm.FunctionInfo;
import dev.mathsies.internal.vm.LuaState;
import dev.mathsies.internal.vm.Meter;
import dev.mathsies.internal.vm.debug.Activation;
import dev.mathsies.internal.vm.debug.CallStack;
import dev.mathsies.internal.vm.debug.Debugger;
import dev.mathsies.internal.vm.error.Abort;
import dev.mathsies.internal.vm.error.ScriptError;
import dev.mathsies.internal.vm.interpreter.InstructionSite;
import dev.mathsies.internal.vm.interpreter.Interpreter;
import dev.mathsies.internal.vm.ops.Calls;
import dev.mathsies.internal.vm.stack.Frame;
import dev.mathsies.internal.vm.stack.LuaFrame;
import dev.mathsies.internal.vm.stack.ProtectedCall;
import dev.mathsies.internal.vm.stack.Unwind;
import java.lang.ref.WeakReference;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.luaj.vm2.LuaString;
import org.luaj.vm2.LuaValue;

/** Decides when one state stops. Everything here runs on the script's thread. */
final class StateDebugger implements Debugger {
    /** Waits on the heap in place of a frame, and then goes back to the instruction that the frame was about to run. */
    private static final class Retry extends Frame {
        private final LuaFrame frame;

        Retry(LuaFrame frame, int depth) {
            super(depth);
            this.frame = frame;
        }

        @Override
        public LuaValue resume(LuaValue unused, int depth) {
            return Interpreter.run(frame, depth);
        }
    }

    final Debuggee debuggee;
    final LuaState state;
    final Evaluator evaluator;
    final Members members;
    final Previews previews;
    final Traps traps;

    /** The session as of the latest safepoint. */
    private @Nullable EditorSession session;

    private @Nullable StepRequest step;

    /** Whether the latest stop was in the script's hook or a finaliser. A step from elsewhere does not enter those. */
    private boolean stoppedInHook;

    /** The frame whose callers are being moved to the heap, and why it will then stop, if it will. */
    private @Nullable LuaFrame unwinding;

    private Stop.@Nullable Cause pendingCause;

    /** The error that was last stopped on. It is reported again as it passes through Java code or a wrapper. */
    private WeakReference<@Nullable ScriptError> lastError = new WeakReference<>(null);

    private boolean nextErrorIsRepeat;

    StateDebugger(Debuggee debuggee, LuaState state, @Nullable Bridge bridge) {
        this.debuggee = debuggee;
        this.state = state;
        evaluator = new Evaluator(this);
        members = new Members(state, bridge);
        previews = new Previews(members);
        traps = new Traps(this);
    }

    @Override
    public void onFirstCall(FunctionInfo function) {
        traps.update(function);
    }

    @Override
    public boolean onSafepoint() {
        EditorSession attached = debuggee.session;
        if (attached != session) {
            session = attached;
            setStep(null);
        }
        boolean leaves = traps.follow(attached == null ? List.of() : attached.breakpoints);
        if (attached != null && debuggee.pauseReason != null) {
            setStep(new StepRequest(StepRequest.Kind.IN, null, StepRequest.NO_LINE, attached.stopCount()));
            return true;
        }
        if (step != null && (attached == null || step.stopCount() != attached.stopCount())) {
            setStep(null);
        }
        if (attached != null && !state.isRunning()) {
            // Another mod may be stepping into this one.
            for (StateDebugger caller : attached.runningOnThisThread()) {
                StepRequest theirs = caller.step;
                if (theirs != null
                        && theirs.kind() == StepRequest.Kind.IN
                        && theirs.stopCount() == attached.stopCount()) {
                    setStep(theirs.then(StepRequest.Kind.IN, null));
                }
            }
        }
        if (step != null && step.kind() == StepRequest.Kind.NEXT_CALL) {
            setStep(state.isRunning() ? step : step.then(StepRequest.Kind.IN, null));
        }
        return leaves;
    }

    private void setStep(@Nullable StepRequest request) {
        step = request;
        LuaFrame watched = request == null ? null : request.watched();
        traps.watch(watched == null ? null : watched.closure.info);
        state.debug.setTraced(request != null && request.kind() == StepRequest.Kind.IN);
        if (request != null && request.kind() == StepRequest.Kind.NEXT_CALL) {
            state.meter.requestSafepoint();
        }
    }

    /** A step that may leave this state goes on in any mod that has called it, and a step in also in any that it calls. */
    private void takeStep(EditorSession attached, StepRequest request) {
        setStep(request);
        if (request.watched() == null) {
            for (StateDebugger caller : attached.runningOnThisThread()) {
                if (caller != this) {
                    caller.setStep(request.then(StepRequest.Kind.IN, null));
                }
            }
            attached.debuggees().forEach(Debuggee::notifyStates);
        }
    }

    @Override
    public @Nullable Unwind beforeInstruction(LuaFrame frame, int depth) {
        EditorSession attached = session;
        if (attached == null || evaluator.isRunning()) {
            return null;
        }
        int calleeDepth = Interpreter.calleeDepth(state, depth, false);
        if (unwinding == frame) {
            unwinding = null;
            return actWithFramesInView(attached, frame, calleeDepth);
        }
        if (step != null && step.stopCount() != attached.stopCount()) {
            setStep(null);
        }
        state.execution.depth = calleeDepth;
        pendingCause = causeToStop(attached, frame);
        if (pendingCause == null && !isLeavingWatchedFrame(frame)) {
            return null;
        }
        unwinding = frame;
        return new Unwind(Unwind.Reason.INSPECT, LuaValue.NIL, null).push(new Retry(frame, depth));
    }

    private Stop.@Nullable Cause causeToStop(EditorSession attached, LuaFrame frame) {
        List<Integer> hit = new ArrayList<>();
        // The editor may have gone, or changed its breakpoints, since the latest safepoint.
        if (state.meter.interrupted) {
            onSafepoint();
        }
        for (LineBreakpoint breakpoint : traps.at(frame)) {
            if (breakpoint.onReached(this, frame, attached.listener)) {
                hit.add(breakpoint.id);
            }
        }
        if (!hit.isEmpty()) {
            return new Stop.Cause("breakpoint", hit, null, "");
        }
        boolean intrudes = state.debug.areHooksPaused() && !stoppedInHook && debuggee.pauseReason == null;
        if (step != null && step.endsAt(frame) && !intrudes) {
            return new Stop.Cause(Objects.requireNonNullElse(debuggee.pauseReason, "step"), hit, null, "");
        }
        return null;
    }

    private @Nullable Unwind actWithFramesInView(EditorSession attached, LuaFrame frame, int calleeDepth) {
        if (pendingCause != null) {
            Abort interrupt = stop(attached, pendingCause, calleeDepth);
            if (interrupt != null) {
                return Unwind.raising(interrupt).push(frame);
            }
        }
        if (step != null && isLeavingWatchedFrame(frame)) {
            takeStep(attached, stepInCaller(step, frame, CallStack.withResumers(state, calleeDepth)));
        }
        return null;
    }

    private boolean isLeavingWatchedFrame(LuaFrame frame) {
        if (step == null || step.watched() != frame) {
            return false;
        }
        InstructionSite site = frame.closure.info.sites()[frame.pc];
        return site.op == Op.RETURN
                || (site.op == Op.TAIL_CALL && Calls.replacesCaller(state, frame.registers[site.a]));
    }

    /** How a step goes on when its frame, the top of the stack, is about to end. */
    private static StepRequest stepInCaller(StepRequest request, LuaFrame frame, CallStack stack) {
        boolean returns = frame.closure.info.sites()[frame.pc].op == Op.RETURN;
        for (int index = 1; stack.at(index) != null; index++) {
            Activation caller = Objects.requireNonNull(stack.at(index));
            if (caller.frame != null) {
                return request.then(StepRequest.Kind.OVER, caller.frame);
            }
            if (caller.isLua() && returns) {
                // It is compiled code beneath a Java function, and has no frame until that returns.
                return request.then(StepRequest.Kind.IN, null);
            }
        }
        return request.then(StepRequest.Kind.NEXT_CALL, null);
    }

    @Override
    public boolean isEvaluating() {
        return evaluator.isRunning();
    }

    @Override
    public void callForExpression(Runnable call) {
        evaluator.freely(() -> {
            call.run();
            return LuaValue.NIL;
        });
    }

    @Override
    public void onError(ScriptError error, int depth) {
        EditorSession attached = session;
        if (attached == null || evaluator.isRunning()) {
            return;
        }
        if (nextErrorIsRepeat) {
            nextErrorIsRepeat = false;
            lastError = new WeakReference<>(error);
        }
        if (!attached.stopsOn.isEmpty() && !lastError.refersTo(error)) {
            stopOnError(attached, error, depth);
        }
        if (step != null && step.watched() != null && isDroppedBy(error, step.watched(), depth)) {
            takeStep(attached, step.then(StepRequest.Kind.IN, null));
        }
    }

    @Override
    public void onErrorPassedOn(ScriptError error) {
        nextErrorIsRepeat = session != null && lastError.refersTo(error);
    }

    private void stopOnError(EditorSession attached, ScriptError error, int depth) {
        CallStack stack = CallStack.withResumers(state, depth);
        EditorSession.ErrorKind kind = error instanceof Abort abort
                ? kindOf(abort)
                : stack.mayCatchErrors() ? EditorSession.ErrorKind.CAUGHT : EditorSession.ErrorKind.UNCAUGHT;
        if (kind != null && attached.stopsOn.contains(kind) && stack.innermostLua() != null) {
            lastError = new WeakReference<>(error);
            LuaValue value = error.getMessageObject();
            String message =
                    value instanceof LuaString ? error.getMessage() : evaluator.freely(() -> previews.of(value));
            stop(attached, new Stop.Cause("exception", List.of(), kind, message), depth);
        }
    }

    /** Null for an end that somebody asked for. */
    private static EditorSession.@Nullable ErrorKind kindOf(Abort abort) {
        return switch (abort.reason) {
            case STEPS, MEMORY, DEPTH -> EditorSession.ErrorKind.LIMIT;
            case JAVA_ERROR -> EditorSession.ErrorKind.UNCAUGHT;
            // A time limit ends a call in the way that the host does.
            case INTERRUPT -> abort.getMessage().startsWith("time limit") ? EditorSession.ErrorKind.LIMIT : null;
            case EXIT -> null;
        };
    }

    /** Whether an error is sure to pass a frame. If it meets a resume or Java code first, it may be reported again. */
    private boolean isDroppedBy(ScriptError error, LuaFrame frame, int depth) {
        CallStack stack = CallStack.withResumers(state, depth);
        for (int index = 0; stack.at(index) != null; index++) {
            Activation level = Objects.requireNonNull(stack.at(index));
            if (level.frame == frame) {
                return true;
            }
            boolean mayCatch = !level.isLua() && (level.function == null || level.function instanceof ProtectedCall);
            if (index > 0 && mayCatch && !(error instanceof Abort)) {
                return false;
            }
        }
        return false;
    }

    /** Waits for the editor. Gives the error that ends the call if the host has interrupted it meanwhile, or null. */
    private @Nullable Abort stop(EditorSession attached, Stop.Cause cause, int depth) {
        setStep(null);
        state.execution.depth = depth;
        stoppedInHook = state.debug.areHooksPaused();
        Stop stop = new Stop(attached, this, cause, depth);
        // The clock of a time limit stands still meanwhile.
        Meter account = state.meter.lend(Meter.UNLIMITED, Meter.UNLIMITED);
        try {
            attached.waitIn(stop);
        } finally {
            state.meter.takeBack(account);
        }
        onSafepoint();
        attached.runningOnThisThread().forEach(StateDebugger::onSafepoint);
        if (session == attached && stop.nextStep != null) {
            takeStep(attached, stop.nextStep);
        }
        try {
            state.meter.checkNotInterrupted();
            return null;
        } catch (Abort interrupt) {
            return interrupt;
        }
    }
}
