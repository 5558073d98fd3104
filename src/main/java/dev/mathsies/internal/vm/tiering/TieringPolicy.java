package dev.mathsies.internal.vm.tiering;

import dev.mathsies.internal.NotInlined;
import dev.mathsies.internal.value.MutableNumber;
import dev.mathsies.internal.vm.Activity;
import dev.mathsies.internal.vm.FunctionInfo;
import dev.mathsies.internal.vm.LuaState;
import dev.mathsies.internal.vm.debug.Activation;
import dev.mathsies.internal.vm.interpreter.InstructionSite;
import dev.mathsies.internal.vm.stack.LuaFrame;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.luaj.vm2.LuaValue;

/** Decides when a state's code is compiled, entered and dropped. None of this is visible to a script. */
public final class TieringPolicy {
    private static final int LEAST_BACKGROUND_THRESHOLD = 50;
    private static final int MOST_SPECULATIVE_GENERATIONS = 12;

    /** A loop that averages fewer iterations each time is compiled with the code round it, not by itself. */
    private static final int SHORT_LOOP = 32;

    /** The same for a loop in a loop, whose unit returns often enough for HotSpot however long that is. */
    private static final int SHORT_INNER_LOOP = 128;

    /** Code is sampled once in this many of its runs so far, so each sample is a like part of what is known of it. */
    private static final int SAMPLING_RATIO = 16;

    private static final int LONGEST_SAMPLING_INTERVAL = 512;

    /** Beside this many compiled steps, an interpreted one is too small a part of the time to be worth compiling. */
    private static final int STEPS_PER_VISIT = 1000;

    /**
     * A state that interprets a step less often than this spends about a thousandth of the time on it. A unit would never
     * repay its warm-up, and a thousand such mods would all ask for one in the same frame.
     */
    private static final long IDLE_NANOS_PER_STEP = 50_000;

    /** A failed guard costs about as much time as this many visits in the interpreter. */
    private static final long VISITS_PER_DEOPTIMIZATION = 4;

    public final CompilerOptions options = new CompilerOptions();

    private final LuaState state;

    final NumberedFunctions numbered = new NumberedFunctions();

    private @Nullable CompileBudget budget;
    private @Nullable WaitingList waiting;
    private long interpretedSteps;
    private @Nullable CompilerThread background;

    public TieringPolicy(LuaState state) {
        this.state = state;
    }

    public void noteLoop() {
        if (options.enabled && inBackground()) {
            state.services.expectCompiling();
        }
    }

    /** How many runs may pass before the next is sampled, for code that has run so often. */
    public int samplingInterval(long runs) {
        if (!options.enabled) {
            return 16 * LONGEST_SAMPLING_INTERVAL;
        }
        if (runs < SAMPLING_RATIO * LONGEST_SAMPLING_INTERVAL) {
            return (int) runs / SAMPLING_RATIO;
        }
        // A fixed interval could keep in step with a loop, and so never see some of its cases.
        return LONGEST_SAMPLING_INTERVAL + (((int) runs * 0x9E3779B9) >>> 24);
    }

    /** Counts a sampled call, or one that compiled code declined; true if there is now new code to call instead. */
    public boolean visitCall(EntryPoint start, LuaFrame frame) {
        if (start.installed != null) {
            start.countdown = 0;
            start.observe(frame);
            noteDeoptimization(start.installed, start.line());
            return false;
        }
        int runs = start.interval - start.countdown;
        start.interval = start.requested == null ? samplingInterval(start.visits) : 0;
        start.countdown = start.interval;
        return visit(start, frame, runs);
    }

    /** Counts the runs since the last sample at an entry point; true if it has just been given code. */
    @NotInlined
    public boolean visit(EntryPoint entry, LuaFrame frame, int runs) {
        entry.visits += runs;
        if (!mayCompile(entry) || !entry.needsOwnUnit()) {
            return false;
        }
        if (entry.requested == null) {
            entry.observe(frame);
            warm(entry, runs);
        }
        CompilationUnit unit = entry.requested;
        return unit != null && unit.finished && install(unit);
    }

    /** {@link #enter} for a frame that has waited on the heap, whether or not there is code. */
    public LuaValue resume(EntryPoint entry, LuaFrame frame, int depth) {
        if (entry.installed != null) {
            return enter(entry, frame, depth);
        }
        entry.resumptions++;
        return frame;
    }

    /**
     * Runs an entry point's code, which may {@link LuaFrame#park}. Gives the frame itself if the interpreter is to go
     * on.
     */
    LuaValue enter(EntryPoint entry, LuaFrame frame, int depth) {
        LuaValue outcome = entry.code.enter(frame.closure, frame, depth);
        return outcome != null ? MutableNumber.unwrap(outcome) : noteRefusal(entry, frame);
    }

    @NotInlined
    private LuaFrame noteRefusal(EntryPoint entry, LuaFrame frame) {
        entry.observe(frame.boxed());
        frame.mustInterpret = true;
        noteDeoptimization(Objects.requireNonNull(entry.installed), entry.line());
        return frame;
    }

    /** Asks for a unit if the code has become hot: its own, or that of the code round it. */
    private void warm(EntryPoint entry, int runs) {
        interpretedSteps += (long) entry.info.steps * runs;
        long lead = state.meter.steps() - interpretedSteps * STEPS_PER_VISIT;
        if (entry.leadWhenCold == Long.MAX_VALUE) {
            entry.leadWhenCold = lead;
            entry.idleTimeWhenCold = idleTime();
        }
        entry.hotness += runs;
        if (entry.hotness < options.hotLoop) {
            return;
        }
        if (!inBackground()) {
            compile(entry);
            return;
        }
        if (lead > entry.leadWhenCold || hasBeenIdle(entry)) {
            // Compiled code does nearly all the work, or there is next to none. A unit would save nothing, and one for
            // the loop round compiled loops would take them back to the start of HotSpot's warm-up.
            entry.leadWhenCold = Long.MAX_VALUE;
            entry.cool();
            return;
        }
        EntryPoint covering = entry;
        while (covering.installed == null && covering.outer != null && willCover(covering.outer, entry)) {
            covering.claim = 0;
            covering = covering.outer;
            covering.hotness += runs;
        }
        if (covering.requested == null && covering.hotness >= options.hotLoop) {
            queue(covering);
        } else if (covering.installed != null && covering.requested != null && covering.requested.finished) {
            install(covering.requested);
        }
    }

    /** Puts an entry point on the waiting list, and compiles whichever is first there if the budget allows. */
    private void queue(EntryPoint entry) {
        if (waiting == null) {
            waiting = new WaitingList();
        }
        long now = System.nanoTime();
        waiting.add(entry, now);
        EntryPoint hottest = budget().allows(now) ? waiting.takeHottest(now) : null;
        if (hottest != null) {
            compile(hottest);
        }
    }

    private void compile(EntryPoint entry) {
        CompilationUnit old = entry.installed;
        if (old != null) {
            entry.generation += old.blameSites() ? 1 : 0;
            if (options.listener != null) {
                options.listener.abandoned(
                        old.info.prototype, old.failingLine, "deoptimised by a new type, shape or branch");
            }
        }
        if (mayCompile(entry)) {
            request(entry);
        } else {
            drop(entry);
        }
    }

    /** A host that has lowered the threshold wants code compiled however seldom it runs. */
    private boolean hasBeenIdle(EntryPoint entry) {
        return options.hotLoop >= CompilerOptions.DEFAULT_HOT_LOOP && idleTime() - entry.idleTimeWhenCold > 0;
    }

    /** A clock that goes forward while the state interprets next to nothing, and otherwise goes back. */
    private long idleTime() {
        return System.nanoTime() - interpretedSteps * IDLE_NANOS_PER_STEP;
    }

    private static boolean willCover(EntryPoint outer, EntryPoint loop) {
        if (outer.installed != null) {
            // The loop is interpreted because the code round it has left, so that is what needs compiling again.
            return outer.hotness >= 0 && outer.installed.coversScope && outer.installed.deoptimizations > 0;
        }
        // Finished code is installed at the next visit, which a loop that runs on and on would wait for in vain.
        boolean isBeingCompiled = outer.requested != null && !outer.requested.finished;
        return outer.hotness >= 0
                && (isBeingCompiled || loop.visits < outer.visits * (outer.isLoop() ? SHORT_INNER_LOOP : SHORT_LOOP))
                && RegionSelector.fits(outer.info, outer.scopeStart(), outer.scopeEnd(), true);
    }

    private boolean inBackground() {
        return options.hotLoop >= LEAST_BACKGROUND_THRESHOLD;
    }

    private CompileBudget budget() {
        if (budget == null) {
            budget = new CompileBudget();
        }
        return budget;
    }

    private boolean mayCompile(EntryPoint entry) {
        return options.enabled && !state.debug.isHooked() && !entry.info.neverCompile && !entry.info.hasBreakpoints;
    }

    private void request(EntryPoint entry) {
        entry.info.sites();
        numbered.add(entry.info);
        CompilationUnit unit =
                new CompilationUnit(entry, entry.generation < MOST_SPECULATIVE_GENERATIONS, options.hotLoop > 1);
        if (unit.speculates) {
            new InliningPolicy(this).choose(unit);
        }
        entry.requested = unit;
        if (!inBackground()) {
            state.execution.activity = Activity.COMPILER;
            CompilerThread.compile(state.services, unit);
            state.execution.activity = Activity.LUA;
        } else {
            if (background == null) {
                background = new CompilerThread(state.services, budget());
            }
            for (int pc : unit.hotPath) {
                EntryPoint covered = entry.info.sites()[pc].entry;
                if (covered != null && covered != entry && covered.installed == null) {
                    covered.cool();
                }
            }
            // Each call of a function now looks for its code.
            entry.countdown = 0;
            entry.interval = 0;
            // From its submission until it is finished, the unit belongs to the other thread.
            budget().charge(unit);
            background.submit(unit);
        }
    }

    private boolean install(CompilationUnit unit) {
        EntryPoint entry = unit.entry;
        CompilerOptions.Listener listener = options.listener;
        if (unit.code == null) {
            entry.requested = null;
            entry.hotness = Long.MIN_VALUE;
            if (listener != null) {
                listener.failed(unit.info.prototype, entry.line(), unit.problem);
            }
            return false;
        }
        drop(entry);
        entry.installed = unit;
        entry.code = unit.code;
        if (entry.pc < 0) {
            entry.info.code = unit.code;
            entry.countdown = 0;
        } else {
            entry.info.fused[entry.pc] = new CompiledEntry(entry);
        }
        if (listener != null && unit.classFile != null) {
            String kind =
                    entry.pc < 0 ? "function" : entry.isLoop() ? "loop" : entry.resumes() ? "resume" : "side path";
            listener.compiled(unit.info.prototype, entry.line(), kind, unit.classFile);
        }
        unit.classFile = null;
        return true;
    }

    /**
     * Counts a failed guard, and asks for new code when there have been enough. The old code serves until that is
     * ready, since falling back to the interpreter would stall a game's frame.
     */
    @NotInlined
    void noteDeoptimization(CompilationUnit unit, int line) {
        EntryPoint entry = unit.entry;
        if (entry.installed != unit) {
            return;
        }
        long enough = Math.min(options.hotExit, 2L * options.hotLoop);
        if (entry.requested == null && entry.hotness >= 0) {
            unit.deoptimizations++;
            unit.failingLine = line;
            entry.hotness += VISITS_PER_DEOPTIMIZATION;
            if (unit.deoptimizations >= enough && inBackground()) {
                queue(entry);
            } else if (unit.deoptimizations >= enough) {
                compile(entry);
            }
        }
        if (entry.requested != null && entry.requested.finished) {
            install(entry.requested);
        }
    }

    private static void drop(EntryPoint entry) {
        if (entry.installed != null) {
            entry.installed.dropped = true;
            if (entry.pc < 0) {
                entry.info.code = Code.INTERPRETED;
                entry.countdown = 0;
                entry.interval = 0;
            } else {
                entry.info.fused[entry.pc] = null;
            }
        }
        entry.code = Code.INTERPRETED;
        entry.installed = null;
        entry.requested = null;
        entry.hotness = 0;
        entry.claim = 0;
    }

    /** Drops all compiled code. Code that is running goes on to its next exit, unless its frames have been unwound. */
    public void flush() {
        for (FunctionInfo info : numbered.all()) {
            flush(info);
        }
    }

    public void flush(FunctionInfo info) {
        if (info.number != 0) {
            drop(info.start);
            for (InstructionSite site : info.sites()) {
                if (site.entry != null) {
                    drop(site.entry);
                }
            }
        }
    }

    /** Drops a function's code, and every unit that has it inlined. */
    public void flushWithCallers(FunctionInfo callee) {
        flush(callee);
        for (FunctionInfo info : callee.number == 0 ? List.<FunctionInfo>of() : numbered.all()) {
            if (info.start.inlines(callee)) {
                drop(info.start);
            }
            for (InstructionSite site : info.sites()) {
                if (site.entry != null && site.entry.inlines(callee)) {
                    drop(site.entry);
                }
            }
        }
    }

    public @Nullable Activation activation(int number, int pc) {
        FunctionInfo info = numbered.get(number);
        return info == null ? null : Activation.ofCompiled(info.prototype, pc);
    }
}
