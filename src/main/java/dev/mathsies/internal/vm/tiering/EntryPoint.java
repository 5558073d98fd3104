package dev.mathsies.internal.vm.tiering;

import dev.mathsies.internal.vm.FunctionInfo;
import dev.mathsies.internal.vm.fused.Superinstruction;
import dev.mathsies.internal.vm.interpreter.InstructionSite;
import dev.mathsies.internal.vm.interpreter.TypeSet;
import dev.mathsies.internal.vm.stack.LuaFrame;
import org.jspecify.annotations.Nullable;

/**
 * A place where compiled code may take over from the interpreter: a function's start, a loop's head, where a coroutine
 * resumes, or where another unit of a long function stops.
 */
public final class EntryPoint {
    private static final int VISITS_PER_RESUMPTION = 16;

    /** For a function's start, as {@link Superinstruction#countdown} is for the others. */
    public int countdown;

    public @Nullable CompilationUnit installed;
    public @Nullable CompilationUnit requested;

    final FunctionInfo info;

    /** {@link LuaFrame#ENTERING} for the start of a call. */
    final int pc;

    /** The {@link TypeSet} seen in each live register. */
    final int[] types;

    /** For a loop, the loop round it or else the function's start. */
    final @Nullable EntryPoint outer;

    /** That of the {@link #installed} unit. */
    Code code = Code.INTERPRETED;

    /** What the {@link #countdown} started from. */
    int interval;

    /** How often the interpreter has passed it. */
    long visits;

    /**
     * The interpreter's work that new code would have saved, in visits, since its code last changed. That includes the
     * loops that the code would cover. Negative if it cannot be compiled.
     */
    long hotness;

    /**
     * The steps by which compiled code was ahead of the interpreter, weighted, at the first of those visits. If that
     * lead grows, the interpreted work is too little to be worth compiling.
     */
    long leadWhenCold = Long.MAX_VALUE;

    /** The policy's idle time at the same visit. If that grows, the whole state runs too little to be worth compiling. */
    long idleTimeWhenCold;

    /** How many times its code has been replaced for failing guards. */
    int generation;

    /** How often a frame that waited on the heap has gone on from here. */
    long resumptions;

    /** Whether another unit stops here. */
    boolean followsUnit;

    /** Whether it is on the {@link WaitingList}. */
    boolean isWaiting;

    /** Its hotness when it last asked for a unit, or 0 if it wants none; and when that was. */
    long claim;

    long claimedAt;

    public EntryPoint(FunctionInfo info, int pc, int live, @Nullable EntryPoint outer) {
        this.info = info;
        this.pc = pc;
        this.types = new int[live];
        this.outer = outer;
    }

    /** Most calls are not sampled, so this may be the first that is seen of the frame's closure. */
    void observe(LuaFrame frame) {
        info.observe(frame.closure);
        for (int register = 0; register < types.length; register++) {
            types[register] |= TypeSet.of(frame.registers[register]);
        }
    }

    boolean inlines(FunctionInfo callee) {
        return (installed != null && installed.inlined.contains(callee))
                || (requested != null && requested.inlined.contains(callee));
    }

    boolean isLoop() {
        return outer != null;
    }

    /** Whether it is only where another unit stops. */
    boolean isSidePath() {
        return pc >= 0 && !isLoop() && !resumes();
    }

    /** Whether it follows a yield. A collection makes frames wait too, but anywhere and seldom. */
    boolean resumes() {
        return resumptions > visits / VISITS_PER_RESUMPTION;
    }

    /** False where the code would be entered for no reason but that a frame once waited there. */
    boolean needsOwnUnit() {
        return pc < 0 || isLoop() || followsUnit || resumes();
    }

    /** Starts counting its hotness afresh. */
    void cool() {
        hotness = Math.min(hotness, 0);
        claim = 0;
    }

    /** The first instruction of its scope, which is its loop or else the whole function. */
    int scopeStart() {
        return isLoop() ? pc : 0;
    }

    int scopeEnd() {
        return isLoop() ? info.sites()[pc].d : info.sites().length;
    }

    /** The innermost of itself and the entry points round it whose scope has an instruction. */
    public EntryPoint enclosing(InstructionSite[] sites, int at) {
        return outer == null || at < sites[pc].d ? this : outer.enclosing(sites, at);
    }

    int line() {
        return pc < 0 ? info.prototype.firstLine() : info.prototype.code().get(pc).line;
    }
}
