package dev.mathsies.internal.vm.tiering;

import dev.mathsies.internal.NotInlined;
import dev.mathsies.internal.value.MutableNumber;
import dev.mathsies.internal.vm.Activity;
import dev.mathsies.internal.vm.FunctionInfo;
import dev.mathsies.internal.vm.LuaState;
import dev.mathsies.internal.vm.debug.Activation;
import dev.mathsies.internal.vm.interpreter.InstructionSite;
import dev.mathsies.internal.vm.stack.LuaFrame;
import java.lang.ref.WeakReference;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.luaj.vm2.LuaValue;

/** Decides when a state's code is compiled, entered and dropped. None of this is visible to a script. */
public final class TieringPolicy {
    private static final int LEAST_BACKGROUND_THRESHOLD = 50;
    private static final int MOST_SPECULATIVE_GENERATIONS = 12;

    private static final int SPLIT_WARMING = 20;

    /** Iterations for each call. */
    private static final int SHORT_LOOP = 16;

    /** Beside this many compiled steps, an interpreted one is too small a part of the time to be worth compiling. */
    private static final int STEPS_PER_VISIT = 10_000;

    public final CompilerOptions options = new CompilerOptions();

    private final LuaState state;

    /** By number less one. Weak, so that code that is no longer used is collected. */
    private final List<WeakReference<FunctionInfo>> numbered = new ArrayList<>();

    private int nextToReuse;
    private long interpretedSteps;
    private @Nullable CompilerThread background;

    public TieringPolicy(LuaState state) {
        this.state = state;
    }

    public void noteLoop() {
        if (options.enabled && options.hotLoop >= LEAST_BACKGROUND_THRESHOLD) {
            state.services.expectCompiling();
        }
    }

    /** Counts a call that reached the interpreter; true if there is now compiled code for it. */
    @NotInlined
    boolean warmCall(EntryPoint start, LuaValue[] arguments) {
        if (start.installed != null) {
            start.observe(arguments);
            noteDeoptimization(start.installed, start.line());
            return false;
        }
        return warm(start, arguments) != null;
    }

    /** Runs compiled code from a frame's instruction, if there is any. Gives the same frame if not. It may {@link LuaFrame#park}. */
    public LuaValue enter(EntryPoint entry, LuaFrame frame, int depth) {
        CompilationUnit unit = entry.installed;
        Code code = unit != null ? unit.code : warm(entry, frame.boxed().registers);
        if (code == null) {
            return frame;
        }
        LuaValue outcome = MutableNumber.unwrap(code.enter(frame.closure, frame, depth));
        if (outcome == frame && entry.installed != null) {
            entry.observe(frame.boxed().registers);
            noteDeoptimization(entry.installed, entry.line());
        }
        return outcome;
    }

    @NotInlined
    private @Nullable Code warm(EntryPoint entry, LuaValue[] registers) {
        if (!mayCompile(entry)) {
            return null;
        }
        if (entry.requested == null) {
            entry.observe(registers);
            if (!growsHot(entry)) {
                return null;
            }
            request(entry);
        }
        CompilationUnit unit = entry.requested;
        return unit != null && unit.finished ? install(unit) : null;
    }

    /**
     * Counts a visit. While compiled code does nearly all the work, the loop round it stays cold: a unit for that would
     * save nothing, and would take the inner loops back to the start of HotSpot's warm-up. So does a short loop whose
     * function is about to be compiled whole.
     */
    private boolean growsHot(EntryPoint entry) {
        interpretedSteps += entry.info.steps;
        long lead = state.meter.steps() - interpretedSteps * STEPS_PER_VISIT;
        EntryPoint start = (EntryPoint) entry.info.start;
        if (entry.leadWhenCold == Long.MAX_VALUE) {
            entry.leadWhenCold = lead;
            entry.callsWhenCold = start.hotness;
        }
        if (++entry.hotness < options.hotLoop) {
            return false;
        }
        boolean negligible = lead > entry.leadWhenCold;
        boolean covered = entry != start
                && (start.hotness > Math.max(0, entry.callsWhenCold) + options.hotLoop / SHORT_LOOP
                        || (start.requested != null && !start.requested.finished));
        entry.leadWhenCold = Long.MAX_VALUE;
        entry.hotness = 0;
        return options.hotLoop < LEAST_BACKGROUND_THRESHOLD || !(negligible || covered);
    }

    private boolean mayCompile(EntryPoint entry) {
        return options.enabled && state.debug.hooks() == null && !entry.info.neverCompile;
    }

    private void request(EntryPoint entry) {
        entry.info.sites();
        number(entry.info);
        CompilationUnit unit =
                new CompilationUnit(entry, entry.generation < MOST_SPECULATIVE_GENERATIONS, options.hotLoop > 1);
        if (unit.speculates) {
            new InliningPolicy(this).choose(unit);
        }
        entry.requested = unit;
        if (options.hotLoop < LEAST_BACKGROUND_THRESHOLD) {
            state.execution.activity = Activity.COMPILER;
            CompilerThread.compile(state.services, unit);
            state.execution.activity = Activity.LUA;
        } else {
            if (background == null) {
                background = new CompilerThread(state.services);
            }
            background.submit(unit);
        }
    }

    private @Nullable Code install(CompilationUnit unit) {
        EntryPoint entry = unit.entry;
        CompilerOptions.Listener listener = options.listener;
        if (unit.code == null) {
            entry.requested = null;
            entry.hotness = Long.MIN_VALUE;
            if (listener != null) {
                listener.failed(unit.info.prototype, entry.line(), unit.problem);
            }
            return null;
        }
        drop(entry);
        entry.installed = unit;
        if (entry.pc < 0) {
            entry.info.code = unit.code;
        }
        if (listener != null && unit.classFile != null) {
            String kind = unit.pc < 0 ? "function" : unit.isLoop() ? "loop" : "resume";
            listener.compiled(unit.info.prototype, entry.line(), kind, unit.classFile);
        }
        unit.classFile = null;
        return unit.code;
    }

    /** The code after a split has run as often as that before it, and need not be warmed again. */
    void noteSplit(EntryPoint entry) {
        if (entry.hotness == 0) {
            entry.hotness = Math.max(0, options.hotLoop - SPLIT_WARMING);
        }
    }

    /**
     * Counts a failed guard, and asks for new code when there have been enough. The old code serves until that is ready,
     * since falling back to the interpreter would stall a game's frame.
     */
    @NotInlined
    void noteDeoptimization(CompilationUnit unit, int line) {
        EntryPoint entry = unit.entry;
        if (entry.installed != unit) {
            return;
        }
        long enough = Math.min(options.hotExit, 2L * options.hotLoop);
        if (entry.requested == null && entry.hotness >= 0 && ++unit.deoptimizations >= enough) {
            unit.blameSites();
            entry.generation++;
            if (options.listener != null) {
                options.listener.abandoned(unit.info.prototype, line, "met a new type, shape or branch");
            }
            if (mayCompile(entry)) {
                request(entry);
            } else {
                drop(entry);
            }
        }
        if (entry.requested != null && entry.requested.finished) {
            install(entry.requested);
        }
    }

    private static void drop(EntryPoint entry) {
        if (entry.installed != null) {
            entry.installed.dropped = true;
        }
        entry.installed = null;
        entry.requested = null;
        entry.hotness = 0;
        if (entry.pc < 0) {
            entry.info.code = Code.INTERPRETED;
        }
    }

    /** Drops all compiled code. Code that is running goes on to its next exit, unless its frames have been unwound. */
    public void flush() {
        for (WeakReference<FunctionInfo> reference : numbered) {
            FunctionInfo info = reference.get();
            if (info != null) {
                flush(info);
            }
        }
    }

    public void flush(FunctionInfo info) {
        if (info.number != 0) {
            drop((EntryPoint) info.start);
            for (InstructionSite site : info.sites()) {
                if (site.entry instanceof EntryPoint entry) {
                    drop(entry);
                }
            }
        }
    }

    void number(FunctionInfo info) {
        if (info.number != 0) {
            return;
        }
        for (int tries = Math.min(4, numbered.size()); tries > 0; tries--) {
            nextToReuse = (nextToReuse + 1) % numbered.size();
            if (numbered.get(nextToReuse).get() == null) {
                numbered.set(nextToReuse, new WeakReference<>(info));
                info.number = nextToReuse + 1;
                return;
            }
        }
        numbered.add(new WeakReference<>(info));
        info.number = numbered.size();
    }

    public @Nullable Activation activation(int number, int pc) {
        FunctionInfo info = numbered.get(number - 1).get();
        return info == null ? null : Activation.ofCompiled(info.prototype, pc);
    }
}
