package dev.mathsies.internal.debugger;

import dev.mathsies.internal.code.Chunk;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.WeakHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.ReentrantLock;
import org.jspecify.annotations.Nullable;
import org.luaj.vm2.LuaString;

/** What one attached editor has asked for. The public methods are for the editor's thread. */
public final class EditorSession {
    /** Told of things on the script's thread. */
    public interface Listener {
        void stopped(Stop stop);

        /** The script went on without being told to, because its thread was interrupted. */
        void continued(Stop stop);

        /** A mod's own output. */
        void printed(String text);

        /** The text of a log point, or a problem with a breakpoint. */
        void logged(String text);
    }

    /** The kinds of error that an editor can stop on. */
    public enum ErrorKind {
        UNCAUGHT,
        CAUGHT,
        LIMIT
    }

    final Listener listener;

    /** Replaced whole at each change, so that a state can tell by its identity whether it is up to date. */
    volatile List<SourceBreakpoints> breakpoints = List.of();

    volatile Set<ErrorKind> stopsOn = Set.of();

    /** Mods on several threads take turns to stop, so that the user looks at one thing at a time. */
    private final ReentrantLock turn = new ReentrantLock();

    private final List<Debuggee> debuggees = new CopyOnWriteArrayList<>();
    private final AtomicInteger lastId = new AtomicInteger();
    private final AtomicInteger stops = new AtomicInteger();
    private final Map<Object, Integer> threadIds = Collections.synchronizedMap(new WeakHashMap<>());

    /** The chunks that have been shown and have no file, by their number less one. */
    private final List<Chunk> shownChunks = new CopyOnWriteArrayList<>();

    private @Nullable Stop current;
    private boolean detached;

    public EditorSession(Listener listener) {
        this.listener = listener;
    }

    public synchronized void attach(Debuggee debuggee) {
        if (!detached) {
            debuggees.removeIf(Debuggee::isClosed);
            debuggees.add(debuggee);
            debuggee.session = this;
            debuggee.notifyStates();
        }
    }

    /** Lets everything run on as if the editor had never come. */
    public synchronized void detach() {
        detached = true;
        for (Debuggee debuggee : debuggees) {
            debuggee.session = null;
            debuggee.pauseReason = null;
            debuggee.notifyStates();
        }
        debuggees.clear();
        if (current != null) {
            current.resume(null, 0);
        }
    }

    public List<Debuggee> debuggees() {
        return debuggees.stream().filter(debuggee -> !debuggee.isClosed()).toList();
    }

    /** Replaces the breakpoints of one source. Those that have not changed keep their counts of hits. */
    public void setBreakpoints(SourceBreakpoints changed) {
        List<SourceBreakpoints> all = new ArrayList<>();
        for (SourceBreakpoints old : breakpoints) {
            if (old.isSameSource(changed)) {
                changed.inheritHits(old);
            } else {
                all.add(old);
            }
        }
        all.add(changed);
        breakpoints = List.copyOf(all);
        debuggees.forEach(Debuggee::notifyStates);
    }

    public void stopOn(Set<ErrorKind> kinds) {
        stopsOn = Set.copyOf(kinds);
    }

    /** Where a script is waiting, or null if none is. */
    public synchronized @Nullable Stop currentStop() {
        return current == null || current.hasEnded() ? null : current;
    }

    /** A number that nothing else in the session has, so that a stale one is never mistaken for another. */
    public int newId() {
        return lastId.incrementAndGet();
    }

    /** The lasting number of a debuggee or a coroutine. */
    public int threadId(Object thread) {
        return threadIds.computeIfAbsent(thread, unused -> newId());
    }

    /** The number by which the editor asks for the text of a chunk that has no file. */
    int referenceTo(Chunk chunk) {
        if (!shownChunks.contains(chunk)) {
            shownChunks.add(chunk);
        }
        return shownChunks.indexOf(chunk) + 1;
    }

    public LuaString sourceText(int reference) {
        if (reference < 1 || reference > shownChunks.size()) {
            throw new DebugRefusal("there is no source " + reference);
        }
        return shownChunks.get(reference - 1).text();
    }

    /** How many stops there have been. A step is forgotten once something else has stopped. */
    int stopCount() {
        return stops.get();
    }

    /** The states that are in a call on this thread: the one that asks, and the mods that have called it. */
    List<StateDebugger> runningOnThisThread() {
        return debuggees.stream()
                .flatMap(debuggee -> debuggee.states().stream())
                .filter(debugger -> debugger.state.guard.isHeldByThisThread() && debugger.state.isRunning())
                .toList();
    }

    /** Holds the script's thread until the editor lets it go. */
    void waitIn(Stop stop) {
        // An expression in one mod may call another, which must not stop inside the first one's stop.
        if (turn.isHeldByCurrentThread()) {
            return;
        }
        try {
            turn.lockInterruptibly();
        } catch (InterruptedException interrupt) {
            Thread.currentThread().interrupt();
            return;
        }
        try {
            if (begin(stop)) {
                listener.stopped(stop);
                stop.serve();
            }
        } finally {
            synchronized (this) {
                current = null;
            }
            turn.unlock();
        }
    }

    private synchronized boolean begin(Stop stop) {
        current = stop;
        stops.incrementAndGet();
        debuggees.forEach(debuggee -> debuggee.pauseReason = null);
        return !detached;
    }
}
