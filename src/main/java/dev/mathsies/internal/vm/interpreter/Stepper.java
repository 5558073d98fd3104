package dev.mathsies.internal.vm.interpreter;

import dev.mathsies.internal.NotInlined;
import dev.mathsies.internal.code.Op;
import dev.mathsies.internal.value.Num;
import dev.mathsies.internal.vm.FunctionInfo;
import dev.mathsies.internal.vm.LuaState;
import dev.mathsies.internal.vm.Meter;
import dev.mathsies.internal.vm.debug.Debugger;
import dev.mathsies.internal.vm.debug.Hooks;
import dev.mathsies.internal.vm.fused.Fuser;
import dev.mathsies.internal.vm.fused.Superinstruction;
import dev.mathsies.internal.vm.ops.Calls;
import dev.mathsies.internal.vm.ops.Loops;
import dev.mathsies.internal.vm.ops.Ops;
import dev.mathsies.internal.vm.stack.Depth;
import dev.mathsies.internal.vm.stack.LuaFrame;
import dev.mathsies.internal.vm.stack.Unwind;
import dev.mathsies.internal.vm.tiering.CompilerOptions;
import dev.mathsies.internal.vm.tiering.TieringPolicy;
import org.luaj.vm2.LuaValue;

/**
 * Runs instructions one at a time, and records in each {@link InstructionSite} what it meets. This is the plain meaning
 * of register code: superinstructions and compiled code come back here for whatever they do not handle.
 *
 * <p>Each method takes the frame's own {@link Depth}, and gives the instruction to go on with or
 * {@link LuaFrame#STOPPED}.
 */
@NotInlined
public final class Stepper {
    /** The runs after which an instruction has enough feedback to be fused. */
    private static final int FUSE_AFTER = 8;

    /** A superinstruction is made again once it has missed this often, and in more than one run of this many. */
    private static final int MISS_RATIO = 12;

    private Stepper() {}

    /** For code that is cold, or whose superinstruction has missed or is due to be sampled. */
    static int run(LuaFrame frame, int pc, int depth) {
        FunctionInfo function = frame.closure.info;
        TieringPolicy tiering = function.state.tiering;
        InstructionSite[] sites = function.sites();
        InstructionSite first = sites[pc];
        Superinstruction fused = function.fused[pc];
        int runs = fused == null ? 1 : fused.interval - fused.countdown;
        if (first.entry != null && tiering.visit(first.entry, frame, runs)) {
            return pc;
        }
        int end = fused == null ? pc + 1 : fused.end;
        first.count += runs;
        if (fused == null ? isWarm(first, tiering.options) : missesTooOften(fused, runs)) {
            first.generation += fused == null ? 0 : 1;
            fused = Fuser.fuse(function, pc, first.generation);
            function.fused[pc] = fused;
        }
        if (fused != null) {
            fused.interval = tiering.samplingInterval(first.count);
            fused.countdown = fused.interval;
        }
        int next = step(frame, first, pc, depth);
        for (int at = pc + 1; next == at && at < end && !function.state.debug.isHooked(); at++) {
            sites[at].count += runs;
            next = step(frame, sites[at], at, depth);
        }
        return next;
    }

    private static boolean isWarm(InstructionSite site, CompilerOptions options) {
        return options.fuses && site.count > Math.min(FUSE_AFTER, options.hotLoop);
    }

    private static boolean missesTooOften(Superinstruction fused, int runs) {
        fused.runs += runs;
        return fused.countdown >= 0 && ++fused.misses > MISS_RATIO && fused.misses > fused.runs / MISS_RATIO;
    }

    /** Goes on for as long as there is a hook. */
    static int runWithHooks(LuaFrame frame, int start, int depth) {
        FunctionInfo function = frame.closure.info;
        int pc = start;
        for (Hooks hooks; pc >= 0 && (hooks = function.state.debug.hooks()) != null; ) {
            frame.pc = pc;
            Debugger debugger = function.state.debug.debugger;
            Unwind stop = debugger == null ? null : debugger.beforeInstruction(frame, depth);
            if (stop != null) {
                return frame.stop(stop);
            }
            pc = hooks.onInstruction(frame, Interpreter.calleeDepth(function.state, depth, false))
                            instanceof Unwind unwind
                    ? frame.stop(unwind.push(frame))
                    : step(frame, function.sites()[pc], pc, depth);
        }
        return pc;
    }

    /** Runs one instruction. */
    public static int step(LuaFrame frame, InstructionSite site, int pc, int depth) {
        LuaState state = frame.state();
        LuaValue[] registers = frame.registers;
        frame.pc = pc;
        int next = stepSimple(site, registers, pc, state.meter);
        if (next >= 0) {
            return next;
        }
        boolean replaces = site.op == Op.TAIL_CALL && Calls.replacesCaller(state, registers[site.a]);
        LuaValue result = site.handler.run(frame, site, Interpreter.calleeDepth(state, depth, replaces));
        return finish(frame, site, replaces || site.op == Op.RETURN, result);
    }

    /** {@link #step} for hot code, whose feedback comes from samples alone. */
    public static int perform(LuaFrame frame, InstructionSite site, int pc, int depth) {
        if (site.op == Op.MOVE || site.op == Op.TAIL_CALL || site.op.jumps() || site.op == Op.LOOP) {
            return step(frame, site, pc, depth);
        }
        frame.pc = pc;
        LuaValue result = site.handler.perform(frame, site, Interpreter.calleeDepth(frame.state(), depth, false));
        return finish(frame, site, site.op == Op.RETURN, result);
    }

    private static int finish(LuaFrame frame, InstructionSite site, boolean endsCall, LuaValue result) {
        if (endsCall) {
            return frame.stop(result);
        }
        return result instanceof Unwind unwind
                ? frame.stop(unwind.push(frame))
                : site.handler.complete(frame.registers, site, frame.pc, result);
    }

    /** Does moves, jumps and work on numbers. Gives the instruction to go on with, or -1 for anything else. */
    private static int stepSimple(InstructionSite s, LuaValue[] r, int pc, Meter meter) {
        switch (s.op) {
            case MOVE -> r[s.a] = s.operandB(r);
            case ADD, SUB, MUL, DIV, MOD, POW, NEGATE -> {
                if (!(s.operandB(r) instanceof Num x && (s.op == Op.NEGATE ? x : s.operandC(r)) instanceof Num y)) {
                    return -1;
                }
                double number = s.op.calculate(x.value, y.value);
                s.flags |= InstructionSite.NUMERIC;
                s.result |= TypeSet.of(number);
                r[s.a] = new Num(number);
            }
            case EQUAL, LESS, LESS_EQUAL -> {
                if (!(s.operandB(r) instanceof Num x && s.operandC(r) instanceof Num y)) {
                    return -1;
                }
                s.flags |= InstructionSite.NUMERIC;
                boolean holds = s.op == Op.LESS
                        ? x.value < y.value
                        : s.op == Op.EQUAL ? x.value == y.value : x.value <= y.value;
                return holds == (s.a != 0) ? s.d : pc + 1;
            }
            case JUMP -> {
                return s.d;
            }
            case TEST -> {
                return Ops.isTrue(r[s.b]) == (s.a != 0) ? s.d : pc + 1;
            }
            case LOOP -> {
                return meter.spend(Meter.stepsFor(s.d - pc)) ? pc + 1 : -1;
            }
            case FOR_NEXT -> {
                return Loops.advance(r, s.a) ? s.d : pc + 1;
            }
            default -> {
                return -1;
            }
        }
        return pc + 1;
    }
}
