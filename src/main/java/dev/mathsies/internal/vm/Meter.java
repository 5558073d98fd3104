package dev.mathsies.internal.vm;

import dev.mathsies.internal.NotInlined;
import dev.mathsies.internal.text.Bytes;
import dev.mathsies.internal.value.Accountant;
import dev.mathsies.internal.value.MultiValue;
import dev.mathsies.internal.value.Sizes;
import dev.mathsies.internal.value.journal.Rewindable;
import dev.mathsies.internal.vm.debug.CallStack;
import dev.mathsies.internal.vm.error.Abort;
import dev.mathsies.internal.vm.error.ScriptError;
import dev.mathsies.internal.vm.gc.HeapWatch;
import dev.mathsies.internal.vm.stack.ShadowStack;
import dev.mathsies.internal.vm.stack.Unwind;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.luaj.vm2.LuaError;
import org.luaj.vm2.LuaValue;

/**
 * Counts a state's steps and allocations, and enforces its limits.
 *
 * <p>A step is a call of a Lua function, an iteration of a loop, or sixteen units of a library's work. Running code
 * only counts {@link #fuel} down; when a slice of it is used up, {@link #poll} looks at everything else. Both tiers
 * charge alike, so a limit fires at the same step in either. Another thread may call only {@link #interrupt}
 * and {@link #requestSafepoint}.
 */
public final class Meter implements Accountant, Rewindable {
    public static final long UNLIMITED = Long.MAX_VALUE;

    public static final int DEFAULT_SLICE = 1 << 14;

    private static final int MOST_SPARE_SLICES = 1 << 30;
    private static final int MOST_WATCHED_SLICES = 3;
    private static final int UNITS_PER_STEP = 16;
    private static final int SMALL = 1024;

    /** Clearing and copying memory is quick, but one step must not stand for megabytes of it. */
    private static final int BYTES_PER_UNIT = 16;

    /** Enough to count the heap and then collect it twice, as scripts do to finish with finalised objects. */
    private static final int FREE_WALKS = 3;

    /** Steps left in this slice. */
    public long fuel = DEFAULT_SLICE;

    /**
     * Further slices that code may start by itself unless {@link #interrupted}. So a hot loop has no call in it, round
     * which HotSpot would keep the loop's variables in memory.
     */
    public int spareSlices;

    /** Whether another thread wants a poll, either to end the call or for a debugger. */
    public volatile boolean interrupted;

    private volatile boolean mustEnd;

    /** Whether a debugger has {@linkplain #lend borrowed} it. */
    private boolean lent;

    /** Whether garbage must be collected as soon as the running operation ends. */
    public boolean urgent;

    /** Steps for each call from the host, which takes effect at the next one. */
    public long stepLimit = UNLIMITED;

    /** Null unless calls from the host are limited by the clock. */
    public @Nullable Deadline deadline;

    /** How many calls from the host have had a budget. No script sees it, so a snapshot does not take it back. */
    public long calls;

    /** Makes a call from the host go on with what the one before has left of its budget. */
    public boolean continuesCall;

    private final LuaState state;
    private final List<Runnable> pollers = new ArrayList<>();

    /** The step at which the fuel and the spare slices run out. */
    private long sliceEnd = DEFAULT_SLICE;

    /** The last step before the pollers want to run. */
    private long pollStep = UNLIMITED;

    private long lastAllowedStep = UNLIMITED;
    private long memoryLimit = UNLIMITED;

    /** Bytes that may be allocated before the next collection. */
    private long credit = UNLIMITED;

    /** What {@link #allocated} will be when the credit is used up. It may overflow, as only the difference is used. */
    private long creditEnd = UNLIMITED;

    /** Vectors, numbers and frames are not charged one by one, so steps alone also lead to a collection. */
    private long collectionStep = UNLIMITED;

    private boolean collectionDue;

    /** Whether the host's current call has already had a collection. */
    private boolean collectedInCall;

    /** Walks of the heap that the script has asked for in the host's current call. */
    private int walksInCall;

    private @Nullable HeapWatch heapWatch;

    /** Once set, the call stays aborted even if Java code swallows the error. */
    private @Nullable Abort abort;

    Meter(LuaState state) {
        this.state = state;
        startSlice(0);
    }

    /**
     * What a call or an iteration is charged for so many instructions: long code counts for more, so a step stays
     * short.
     */
    public static int stepsFor(int instructions) {
        return 1 + instructions / 32;
    }

    /** Steps since the state was made. */
    public long steps() {
        return sliceEnd - fuel - (long) spareSlices * DEFAULT_SLICE;
    }

    /** The bytes charged since the state was made. */
    public long allocated() {
        return creditEnd - credit;
    }

    private void setCredit(long bytes) {
        creditEnd = allocated() + bytes;
        credit = bytes;
    }

    public long memoryLimit() {
        return memoryLimit;
    }

    public void limitMemory(long bytes) {
        memoryLimit = bytes;
        heapWatch = new HeapWatch(bytes);
        state.collector().activate();
    }

    /** Ends the running call from the host, if there is one, within a slice. */
    public void interrupt() {
        mustEnd = true;
        interrupted = true;
    }

    /** Has the state's debugger called within a slice, or else when the host next calls. */
    public void requestSafepoint() {
        interrupted = true;
    }

    /**
     * Sets the script's account aside and stops its clock, so that a debugger can run code at no cost to it. That code gets so many steps
     * and bytes, and no collection. Gives what to pass to {@link #takeBack}.
     */
    public Meter lend(long steps, long bytes) {
        Meter account = new Meter(state);
        account.copy(this);
        if (deadline != null) {
            deadline.pause();
        }
        account.mustEnd = mustEnd;
        mustEnd = false;
        copy(new Meter(state));
        lent = true;
        stepLimit = steps;
        memoryLimit = bytes;
        setCredit(bytes);
        lastAllowedStep = steps;
        startSlice(0);
        return account;
    }

    public void takeBack(Meter account) {
        copy(account);
        if (deadline != null) {
            deadline.resume();
        }
        if (account.mustEnd || mustEnd) {
            interrupt();
        }
    }

    private void copy(Meter from) {
        fuel = from.fuel;
        spareSlices = from.spareSlices;
        urgent = from.urgent;
        lent = from.lent;
        deadline = from.deadline;
        stepLimit = from.stepLimit;
        sliceEnd = from.sliceEnd;
        pollStep = from.pollStep;
        lastAllowedStep = from.lastAllowedStep;
        memoryLimit = from.memoryLimit;
        credit = from.credit;
        creditEnd = from.creditEnd;
        collectionStep = from.collectionStep;
        collectionDue = from.collectionDue;
        collectedInCall = from.collectedInCall;
        walksInCall = from.walksInCall;
        heapWatch = from.heapWatch;
        abort = from.abort;
    }

    /**
     * Runs something on the script's thread at each poll, for which it must ask with {@link #pollWithin}. It may use
     * {@link CallStack#current}, and may throw.
     */
    public void addPoller(Runnable poller) {
        pollers.add(poller);
    }

    public void removePoller(Runnable poller) {
        pollers.remove(poller);
    }

    public int pollerCount() {
        return pollers.size();
    }

    /** Whether {@link #work} or {@link #allocate} of this much is sure to do no more than count. */
    public static boolean isSmall(long amount) {
        return amount < SMALL;
    }

    /**
     * Charges a library's work, where a unit is about one byte or item looked at. Unless the amount is small, this
     * throws if a limit has been passed. A long loop charges in pieces of some thousands as it goes.
     */
    public void work(long units) {
        noteWork(units);
        if (!isSmall(units)) {
            checkLimits();
        }
    }

    /** Charges whole steps from Java code, and throws if a limit has been passed. */
    public void charge(long steps) {
        noteWork(Math.min(steps, 1L << 40) * UNITS_PER_STEP);
        checkLimits();
    }

    @NotInlined
    private void checkLimits() {
        // Between calls the work is the host's, and the latest call's budget has nothing to say about it.
        if (state.isRunning() && !spend(0)) {
            refuel();
        }
    }

    /** Whether the host's current or latest call passed a limit. */
    public boolean isAborted() {
        return abort != null;
    }

    /** Throws the error of a limit again, in case Java code has swallowed it. */
    public void checkNotAborted() {
        if (abort != null) {
            throw abort;
        }
    }

    /** For Java code that waits, and so spends no steps: throws if the call has been interrupted. */
    public void checkNotInterrupted() {
        if (mustEnd) {
            throw abort(Abort.Reason.INTERRUPT, "interrupted!");
        }
    }

    /**
     * The error of the limit that this call has passed, if it has, since Java code may have wrapped that in another.
     */
    public ScriptError abortOr(ScriptError error) {
        return abort != null ? abort : error;
    }

    /** Charges memory that is about to be allocated. Unless it is small, this throws if it alone passes the limit. */
    public void allocate(long bytes) {
        if (bytes > memoryLimit && !isSmall(bytes)) {
            throw outOfMemory();
        }
        if (bytes > Integer.MAX_VALUE - 64) {
            throw new ScriptError(Bytes.ofRaw("not enough memory"));
        }
        noteAllocation(bytes);
        if (collectionDue && !isSmall(bytes)) {
            urgent = true;
        }
    }

    @Override
    public void noteWork(long units) {
        if (units >= UNITS_PER_STEP) {
            long steps = Math.min(units / UNITS_PER_STEP, 1L << 40);
            if (steps <= fuel + DEFAULT_SLICE) {
                fuel -= (int) steps;
            } else {
                passSlices(steps);
            }
        }
    }

    @NotInlined
    private void passSlices(long steps) {
        long used = steps() + steps;
        long left = sliceEnd - used;
        // The slice is used up either way, so the next step looks for an interrupt.
        spareSlices = left < 0 ? 0 : (int) (left / DEFAULT_SLICE) + 1;
        fuel = left < 0 ? -1 : (int) (left % DEFAULT_SLICE) - DEFAULT_SLICE;
        sliceEnd = left < 0 ? used - 1 : sliceEnd;
    }

    /** Charges for passing on a multi-value, if it is a long one. */
    public void noteList(LuaValue multiValue) {
        if (multiValue instanceof MultiValue values && values.items.length > SMALL / 4) {
            noteAllocation((long) Sizes.REFERENCE * values.items.length);
        }
    }

    @Override
    public void noteAllocation(long bytes) {
        credit -= bytes;
        if (!isSmall(bytes)) {
            noteWork(bytes / BYTES_PER_UNIT);
        }
        if (credit < 0) {
            requestCollection();
        }
    }

    @Override
    public void noteWatchedWrite() {
        state.metatables.noteMathsChanged();
    }

    public void requestCollection() {
        if (lent) {
            abort = outOfMemory();
            return;
        }
        collectionDue = true;
        setCredit(UNLIMITED);
        endSlice();
    }

    private void dropSpareSlices() {
        sliceEnd -= (long) spareSlices * DEFAULT_SLICE;
        spareSlices = 0;
    }

    private void endSlice() {
        dropSpareSlices();
        if (fuel > 0) {
            sliceEnd -= fuel;
            fuel = 0;
        }
    }

    /** Called by the collector: the next collection comes after this many bytes or this many steps. */
    public void grant(long bytes, long steps) {
        setCredit(bytes);
        dropSpareSlices();
        collectionStep = steps == UNLIMITED ? UNLIMITED : steps() + steps;
        collectionDue = false;
        urgent = false;
    }

    /** Whether a collection was asked for by the script's own doings, rather than by the state of the JVM's heap. */
    public boolean isCollectionDue() {
        return collectionDue || urgent;
    }

    /**
     * Charges a collection, so that a script near its limit cannot spend minutes in them. A call's first is free, since
     * earlier calls made its garbage, and the size is rounded so that it hardly ever depends on the tier.
     */
    public void chargeCollection(long live) {
        if (collectedInCall && memoryLimit != UNLIMITED) {
            noteWork(Long.highestOneBit(live >> 20) << 19);
        }
        collectedInCall = true;
    }

    /** Charges a walk that the script asked for. A call's first are free, or a large mod could not ask in a frame. */
    public void chargeWalk(long live) {
        if (walksInCall < FREE_WALKS) {
            walksInCall++;
        } else {
            work(live / 4);
        }
    }

    /** Ends the slice within so many steps, even if they are spread over many calls from the host. */
    public void pollWithin(int steps) {
        pollStep = Math.min(pollStep, steps() + steps);
        cutSlice();
    }

    private void cutSlice() {
        long used = steps();
        spareSlices = 0;
        fuel = Math.min(fuel, pollStep - used);
        sliceEnd = used + fuel;
    }

    public Abort outOfMemory() {
        return abort(Abort.Reason.MEMORY, "memory limit of " + memoryLimit + " bytes exceeded");
    }

    public Abort abort(Abort.Reason reason, String message) {
        return abort(reason, message, null);
    }

    /** Marks the host's call as ended, and gives the error to raise. */
    public Abort abort(Abort.Reason reason, String message, @Nullable Throwable cause) {
        abort = new Abort(reason, message, cause);
        endSlice();
        return abort;
    }

    /** Starts the budget of a call from the host. */
    public void beginCall() {
        if (continuesCall) {
            if (interrupted) {
                tellDebugger();
            }
            return;
        }
        calls++;
        collectedInCall = false;
        walksInCall = 0;
        if (stepLimit != UNLIMITED || lastAllowedStep != UNLIMITED || abort != null) {
            long used = steps();
            lastAllowedStep = stepLimit > UNLIMITED - used ? UNLIMITED : used + stepLimit;
            // A game's many short calls can share a slice.
            if (abort != null || fuel < DEFAULT_SLICE / 2 || sliceEnd > lastAllowedStep) {
                abort = null;
                startSlice(used);
            }
        }
        if (interrupted) {
            interrupted = false;
            mustEnd = false;
            tellDebugger();
        }
        if (deadline != null) {
            deadline.start();
        }
    }

    /** Gives whether running code must be left. */
    @NotInlined
    private boolean tellDebugger() {
        return state.debug.debugger != null && state.debug.debugger.onSafepoint();
    }

    /** Charges a call or an iteration; false if it must {@link #poll}. */
    public boolean spend(int steps) {
        fuel -= steps;
        while (fuel < 0) {
            if (spareSlices == 0 || interrupted) {
                return false;
            }
            spareSlices--;
            fuel += DEFAULT_SLICE;
        }
        return true;
    }

    /** {@link #spend} within the slice; false, with nothing charged, if that has too little left. */
    public boolean trySpend(int steps) {
        if (fuel < steps) {
            return false;
        }
        fuel -= steps;
        return true;
    }

    boolean affords(int steps) {
        return fuel >= steps || spareSlices > 0;
    }

    /** {@link #spend} for an inlined call, which leaves a spare slice for the enclosing loop or function to start. */
    public boolean spendInline(int steps) {
        fuel -= steps;
        return fuel + (long) spareSlices * DEFAULT_SLICE >= 0;
    }

    /**
     * Charges a call of compiled code, whose {@link ShadowStack} mark is given. Gives null to go on, or an
     * {@link Unwind}. All callers share this test, so HotSpot has seen it fail, and does not leave the poll out.
     */
    public @Nullable LuaValue spendOrPoll(int steps, int depth, long mark) {
        fuel -= steps;
        return fuel >= 0 ? null : poll(depth, mark);
    }

    /**
     * How far below 0 a compiled loop may take the fuel. The next call then starts the next slice, so a short loop
     * hardly ever does, and HotSpot need not compile it again for that.
     */
    public long overdraft() {
        return (long) Math.min(spareSlices, 1) * DEFAULT_SLICE;
    }

    @NotInlined
    private @Nullable LuaValue poll(int depth, long mark) {
        return poll(ShadowStack.enter(state.shadowStack.marks, depth, mark));
    }

    /** For Lua code whose fuel went below 0. Gives null to go on, or an {@link Unwind}. */
    @NotInlined
    public @Nullable LuaValue poll(int depth) {
        state.execution.depth = depth;
        try {
            refuel();
        } catch (LuaError error) {
            return Unwind.raising(error);
        }
        boolean leaves = false;
        if (interrupted) {
            interrupted = false;
            if (mustEnd) {
                // That came just after the check, and is left for the next poll.
                interrupt();
            }
            leaves = tellDebugger();
        }
        if (collectionDue || (heapWatch != null && heapWatch.isAlarming())) {
            return Unwind.collect(LuaValue.NIL);
        }
        return leaves ? Unwind.leaveCode(LuaValue.NIL) : null;
    }

    @NotInlined
    private void startSlice(long used) {
        if (used > collectionStep) {
            collectionStep = UNLIMITED;
            collectionDue = true;
        }
        long allowed = Math.min(lastAllowedStep, collectionStep) - used;
        fuel = collectionDue ? 0 : Math.min(DEFAULT_SLICE, allowed);
        long spare = (allowed - fuel) / DEFAULT_SLICE;
        int most = heapWatch == null ? MOST_SPARE_SLICES : MOST_WATCHED_SLICES;
        spareSlices = collectionDue ? 0 : (int) Math.min(spare, most);
        sliceEnd = used + fuel + (long) spareSlices * DEFAULT_SLICE;
        if (pollStep != UNLIMITED) {
            cutSlice();
        }
    }

    @NotInlined
    private void refuel() {
        long used = steps();
        if (abort != null) {
            throw abort;
        }
        if (used > lastAllowedStep) {
            throw abort(Abort.Reason.STEPS, "step limit of " + stepLimit + " exceeded");
        }
        checkNotInterrupted();
        pollStep = UNLIMITED;
        startSlice(used);
        // Downwards, since a poller may remove itself.
        for (int i = pollers.size() - 1; i >= 0 && !lent; i = Math.min(i, pollers.size()) - 1) {
            pollers.get(i).run();
        }
    }

    /**
     * All of a meter that outlasts a call. Where its slices end does not matter, since no script can observe a poll.
     */
    public record Counters(
            long steps, long allocated, long credit, long collectionStep, boolean collectionDue, boolean urgent) {}

    public Counters reading() {
        return new Counters(steps(), allocated(), credit, collectionStep, collectionDue, urgent);
    }

    /** Sets the counts, between calls. */
    public void reset(Counters reading) {
        credit = reading.credit;
        creditEnd = reading.allocated + credit;
        collectionStep = reading.collectionStep;
        collectionDue = reading.collectionDue;
        urgent = reading.urgent;
        abort = null;
        lastAllowedStep = UNLIMITED;
        pollStep = pollStep == UNLIMITED ? UNLIMITED : reading.steps;
        if (reading.steps <= collectionStep) {
            startSlice(reading.steps);
        } else {
            fuel = -1;
            spareSlices = 0;
            sliceEnd = reading.steps - 1;
        }
    }

    @Override
    public Runnable checkpoint() {
        Counters old = reading();
        return () -> reset(old);
    }

    /** Fills a cache of the engine's. That is not charged, since a snapshot does not empty the cache again. */
    public <T> T uncharged(Supplier<T> work) {
        long oldCredit = credit;
        long oldCreditEnd = creditEnd;
        long oldFuel = fuel;
        int oldSpareSlices = spareSlices;
        long oldSliceEnd = sliceEnd;
        int epoch = state.journal.epoch;
        credit = UNLIMITED;
        // What is made now outlives this history, so it must not be stamped as new.
        state.journal.epoch = 0;
        try {
            return work.get();
        } finally {
            fuel = oldFuel;
            spareSlices = oldSpareSlices;
            sliceEnd = oldSliceEnd;
            credit = oldCredit;
            creditEnd = oldCreditEnd;
            state.journal.epoch = epoch;
        }
    }
}
