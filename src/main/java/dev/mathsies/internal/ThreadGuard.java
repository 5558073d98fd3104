package dev.mathsies.internal;

import java.util.concurrent.atomic.AtomicLong;

/**
 * Keeps a second thread out of a state that one thread is using. It is a lock that refuses rather than waits, since
 * waiting would make the order of a game's calls depend on timing.
 *
 * <p>A thread that claims it sees all that earlier holders wrote, so threads may take turns.
 */
public final class ThreadGuard {
    private static final long NOBODY = 0;

    /** What the refusal calls the state. */
    public String subject = "this Lua state";

    // An id, because storing a Thread would cost the JVM's write barrier on every call.
    private final AtomicLong holder = new AtomicLong(NOBODY);

    /**
     * Takes the state for this thread, unless this thread already has it.
     *
     * @return what to give to {@link #release}, in a {@code finally} block
     * @throws IllegalStateException if another thread has it
     */
    public boolean claim() {
        long self = Thread.currentThread().getId();
        if (holder.get() == self) {
            return false;
        }
        if (!holder.compareAndSet(NOBODY, self)) {
            throw refusal();
        }
        return true;
    }

    public void release(boolean claimed) {
        if (claimed) {
            holder.setRelease(NOBODY);
        }
    }

    /** Refuses as {@link #claim} does, but takes nothing, so that several threads may read an idle state at once. */
    public void check() {
        long current = holder.get();
        if (current != NOBODY && current != Thread.currentThread().getId()) {
            throw refusal();
        }
    }

    public boolean isHeldByThisThread() {
        return holder.get() == Thread.currentThread().getId();
    }

    /** Passes any claim to this thread, from a holder that is now waiting for it: see {@link SpareStack}. */
    void takeOver() {
        if (holder.get() != NOBODY) {
            holder.set(Thread.currentThread().getId());
        }
    }

    private IllegalStateException refusal() {
        return new IllegalStateException(subject + " is in use by another thread");
    }
}
