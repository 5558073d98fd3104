package dev.mathsies.internal;

import java.util.Objects;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import org.apache.commons.lang3.exception.ExceptionUtils;
import org.jspecify.annotations.Nullable;

/**
 * More Java stack for a thread that is short of it. Lua's own frames move to the heap, but the parser and library
 * functions that call Lua recurse in Java, and at their limits they need more than a 256 KB thread has.
 *
 * <p>The work goes on in a second thread while the first waits, so only one of the two ever runs. Either can {@link
 * #switchTo} the other, to any depth. That is how the host's code still runs on the host's own thread, with its locks and
 * thread-locals. The second thread ends soon after its last job.
 */
public final class SpareStack {
    private static final long STACK_BYTES = 4 << 20;
    private static final long IDLE_MILLIS = 100;

    private final ThreadGuard guard;
    private final ThreadPoolExecutor spareThread = new ThreadPoolExecutor(
            0, 1, IDLE_MILLIS, TimeUnit.MILLISECONDS, new LinkedBlockingQueue<>(), SpareStack::newThread);

    private final Object turn = new Object();
    private volatile boolean spareHasTurn;

    /** The latest job that has started and not ended, whose caller is waiting. */
    private @Nullable Job<?> innermost;

    /** Any claim on the guard follows the work from thread to thread. */
    public SpareStack(ThreadGuard guard) {
        this.guard = guard;
    }

    /** Runs one piece of work that touches no state. */
    public static <T> T runOnce(Supplier<T> work) {
        SpareStack stack = new SpareStack(new ThreadGuard());
        try {
            return stack.switchTo(work);
        } finally {
            stack.spareThread.shutdown();
        }
    }

    private static Thread newThread(Runnable task) {
        Thread thread = new Thread(null, task, "mathsies-spare-stack", STACK_BYTES, false);
        thread.setDaemon(true);
        return thread;
    }

    /** Whether the code that is running is on the spare thread. */
    public boolean isInUse() {
        return spareHasTurn;
    }

    /** Runs work on whichever of the two threads is waiting, and gives its result or throws what it threw. */
    public <T> T switchTo(Supplier<T> work) {
        boolean onSpare = spareHasTurn;
        Job<T> job = new Job<>(work, innermost);
        if (innermost == null) {
            spareThread.execute(() -> {
                awaitTurn(true);
                job.run();
            });
        }
        innermost = job;
        passTurn();
        awaitTurn(onSpare);
        while (!job.done) {
            // The job has sent some work back to this thread.
            Objects.requireNonNull(innermost).run();
            awaitTurn(onSpare);
        }
        return job.outcome();
    }

    private void passTurn() {
        synchronized (turn) {
            spareHasTurn = !spareHasTurn;
            turn.notifyAll();
        }
    }

    /** An interrupt does not end the wait, since the other thread is still using the state. It is kept for the host. */
    private void awaitTurn(boolean onSpare) {
        boolean interrupted = false;
        synchronized (turn) {
            while (spareHasTurn != onSpare) {
                try {
                    turn.wait();
                } catch (InterruptedException postponed) {
                    interrupted = true;
                }
            }
        }
        guard.takeOver();
        if (interrupted) {
            Thread.currentThread().interrupt();
        }
    }

    private final class Job<T> {
        private final Supplier<T> work;
        private final @Nullable Job<?> outer;
        private @Nullable T result;
        private @Nullable Throwable failure;
        private boolean done;

        Job(Supplier<T> work, @Nullable Job<?> outer) {
            this.work = work;
            this.outer = outer;
        }

        void run() {
            try {
                result = work.get();
            } catch (Throwable thrown) {
                failure = thrown;
            }
            done = true;
            innermost = outer;
            passTurn();
        }

        T outcome() {
            return failure != null ? ExceptionUtils.rethrow(failure) : Objects.requireNonNull(result);
        }
    }
}
