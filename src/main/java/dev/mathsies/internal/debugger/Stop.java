package dev.mathsies.internal.debugger;

import java.util.List;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** A script that is waiting for the editor. Its thread runs the editor's questions until it is told to go on. */
public final class Stop {
    /**
     * Why it stopped.
     *
     * @param reason the protocol's word for that
     * @param breakpoints the ids of those that were hit
     * @param error null unless it stopped on one, and then the message is the error's
     */
    public record Cause(
            String reason, List<Integer> breakpoints, EditorSession.@Nullable ErrorKind error, String message) {}

    public final Cause cause;
    public final int threadId;

    /** How it was told to go on; null for freely. */
    @Nullable
    StepRequest nextStep;

    private final EditorSession session;
    private final StateDebugger debugger;
    private final Inspector inspector;
    private final BlockingQueue<Runnable> jobs = new LinkedBlockingQueue<>();
    private boolean ended;

    Stop(EditorSession session, StateDebugger debugger, Cause cause, int depth) {
        this.session = session;
        this.debugger = debugger;
        this.cause = cause;
        threadId = session.threadId(debugger.debuggee);
        inspector = new Inspector(session, debugger, depth);
    }

    /** Has the script's thread answer a question, at no cost to the script. */
    public synchronized <T> CompletableFuture<T> ask(Function<Inspector, T> question) {
        if (ended) {
            throw new DebugRefusal("the script is running");
        }
        return CompletableFuture.supplyAsync(
                () -> debugger.evaluator.freely(() -> question.apply(inspector)), jobs::add);
    }

    /** Lets the script go on after the questions so far: freely, or else by a step of a thread's innermost call. */
    public synchronized void resume(StepRequest.@Nullable Kind kind, int steppedThread) {
        if (!ended) {
            ended = true;
            jobs.add(() -> nextStep = kind == null ? null : inspector.stepFrom(kind, steppedThread));
        }
    }

    synchronized boolean hasEnded() {
        return ended;
    }

    private synchronized boolean isOver() {
        return ended && jobs.isEmpty();
    }

    /** An interrupt of the thread means that the game is shutting down, so the script is let go. */
    void serve() {
        boolean interrupted = false;
        while (!isOver()) {
            try {
                jobs.take().run();
            } catch (InterruptedException interrupt) {
                interrupted = true;
                resume(null, threadId);
            }
        }
        if (interrupted) {
            session.listener.continued(this);
            Thread.currentThread().interrupt();
        }
    }
}
