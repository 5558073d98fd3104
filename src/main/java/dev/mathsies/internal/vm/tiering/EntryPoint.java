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

    /** The visits since it last had no code, and those of short loops inside it. Negative if it cannot be compiled. */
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

    /** Whether a frame that waited on the heap has gone on from here. */
    boolean resumes;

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
        return pc >= 0 && !isLoop() && !resumes;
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
