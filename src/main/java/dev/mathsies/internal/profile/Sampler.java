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
 * and starts a {@link StepTimer} there. A script that takes no step because it is inside a Java function is sampled
 * from the timer's thread instead. No frame is changed, and the script runs the code that it would run anyway.
 */
final class Sampler implements Runnable {
    /** Receives samples on the script's thread, where it is safe to run Lua. */
    interface Sink {
        void accept(Sample sample, @Nullable Coroutine thread, long ticks);
    }

    /**
     * One or more ticks of the timer.
     *
     * @param state null if it must be worked out from the stack
     * @param start the stack at the start of the step that is charged; null until a step has been picked
     * @param end the stack at the end of that step, if it was seen
     */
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
    /** Ticks that are waiting for a {@link StepTimer} to pick their step. */
    private final Queue<Tick> unplaced = new ConcurrentLinkedQueue<>();
    /** Ticks that have a stack, and are waiting to be delivered. */
    private final Queue<Tick> placed = new ConcurrentLinkedQueue<>();

    private volatile boolean due;
    private volatile Thread scriptThread = Thread.currentThread();

    private @Nullable StepTimer stepTimer;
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

    /** Stops sampling, and delivers the samples that are still queued. */
    void stop() {
        if (!stopped) {
            stopped = true;
            ticker.interrupt();
            state.meter.removePoller(this);
            DeferredFlush.begin(state);
            endTiming();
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

    /**
     * The stack, if the script is in a long call of a Java function. For a short call it is null, because the
     * {@link StepTimer} times those, and they must not count twice.
     */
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

    /**
     * Reads the script's stack from the timer's thread, without a lock. The result is null if the script moved on
     * meanwhile, as what was read may then be inconsistent.
     */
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

    /** Called by the meter at each poll, on the script's thread. */
    @Override
    public void run() {
        long now = stepTimer == null ? 0 : System.nanoTime();
        // A slice of fixed length could keep time with the script's own loops.
        state.meter.pollWithin(STEPS_BETWEEN_POLLS + ThreadLocalRandom.current().nextInt(STEPS_BETWEEN_POLLS));
        if (due || stepTimer != null) {
            observe(now);
        }
    }

    private void observe(long now) {
        if (delivering) {
            return;
        }
        CapturedStack here = snapshot();
        if (stepTimer == null) {
            due = false;
            scriptThread = Thread.currentThread();
            stepTimer = unplaced.isEmpty() ? null : new StepTimer(here);
        } else if (stepTimer.add(here, now)) {
            endTiming();
        }
        if (stepTimer != null) {
            state.meter.pollWithin(0);
            stepTimer.resume();
        } else if (here.isInLibrary()) {
            due = true;
        } else if (placed.size() >= batch) {
            deliver();
        }
    }

    private void endTiming() {
        if (stepTimer != null) {
            StepTimer.Step step = stepTimer.pick();
            for (Tick tick = unplaced.poll(); tick != null; tick = unplaced.poll()) {
                placed.add(new Tick(tick.count, tick.state, step.start(), step.end()));
            }
            stepTimer = null;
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
            LinePicker picked = new LinePicker(start, tick.end);
            level = picked.level;
            line = picked.line;
        }
        List<SampledFrame> stack = start.levels(level);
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
