package dev.mathsies.internal.vm.gc;

import dev.mathsies.internal.value.journal.Rewindable;
import dev.mathsies.internal.value.record.RecordIn;
import dev.mathsies.internal.value.record.RecordOut;
import dev.mathsies.internal.value.table.Table;
import dev.mathsies.internal.vm.Activity;
import dev.mathsies.internal.vm.Closure;
import dev.mathsies.internal.vm.LuaState;
import dev.mathsies.internal.vm.Meter;
import dev.mathsies.internal.vm.debug.CallStack;
import dev.mathsies.internal.vm.error.Abort;
import dev.mathsies.internal.vm.tiering.CompilerOptions;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.luaj.vm2.LuaValue;

/**
 * Lua's view of garbage. The JVM frees the memory; this finds what a script can still reach, and from that clears weak
 * tables, runs finalisers and enforces the memory limit. It runs at points that depend only on the script, so all of
 * that is the same on every machine, and it does not run at all until one of those features is used.
 */
public final class Collector implements Rewindable {
    private static final int MOST_HIDING_CALLS = 3;
    private static final int MARKS_CLEARED_AT_ONCE = 50_000;

    private static final int MOST_GIVEN_WHILE_LOADING = 1000;

    public final HeapCount count;
    public final Finalizers finalizers;

    /** Whether the next collection may be a {@link GradualCount}, for which the host must call {@link #afterCall}. */
    public boolean countsGradually;

    /** Whether the mod's main file is running. */
    public boolean isLoading;

    private List<Closure> givenWhileLoading = new ArrayList<>();

    /** Whether vectors are told apart, which is slow and so waits until a weak table holds one. */
    boolean weakVectors;

    private final LuaState state;
    private final CollectionSchedule schedule;
    private final HostReferences heldByHost = new HostReferences();

    /** How many walks there have been. */
    private int walks;

    /** The walk whose marks objects now have, if any. */
    private @Nullable Marker marking;

    /** Collections in a row that could not see into some compiled frame. */
    private int blindCollections;

    private boolean suspendedCompiler;

    public Collector(LuaState state) {
        this.state = state;
        this.count = new HeapCount(state);
        finalizers = new Finalizers(state);
        schedule = new CollectionSchedule(state, this);
    }

    /** Has the meter ask for collections from now on. Until then they happen only when a script asks. */
    public void activate() {
        schedule.activate();
    }

    /** Code that spells {@code __mode} is about to run. Watching for that costs {@code setmetatable} nothing. */
    public void expectWeakTables() {
        if (!schedule.active) {
            activate();
        }
    }

    /** While stopped, it only enforces the memory limit. */
    public void setStopped(boolean stop) {
        schedule.stopped = stop;
    }

    public boolean isStopped() {
        return schedule.stopped;
    }

    /**
     * Calls a function with a table or a {@link Traceable} object once scripts cannot reach it; nil stands for its
     * {@code __gc} at that time.
     */
    public void setFinalizer(LuaValue object, LuaValue finalizer) {
        finalizers.set(object, finalizer);
        if (!schedule.active) {
            activate();
        }
    }

    public void removeFinalizer(LuaValue object) {
        finalizers.remove(object);
    }

    /** Keeps a function, and all that it reaches, alive for as long as Java code holds it. */
    public void holdForHost(Closure closure) {
        closure.givenToHost = true;
        heldByHost.add(closure);
        if (isLoading
                && state.isRunning()
                && closure.info.parent != null
                && givenWhileLoading.size() < MOST_GIVEN_WHILE_LOADING) {
            givenWhileLoading.add(closure);
        }
    }

    /** The bytes that scripts can reach. It changes nothing. */
    public long measure() {
        try {
            Marker marker = startWalk();
            traceRoots(marker, LuaValue.NIL);
            return marker.bytes;
        } finally {
            endWalk();
        }
    }

    private Marker startWalk() {
        endWalk();
        marking = new Marker(state, ++walks);
        return marking;
    }

    private void endWalk() {
        if (marking != null) {
            marking.marked.unmark(Integer.MAX_VALUE);
            marking = null;
        }
    }

    public boolean isActive() {
        return schedule.active;
    }

    /** For a debugger: a walk of all that scripts and the host can reach, weakly or not. It changes nothing. */
    public Marker survey() {
        try {
            Marker marker = startWalk();
            marker.ignoresWeakness = true;
            traceRoots(marker, LuaValue.NIL);
            heldByHost.traceAll(marker);
            return marker;
        } finally {
            endWalk();
        }
    }

    /** The live bytes that the latest collection found. */
    public long lastLive() {
        return schedule.lastLive;
    }

    /** What {@code collectgarbage()} does. Gives the live bytes. */
    public long collectNow() {
        try {
            return collect(LuaValue.NIL, true);
        } finally {
            endWalk();
        }
    }

    /**
     * Does the collection that the meter asked for. The pending value is a result on its way to a frame, and is a root.
     */
    public void collect(LuaValue pending) {
        try {
            collectOrCheck(pending);
        } finally {
            endWalk();
        }
    }

    private void collectOrCheck(LuaValue pending) {
        if (state.meter.isCollectionDue()) {
            state.meter.chargeCollection(collect(pending, !schedule.stopped));
            return;
        }
        // The JVM is short of memory. A script that is anywhere near its limit must not notice the check.
        Marker marker = startWalk();
        traceRoots(marker, pending);
        if (marker.bytes / 2 > state.meter.memoryLimit()) {
            schedule.lastLive = marker.bytes;
            throw state.meter.outOfMemory();
        }
    }

    private long collect(LuaValue pending, boolean wantsSweep) {
        Marker marker = startWalk();
        boolean complete = traceRoots(marker, pending);
        if (marker.sawWeakVector && !weakVectors) {
            weakVectors = true;
            return collect(pending, wantsSweep);
        }
        // With compiled frames under a call from Java, something that looks dead may not be.
        boolean sweeps = wantsSweep && complete;
        boolean idle = isIdle(marker);
        long limit = state.meter.memoryLimit();
        long live = marker.bytes;
        // These are kept out of the live bytes, because what they add depends on when the JVM collects.
        heldByHost.traceAll(marker);
        if (isLoading && marker.bytes > limit) {
            // Java may not have kept them, and they must not be a way round the limit.
            givenWhileLoading = List.of();
            isLoading = false;
        }
        boolean leavesGarbage = limit != Meter.UNLIMITED && !idle && (!sweeps || finalizers.areRunning());
        boolean hostHoldsTooMuch = live <= limit && marker.bytes / 2 > limit && HeapWatch.isHalfFull();
        if (leavesGarbage || hostHoldsTooMuch) {
            live = leavesGarbage ? countUnswept(pending, !sweeps) : Math.max(live, countWhatHostStillHolds());
            // The sweep needs the marks that this has overwritten.
            marker = startWalk();
            traceRoots(marker, pending);
            heldByHost.traceAll(marker);
        }
        schedule.afterCollection(live, idle);
        countsGradually &= idle || !hasGarbageToSweep(marker);
        if (live > limit) {
            throw state.meter.outOfMemory();
        }
        boundHiddenFrames(complete);
        if (wantsSweep) {
            count.restart(live);
        }
        List<LuaValue> dead = sweeps ? sweep(marker) : List.of();
        if (limit != Meter.UNLIMITED) {
            StaleFeedback.limit(marker, limit / 2);
        }
        endWalk();
        finalizers.run(dead);
        return live;
    }

    /** Does a share of the collector's work, once the host's outermost call has returned. */
    public void afterCall() {
        GradualCount gradual = schedule.gradual;
        if (gradual != null && gradual.live >= 0 && marking != null) {
            marking.marked.unmark(MARKS_CLEARED_AT_ONCE);
        }
        schedule.afterCall();
    }

    /** The count that is under way, or null. It must be finished before a snapshot that was taken meanwhile is stored. */
    public @Nullable GradualCount gradualCount() {
        return schedule.gradual;
    }

    boolean isWalking(Marker marker) {
        return marking == marker;
    }

    /** Starts a walk between calls. */
    Marker startFromRoots() {
        Marker marker = startWalk();
        visitRoots(marker);
        return marker;
    }

    void visitWhatHostHolds(Marker marker) {
        heldByHost.visitAll(marker);
    }

    /** Whether a walk has found no weak table or finaliser to serve. */
    boolean isIdle(Marker marker) {
        return marker.weakKeyed.isEmpty()
                && marker.weakValued.isEmpty()
                && finalizers.objects().isEmpty();
    }

    /** Whether a walk has found a weak entry or a finaliser that is due. */
    boolean hasGarbageToSweep(Marker marker) {
        return marker.sawWeakVector
                || marker.hasDeadEntry()
                || !finalizers.objects().stream().allMatch(marker::survives);
    }

    /** Marks all that the script can reach. Gives false if compiled or Java code hid some frames. */
    private boolean traceRoots(Marker marker, LuaValue pending) {
        marker.visit(pending);
        visitRoots(marker);
        boolean complete = CallStack.current(state).traceAll(marker);
        int activity = state.execution.activity;
        state.execution.activity = Activity.COLLECTOR;
        marker.drain();
        state.execution.activity = activity;
        return complete;
    }

    private void visitRoots(Marker marker) {
        state.traceRoots(marker);
        finalizers.visitFunctions(marker);
    }

    /** The live bytes, with the garbage that has to be left awaiting finalisers, and perhaps in weak tables. */
    private long countUnswept(LuaValue pending, boolean inWeakTables) {
        Marker marker = startWalk();
        marker.ignoresWeakness = inWeakTables;
        for (LuaValue object : finalizers.objects()) {
            marker.visit(object);
        }
        traceRoots(marker, pending);
        return marker.bytes;
    }

    /** Each level of callbacks could hide a limit's worth in compiled frames, so deep ones are interpreted. */
    private void boundHiddenFrames(boolean complete) {
        blindCollections = complete ? 0 : blindCollections + 1;
        CompilerOptions options = state.tiering.options;
        boolean deep = state.execution.nestedCalls() > MOST_HIDING_CALLS;
        if (deep && blindCollections > 1 && options.enabled && state.meter.memoryLimit() != Meter.UNLIMITED) {
            suspendedCompiler = true;
            options.enabled = false;
            state.tiering.flush();
        } else if (suspendedCompiler && !deep) {
            suspendedCompiler = false;
            options.enabled = true;
        }
    }

    /**
     * The bytes that Java's references to functions keep alive, or 0 while that may be mere garbage. A function that
     * has outlived one of the JVM's collections can still be dead, since most collections look only at young objects.
     * So a mod is blamed only for a share of the heap that puts the game in danger. While Java is dropping
     * functions, that is more than the JVM lets garbage reach before it looks at old objects too.
     */
    private long countWhatHostStillHolds() {
        Marker marker = startWalk();
        heldByHost.traceSurvivors(marker);
        double share = heldByHost.isDroppingSome() ? 0.6 : 0.25;
        return marker.bytes > share * Runtime.getRuntime().maxMemory() ? marker.bytes : 0;
    }

    /** Clears weak tables, and gives the objects whose finalisers are to run. */
    private List<LuaValue> sweep(Marker marker) {
        List<LuaValue> dead = new ArrayList<>();
        for (LuaValue object : finalizers.objects()) {
            if (!finalizers.areRunning() && !marker.survives(object)) {
                dead.add(object);
            }
        }
        // As in Lua, an object leaves weak values before its finaliser runs, and weak keys only after.
        clear(marker.weakValued, marker, false);
        for (LuaValue object : dead) {
            marker.visit(object);
        }
        marker.drain();
        clear(marker.weakValued, marker, false);
        clear(marker.weakKeyed, marker, true);
        return dead;
    }

    private static void clear(List<Table> tables, Marker marker, boolean byKey) {
        for (Table table : tables) {
            for (int cursor = table.advance(Table.START); cursor != Table.START; cursor = table.advance(cursor)) {
                if (!marker.survives(byKey ? table.keyAt(cursor) : table.valueAt(cursor))) {
                    table.store(table.keyAt(cursor), LuaValue.NIL);
                }
            }
        }
    }

    /** Runs every finaliser, as closing a state does. Their errors are dropped, but not an {@link Abort}. */
    public void finalizeAll() {
        finalizers.runAll();
    }

    @Override
    public Runnable checkpoint() {
        boolean oldWeakVectors = weakVectors;
        List<Closure> oldGiven = givenWhileLoading;
        Runnable oldSchedule = schedule.checkpoint();
        return () -> {
            weakVectors = oldWeakVectors;
            givenWhileLoading = oldGiven;
            oldSchedule.run();
        };
    }

    /** The first functions that Java was given while the mod loaded. Stored snapshots know them by their turn. */
    public List<Closure> givenWhileLoading() {
        return givenWhileLoading;
    }

    public void setGivenWhileLoading(List<Closure> functions) {
        givenWhileLoading = functions;
    }

    /** Writes its schedule, and the meter's counts. */
    public void write(RecordOut out) {
        out.flag(weakVectors);
        schedule.write(out);
    }

    public void read(RecordIn in) {
        weakVectors = in.flag();
        schedule.read(in);
    }
}
