package dev.mathsies.internal.vm.tiering;

import dev.mathsies.internal.NotInlined;
import dev.mathsies.internal.code.Op;
import dev.mathsies.internal.value.MutableNumber;
import dev.mathsies.internal.vm.Closure;
import dev.mathsies.internal.vm.FunctionInfo;
import dev.mathsies.internal.vm.interpreter.InstructionSite;
import dev.mathsies.internal.vm.interpreter.MetamethodCache;
import dev.mathsies.internal.vm.interpreter.TypeSet;
import dev.mathsies.internal.vm.stack.Depth;
import dev.mathsies.internal.vm.stack.LuaFrame;
import dev.mathsies.internal.vm.stack.Unwind;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.luaj.vm2.LuaValue;

/** One compilation: a function from one entry point, with the ways back from it to the interpreter. */
public final class CompilationUnit {
    private static final int EARLY_ENTRIES = 2000;

    /** HotSpot compiles a method for entry part way if it passes loop heads much more often than this in each call. */
    private static final int EARLY_ITERATIONS = 16;

    /** Among this many instructions, leaving and entering again costs nothing to speak of. */
    private static final int LATER_INSTRUCTIONS = 8192;

    /** A guard is blamed for more than one in this many of a unit's deoptimisations. */
    private static final int LEAST_SHARE_OF_BLAME = 16;

    /** Why compiled code leaves. */
    public enum Reason {
        /** A guard failed. The instruction is still to be done. */
        GUARD,
        /** The instruction had never run, and is still to be done. */
        UNREACHED,
        /** The instruction gave an {@link Unwind}, or a result of a type that the code was not made for. */
        RESULT,
        /** A function that was inlined here has left, and the interpreter has finished it. */
        CALLEE,
        /** The loop that the unit was made for has ended. */
        END,
        /** The function is too long for one unit, and another should take over here. */
        SPLIT
    }

    private static final class Exit {
        final CompilationUnit owner;
        final int pc;
        final Reason reason;
        boolean taken;
        int failures;

        Exit(CompilationUnit owner, int pc, Reason reason) {
            this.owner = owner;
            this.pc = pc;
            this.reason = reason;
        }
    }

    public final FunctionInfo info;
    public final int functionNumber;

    /** {@link LuaFrame#ENTERING} for the start of a call. */
    public final int pc;

    /** The {@link TypeSet} seen in each register that is live on entry. */
    public final int[] types;

    /** False once speculation has failed too often: the code must then handle anything. */
    public final boolean speculates;

    /** Whether instructions that have never run are left to the interpreter. */
    public final boolean skipsUnreached;

    /** The entry point's loop, or else the whole function. */
    public final int scopeStart;

    public final int scopeEnd;

    /** Whether the compiler should try to take in all of that scope. */
    public final boolean coversScope;

    /** What to compile otherwise, as {@link RegionSelector} chose it. */
    public final int[] hotPath;

    /** Whether the function will get no unit that covers it, so that the code after a loop needs its own. */
    public final boolean inLongFunction;

    /** What the compiler made; null if it failed, and {@link #problem} says why. */
    public @Nullable Code code;

    public byte @Nullable [] classFile;
    public String problem = "";

    /** A copy of the function's feedback, which holds still while the interpreter goes on. See {@link #finish}. */
    public InstructionSite[] sites;

    /** Not null if the code is for one closure alone. */
    public final @Nullable ConstantClosure constantClosure;

    public boolean callsItself;

    /** Whether it has been replaced, so that its recursion should look for the new code. */
    public boolean dropped;

    /** The frames between the function whose method this is in and itself. */
    public final int framesFromRoot;

    /** The most registers that the functions inlined in it need at once. */
    public int inlinedRegisters;

    /** The unit that it is inlined in. */
    final @Nullable CompilationUnit caller;

    /** The functions that were chosen for inlining in it, at any depth. A breakpoint in one drops the unit. */
    final List<FunctionInfo> inlined = new ArrayList<>();

    final EntryPoint entry;
    volatile boolean finished;
    int deoptimizations;

    /** Where a guard last failed. */
    int failingLine;

    private final Set<MetamethodCache> metamethodCaches = new HashSet<>();
    private int entries;
    private final int earlyIterations;
    private final int laterIterations;

    /** One list for the whole method. */
    private final List<Exit> exits;

    /** The closures that the whole method has as constants. */
    public final List<Closure> closures;

    CompilationUnit(EntryPoint entry, boolean speculates, boolean skipsUnreached) {
        this(entry, speculates, skipsUnreached, null, 0);
    }

    /** A function inlined in another. */
    CompilationUnit(FunctionInfo callee, CompilationUnit caller, boolean tail) {
        this(callee.start, true, caller.skipsUnreached, caller, caller.framesFromRoot + (tail ? 0 : 1));
        root().inlined.add(callee);
        int needed = 0;
        for (CompilationUnit inner = this; inner.caller != null; inner = inner.caller) {
            needed += inner.info.registers + 4;
            inner.caller.inlinedRegisters = Math.max(inner.caller.inlinedRegisters, needed);
        }
    }

    private CompilationUnit(
            EntryPoint entry,
            boolean speculates,
            boolean skipsUnreached,
            @Nullable CompilationUnit caller,
            int framesFromRoot) {
        this.caller = caller;
        this.framesFromRoot = framesFromRoot;
        this.exits = caller == null ? new ArrayList<>() : caller.exits;
        this.entry = entry;
        this.info = entry.info;
        this.functionNumber = info.number;
        this.pc = entry.pc;
        this.types = entry.types.clone();
        this.sites = info.sites().clone();
        for (int at = 0; at < sites.length; at++) {
            sites[at] = new InstructionSite(sites[at]);
        }
        this.speculates = speculates;
        this.constantClosure = speculates ? ConstantClosure.of(info) : null;
        this.closures = caller == null ? new ArrayList<>() : caller.closures;
        if (constantClosure != null) {
            closures.add(constantClosure.closure);
        }
        this.skipsUnreached = speculates && skipsUnreached;
        scopeStart = entry.scopeStart();
        scopeEnd = entry.scopeEnd();

        coversScope = caller != null
                || (!entry.isSidePath() && RegionSelector.fits(info, scopeStart, scopeEnd, this.skipsUnreached));
        inLongFunction = !RegionSelector.fits(info, 0, sites.length, this.skipsUnreached);
        hotPath = caller == null ? RegionSelector.select(entry, this.skipsUnreached) : new int[0];
        long iterations = 1;
        long instructions = 1;
        for (int at : hotPath) {
            iterations += sites[at].op == Op.LOOP ? sites[at].count : 0;
            instructions += sites[at].count;
        }
        long own = sites[Math.max(0, pc)].count + 1;
        earlyIterations = 2 + (int) Math.min(EARLY_ITERATIONS, EARLY_ITERATIONS * own / iterations);
        laterIterations = (int) Math.min(LATER_INSTRUCTIONS, LATER_INSTRUCTIONS * own / instructions);
    }

    /**
     * How often a loop's unit may pass its head before it returns, to be called again. HotSpot then compiles it for a
     * fresh call, and need not also make the code for entering a running method, which can be half as fast.
     */
    public int iterationsForThisEntry() {
        entries = Math.min(entries + 1, EARLY_ENTRIES);
        // No branch, whose first use would make HotSpot compile the unit again.
        return earlyIterations + entries / EARLY_ENTRIES * laterIterations;
    }

    public boolean isLoop() {
        return entry.isLoop();
    }

    /** Ends the compiler's work. A long function has many units, so none may keep its copy of the feedback. */
    void finish() {
        sites = new InstructionSite[0];
        finished = true;
    }

    /** Records that the code uses a copied cache, or the shape in it, which the interpreter's site may let go of. */
    public void noteUse(MetamethodCache cache) {
        root().metamethodCaches.add(cache);
    }

    /** Those that {@link #noteUse} was given; none while the compiler is still at work. */
    public Set<MetamethodCache> metamethodCaches() {
        return finished ? metamethodCaches : Set.of();
    }

    /** Gives the number by which compiled code names the exit. */
    public int addExit(int at, Reason reason) {
        exits.add(new Exit(this, at, reason));
        return exits.size() - 1;
    }

    public void clearExits() {
        exits.clear();
    }

    /**
     * Called as code leaves that has no frame, with the registers that it saved. The unit comes last to keep exits
     * short.
     */
    @NotInlined
    public static LuaFrame exit(
            @Nullable LuaValue result,
            int number,
            LuaValue @Nullable [] saved,
            Closure closure,
            int depth,
            CompilationUnit unit) {
        Exit exit = unit.exits.get(number);
        LuaFrame frame = new LuaFrame(closure, exit.pc, depth + unit.framesFromRoot * Depth.FRAME);
        if (saved != null) {
            System.arraycopy(saved, 0, frame.registers, 0, saved.length);
        }
        return unit.root().leave(result, exit, frame);
    }

    /** Called as code leaves that was entered with a frame, in which it has stored what it changed. */
    @NotInlined
    public static LuaFrame exit(@Nullable LuaValue result, int number, LuaFrame frame, CompilationUnit unit) {
        return unit.leave(result, unit.exits.get(number), frame.boxed());
    }

    private CompilationUnit root() {
        return caller == null ? this : caller.root();
    }

    private LuaFrame leave(@Nullable LuaValue result, Exit exit, LuaFrame frame) {
        frame.pc = exit.pc;
        frame.result = result == null ? null : MutableNumber.unwrap(result);
        if (exit.reason == Reason.SPLIT) {
            if (!exit.taken) {
                exit.taken = true;
                noteSplit(exit.pc);
            }
        } else if (exit.reason != Reason.END && exit.reason != Reason.CALLEE && !(result instanceof Unwind)) {
            if (exit.failures++ == 0) {
                // HotSpot has just thrown its code away, and warms the unit up again.
                entries = 0;
            }
            frame.mustInterpret = exit.reason != Reason.RESULT;
            info.state.tiering.noteDeoptimization(
                    this, exit.owner.info.prototype.code().get(exit.pc).line);
        }
        return frame;
    }

    /** The code after a split has already been seen to run, and need not warm up again. */
    private void noteSplit(int at) {
        EntryPoint next = info.entryAt(at);
        if (!next.needsOwnUnit()) {
            next.hotness = info.sites()[at].count;
        }
        next.followsUnit = true;
    }

    /**
     * Tells the next compilation where this one failed a guard. False if it only came to code that had not run before,
     * which is no fault of speculation.
     */
    boolean blameSites() {
        Set<InstructionSite> blamed = new HashSet<>();
        boolean cameToNewCode = false;
        for (Exit exit : exits) {
            InstructionSite site = exit.owner.info.sites()[Math.max(0, exit.pc)];
            if (exit.failures > 0 && exit.reason == Reason.UNREACHED && site.hasFeedback()) {
                cameToNewCode = true;
            } else if (exit.failures > deoptimizations / LEAST_SHARE_OF_BLAME && blamed.add(site)) {
                site.failures++;
            }
        }
        return !cameToNewCode || !blamed.isEmpty();
    }
}
