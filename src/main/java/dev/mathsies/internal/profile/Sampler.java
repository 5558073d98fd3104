package dev.mathsies.internal.profile;

import dev.mathsies.internal.vm.Activity;
import dev.mathsies.internal.vm.LuaState;
import dev.mathsies.internal.vm.debug.CallStack;
import dev.mathsies.internal.vm.stack.Coroutine;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/**
 * Turns timer ticks into samples. Running code shows its stack only at steps, so a tick waits for the meter's next poll
 * and starts a {@link Burst} there. A script that takes no step because it is inside a Java function is sampled from
 * the timer's thread instead. No frame is changed, and the script runs the code that it would run anyway.
 */
final class Sampler implements Runnable {
    /** Receives samples on the script's thread, where it is safe to run Lua. */
    interface Sink {
        void accept(Sample sample, @Nullable Coroutine thread, long ticks);
    }

    /** A tick; its snapshot is null if the timer could not take one, and its state if the snapshot will tell. */
    private record Tick(
            long count,
            @Nullable VmState state,
            @Nullable CapturedStack start,
            @Nullable CapturedStack end) {}

    static final int DEEPEST = 100;

    private static final int STEPS_BETWEEN_POLLS = 512;
    private static final long STALL_NANOS = 30_000;
    private static final long LATE_NANOS = 500_000;

    /** Levels past those wanted, since the code between two steps may return through some. */
    private static final int SPARE_LEVELS = 3;

    private final LuaState state;
    private final Zones zones;
    private final int depth;
    private final int batch;
    private final Sink sink;
    private final Ticker ticker;
    private final Queue<Tick> unplaced = new ConcurrentLinkedQueue<>();
    private final Queue<Tick> placed = new ConcurrentLinkedQueue<>();
    private volatile boolean due;
    private volatile Thread scriptThread = Thread.currentThread();

    private @Nullable Burst burst;
    private boolean delivering;
    private boolean stopped;

    /** The sink gets nothing until there is a batch of samples, or {@link #deliver} is called. */
    Sampler(LuaState state, int intervalMillis, int depth, boolean tellsStates, int batch, Sink sink) {
        this.batch = batch;
        this.state = state;
        this.zones = Zones.of(state);
        this.depth = Math.min(depth, DEEPEST) + SPARE_LEVELS;
        this.sink = sink;
        this.ticker = new Ticker(this, intervalMillis, tellsStates);
        state.meter.addPoller(this);
        state.meter.pollWithin(STEPS_BETWEEN_POLLS);
        ticker.start();
    }

    /** Delivers what is still in hand. */
    void stop() {
        if (!stopped) {
            stopped = true;
            ticker.interrupt();
            state.meter.removePoller(this);
            DeferredFlush.begin(state);
            endBurst();
            deliver();
        }
    }

    /** Called on the timer's thread, with the ticks that the script ran for and those that the JVM paused it for. */
    void tick(long running, long paused) {
        if (!state.isRunning()) {
            return;
        }
        int activity = state.execution.activity;
        CapturedStack snapshot = activity == Activity.LIBRARY ? snapshotOfLongCall() : null;
        VmState seen = activity == Activity.LIBRARY && snapshot == null ? null : VmState.of(activity);
        Queue<Tick> queue = snapshot == null ? unplaced : placed;
        if (running > 0) {
            queue.add(new Tick(running, seen, snapshot, null));
        }
        if (paused > 0) {
            queue.add(new Tick(paused, VmState.COLLECTOR, snapshot, null));
        }
        due = true;
    }

    /** Null if the Java function soon returns: a burst times such calls, and they must not count twice. */
    private @Nullable CapturedStack snapshotOfLongCall() {
        long steps = state.meter.steps();
        CapturedStack snapshot = snapshotIfStillAt(steps);
        if (snapshot == null || scriptThread.getState() != Thread.State.RUNNABLE) {
            return snapshot;
        }
        long start = System.nanoTime();
        LockSupport.parkNanos(STALL_NANOS);
        // On a busy machine this thread may wake too late to tell.
        return isInLibraryAt(steps) || System.nanoTime() - start > LATE_NANOS ? snapshot : null;
    }

    private boolean isInLibraryAt(long steps) {
        return state.meter.steps() == steps && state.execution.activity == Activity.LIBRARY && state.isRunning();
    }

    /** Reads the stack from the wrong thread, which is harmless, and right if the script has not moved meanwhile. */
    private @Nullable CapturedStack snapshotIfStillAt(long steps) {
        try {
            CapturedStack snapshot = snapshot();
            return isInLibraryAt(steps) ? snapshot : null;
        } catch (IndexOutOfBoundsException | NullPointerException moved) {
            return null;
        }
    }

    private CapturedStack snapshot() {
        return new CapturedStack(CallStack.current(state), depth, state.execution.runningCoroutine(), zones.current);
    }

    /** The meter's poll. */
    @Override
    public void run() {
        long now = burst == null ? 0 : System.nanoTime();
        // A slice of fixed length could keep time with the script's own loops.
        state.meter.pollWithin(STEPS_BETWEEN_POLLS + ThreadLocalRandom.current().nextInt(STEPS_BETWEEN_POLLS));
        if (due || burst != null) {
            observe(now);
        }
    }

    private void observe(long now) {
        if (delivering) {
            return;
        }
        CapturedStack here = snapshot();
        if (burst == null) {
            due = false;
            scriptThread = Thread.currentThread();
            burst = unplaced.isEmpty() ? null : new Burst(here);
        } else if (burst.add(here, now)) {
            endBurst();
        }
        if (burst != null) {
            state.meter.pollWithin(0);
            burst.resume();
        } else if (here.isInLibrary()) {
            due = true;
        } else if (placed.size() >= batch) {
            deliver();
        }
    }

    private void endBurst() {
        if (burst != null) {
            Burst.Step step = burst.pick();
            for (Tick tick = unplaced.poll(); tick != null; tick = unplaced.poll()) {
                placed.add(new Tick(tick.count, tick.state, step.start(), step.end()));
            }
            burst = null;
        }
    }

    void deliver() {
        if (delivering) {
            return;
        }
        delivering = true;
        try {
            for (Tick tick = placed.poll(); tick != null; tick = placed.poll()) {
                if (tick.start != null) {
                    deliver(tick, tick.start);
                }
            }
        } finally {
            delivering = false;
        }
    }

    private void deliver(Tick tick, CapturedStack start) {
        int level = 0;
        while (level < start.size && !start.at(level).isLua()) {
            level++;
        }
        if (level == start.size) {
            return;
        }
        int line = start.at(level).line();
        if (tick.end != null && !start.isInLibrary()) {
            Stretch stretch = new Stretch(start, tick.end);
            level = stretch.level;
            line = stretch.line;
        }
        List<Level> stack = start.levels(level);
        // A function that has not begun is at the line that defines it, and a main chunk has none.
        stack.set(0, stack.get(0).atLine(Math.max(line, 1)));
        // The outermost level is the host that called the script.
        if (stack.get(stack.size() - 1).chunk() == null) {
            stack.remove(stack.size() - 1);
        }
        VmState activity = tick.state;
        if (activity == null) {
            activity = start.isInLibrary()
                    ? VmState.LIBRARY
                    : start.at(level).isCompiled() ? VmState.COMPILED : VmState.INTERPRETED;
        }
        sink.accept(new Sample(stack, activity, Zones.label(start.zone)), start.coroutine, tick.count);
    }
}
