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
    private static final int LEAST_HEAT_FOR_BACKGROUND = 50;
    private static final int MOST_GUESSING_GENERATIONS = 12;

    private static final int SEAM_WARMING = 20;

    /** Turns for each call. */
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
        if (options.enabled && options.hotLoop >= LEAST_HEAT_FOR_BACKGROUND) {
            state.services.expectCompiling();
        }
    }

    /** Counts a call that reached the interpreter; true if there is now compiled code for it. */
    @NotInlined
    boolean warmCall(EntryPoint start, LuaValue[] arguments) {
        if (start.installed != null) {
            start.observe(arguments);
            noteMiss(start.installed, start.line());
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
            noteMiss(entry.installed, entry.line());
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
        interpretedSteps += entry.routine.steps;
        long lead = state.meter.steps() - interpretedSteps * STEPS_PER_VISIT;
        EntryPoint start = (EntryPoint) entry.routine.start;
        if (entry.leadWhenCold == Long.MAX_VALUE) {
            entry.leadWhenCold = lead;
            entry.callsWhenCold = start.heat;
        }
        if (++entry.heat < options.hotLoop) {
            return false;
        }
        boolean negligible = lead > entry.leadWhenCold;
        boolean covered = entry != start
                && (start.heat > Math.max(0, entry.callsWhenCold) + options.hotLoop / SHORT_LOOP
                        || (start.requested != null && !start.requested.finished));
        entry.leadWhenCold = Long.MAX_VALUE;
        entry.heat = 0;
        return options.hotLoop < LEAST_HEAT_FOR_BACKGROUND || !(negligible || covered);
    }

    private boolean mayCompile(EntryPoint entry) {
        return options.enabled && state.hooks == null && !entry.routine.neverCompile;
    }

    private void request(EntryPoint entry) {
        entry.routine.sites();
        number(entry.routine);
        CompilationUnit unit =
                new CompilationUnit(entry, entry.generation < MOST_GUESSING_GENERATIONS, options.hotLoop > 1);
        if (unit.guesses) {
            new InliningPolicy(this).choose(unit);
        }
        entry.requested = unit;
        if (options.hotLoop < LEAST_HEAT_FOR_BACKGROUND) {
            state.activity = Activity.COMPILER;
            CompilerThread.compile(state.services, unit);
            state.activity = Activity.LUA;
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
            entry.heat = Long.MIN_VALUE;
            if (listener != null) {
                listener.abandoned(unit.routine.prototype, entry.line(), unit.problem);
            }
            return null;
        }
        drop(entry);
        entry.installed = unit;
        if (entry.pc < 0) {
            entry.routine.code = unit.code;
        }
        if (listener != null && unit.classFile != null) {
            String kind = unit.pc < 0 ? "function" : unit.isLoop() ? "loop" : "resume";
            listener.compiled(unit.routine.prototype, entry.line(), kind, unit.classFile);
        }
        unit.classFile = null;
        return unit.code;
    }

    /** The code after a seam has run as often as that before it, and need not be warmed again. */
    void noteSeam(EntryPoint entry) {
        if (entry.heat == 0) {
            entry.heat = Math.max(0, options.hotLoop - SEAM_WARMING);
        }
    }

    /**
     * Counts a wrong guess, and asks for new code when there have been enough. The old code serves until that is ready,
     * since falling back to the interpreter would stall a game's frame.
     */
    @NotInlined
    void noteMiss(CompilationUnit unit, int line) {
        EntryPoint entry = unit.entry;
        if (entry.installed != unit) {
            return;
        }
        long enough = Math.min(options.hotExit, 2L * options.hotLoop);
        if (entry.requested == null && entry.heat >= 0 && ++unit.misses >= enough) {
            unit.blameSites();
            entry.generation++;
            if (options.listener != null) {
                options.listener.abandoned(unit.routine.prototype, line, "met a new type, shape or branch");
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
        entry.heat = 0;
        if (entry.pc < 0) {
            entry.routine.code = Code.INTERPRETED;
        }
    }

    /** Drops all compiled code. Code that is running goes on to its next exit, unless its frames have been unwound. */
    public void flush() {
        for (WeakReference<FunctionInfo> reference : numbered) {
            FunctionInfo routine = reference.get();
            if (routine != null) {
                flush(routine);
            }
        }
    }

    public void flush(FunctionInfo routine) {
        if (routine.number != 0) {
            drop((EntryPoint) routine.start);
            for (InstructionSite site : routine.sites()) {
                if (site.entry instanceof EntryPoint entry) {
                    drop(entry);
                }
            }
        }
    }

    void number(FunctionInfo routine) {
        if (routine.number != 0) {
            return;
        }
        for (int tries = Math.min(4, numbered.size()); tries > 0; tries--) {
            nextToReuse = (nextToReuse + 1) % numbered.size();
            if (numbered.get(nextToReuse).get() == null) {
                numbered.set(nextToReuse, new WeakReference<>(routine));
                routine.number = nextToReuse + 1;
                return;
            }
        }
        numbered.add(new WeakReference<>(routine));
        routine.number = numbered.size();
    }

    public @Nullable Activation activation(int number, int pc) {
        FunctionInfo routine = numbered.get(number - 1).get();
        return routine == null ? null : Activation.ofCompiled(routine.prototype, pc);
    }
}
