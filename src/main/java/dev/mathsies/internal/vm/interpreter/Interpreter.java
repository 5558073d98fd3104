package dev.mathsies.internal.vm.interpreter;

import dev.mathsies.internal.NotInlined;
import dev.mathsies.internal.code.Op;
import dev.mathsies.internal.value.MultiValue;
import dev.mathsies.internal.value.MutableNumber;
import dev.mathsies.internal.vm.Closure;
import dev.mathsies.internal.vm.FunctionInfo;
import dev.mathsies.internal.vm.LuaState;
import dev.mathsies.internal.vm.debug.Hooks;
import dev.mathsies.internal.vm.fused.Superinstruction;
import dev.mathsies.internal.vm.ops.Ops;
import dev.mathsies.internal.vm.stack.Depth;
import dev.mathsies.internal.vm.stack.LuaFrame;
import dev.mathsies.internal.vm.stack.ShadowStack;
import dev.mathsies.internal.vm.stack.Unwind;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.luaj.vm2.LuaValue;

/**
 * Starts and resumes calls, and runs their {@link Superinstruction}s. What has none, or misses, goes to the
 * {@link Stepper}.
 */
public final class Interpreter {
    private static final long MARK = ShadowStack.mark(0, ShadowStack.INTERPRETER, Depth.INTERPRETER_LEVELS);

    private Interpreter() {}

    /** Starts a call. Compiled code also comes here when the stack is deep or the arguments are of new types. */
    public static LuaValue call(Closure closure, LuaValue[] args, int depth) {
        return call(closure, args, 0, args.length, depth);
    }

    /** The same for arguments that are part of an array, such as the caller's registers. */
    @NotInlined
    public static LuaValue call(Closure closure, LuaValue[] args, int from, int count, int depth) {
        FunctionInfo function = closure.info;
        LuaState state = function.state;
        LuaFrame frame = newFrame(closure, args, from, count, depth);
        if (--function.start.countdown < 0
                || !state.execution.hasRoom(depth)
                || state.debug.isHooked()
                || !state.meter.trySpend(function.steps)) {
            return callSlowly(frame, true, depth);
        }
        frame.pc = 0;
        return execute(frame, 0, depth);
    }

    /** Interprets a call, and does not count that against any compiled code. */
    @NotInlined
    public static LuaValue callOnce(Closure closure, LuaValue[] args, int depth) {
        return callSlowly(newFrame(closure, args, 0, args.length, depth), false, depth);
    }

    private static LuaFrame newFrame(Closure closure, LuaValue[] args, int from, int count, int depth) {
        FunctionInfo function = closure.info;
        LuaValue[] registers = new LuaValue[function.registers];
        int parameters = function.parameters;
        // Written out, as in MultiValue.copy.
        if (parameters > 0) {
            registers[0] = count > 0 ? args[from] : LuaValue.NIL;
        }
        if (parameters > 1) {
            registers[1] = count > 1 ? args[from + 1] : LuaValue.NIL;
        }
        if (parameters > 2) {
            registers[2] = count > 2 ? args[from + 2] : LuaValue.NIL;
        }
        if (parameters > 3) {
            copyFurtherArguments(args, from, count, registers, parameters);
        }
        if (function.arguments > parameters) {
            registers[parameters] = MultiValue.ofRange(args, from + parameters, count - parameters);
        }
        return new LuaFrame(closure, registers, LuaFrame.UNSTARTED, depth);
    }

    @NotInlined
    private static void copyFurtherArguments(
            LuaValue[] args, int from, int count, LuaValue[] registers, int parameters) {
        for (int i = 3; i < parameters; i++) {
            registers[i] = i < count ? args[from + i] : LuaValue.NIL;
        }
    }

    @NotInlined
    private static LuaValue callSlowly(LuaFrame frame, boolean counts, int depth) {
        Closure closure = frame.closure;
        FunctionInfo function = closure.info;
        LuaState state = function.state;

        if (state.execution.overflows(depth)) {
            return Unwind.raising(state.execution.overflow());
        }
        if (!state.shadowStack.hasRoom(depth)) {
            return new Unwind(Unwind.Reason.ROOM, LuaValue.NIL, null).push(frame);
        }
        function.sites();
        if (counts && state.tiering.visitCall(function.start, frame)) {
            LuaValue[] args = Arrays.copyOf(frame.registers, function.arguments);
            return MutableNumber.unwrap(function.code.call(
                    closure, function.prototype.vararg() ? MultiValue.spreadLast(args) : args, depth));
        }
        return run(frame, depth);
    }

    /** The depth for what an interpreted function calls. A tail call that replaces it hides it on the shadow stack. */
    public static int calleeDepth(LuaState state, int depth, boolean replaces) {
        return replaces
                ? state.shadowStack.enterHidden(depth, Depth.INTERPRETER_LEVELS)
                : depth + Depth.FRAME + Depth.INTERPRETER_LEVELS;
    }

    /** Goes on with a frame that was waiting on the heap, and which may {@link LuaFrame#park} again. */
    public static LuaValue resume(LuaFrame frame, LuaValue result, int depth) {
        if (frame.pc < 0) {
            return run(frame, depth);
        }
        FunctionInfo function = frame.closure.info;
        InstructionSite waiting = function.sites()[frame.pc];
        frame.result = null;
        if (waiting.op == Op.CALL && (waiting.c == 0 || (waiting.c == 1 && waiting.result != 0))) {
            // The usual end of a yield. The type of its result is recorded where compiled code is entered.
            frame.receive(MultiValue.first(result), waiting.a);
            frame.pc++;
        } else {
            frame.complete(result);
        }
        if (function.state.debug.isHooked()) {
            return run(frame, depth);
        }
        LuaValue outcome = function.state.tiering.resume(function.entryAt(frame.pc), frame, depth);
        return outcome == frame ? run(frame, depth) : outcome;
    }

    /** Runs a frame to its end: one that has yet to start, or that compiled code has left. */
    @NotInlined
    public static LuaValue run(LuaFrame frame, int depth) {
        ShadowStack shadowStack = frame.state().shadowStack;
        int level = Depth.level(depth);
        shadowStack.owners[level] = frame;
        frame.closure.info.sites();
        return execute(frame, takeOver(frame, depth), depth);
    }

    /**
     * Makes a frame the interpreter's, by finishing what is half done in it. Gives the instruction to go on with, or
     * {@link LuaFrame#STOPPED}.
     */
    @NotInlined
    public static int takeOver(LuaFrame frame, int depth) {
        LuaState state = frame.boxed().state();
        state.shadowStack.marks[Depth.level(depth)] = MARK;
        LuaValue result = frame.result;
        frame.result = null;
        if (frame.pc == LuaFrame.UNSTARTED
                && chargeCall(frame, calleeDepth(state, depth, false)) instanceof Unwind unwind) {
            return frame.stop(unwind.push(frame));
        }
        if (frame.pc == LuaFrame.ENTERING) {
            frame.pc = 0;
        } else if (result != null) {
            frame.complete(result);
        }
        boolean mustStep = frame.mustInterpret;
        frame.mustInterpret = false;
        if (state.debug.isHooked()) {
            return Stepper.runWithHooks(frame, frame.pc, depth);
        }
        return mustStep ? Stepper.step(frame, frame.closure.info.sites()[frame.pc], frame.pc, depth) : frame.pc;
    }

    /** Gives null to go on, or an {@link Unwind}. */
    private static @Nullable LuaValue chargeCall(LuaFrame frame, int calleeDepth) {
        LuaState state = frame.state();
        frame.pc = LuaFrame.ENTERING;
        LuaValue signal = state.meter.spend(frame.closure.info.steps) ? null : state.meter.poll(calleeDepth);
        Hooks hooks = state.debug.hooks();
        return signal == null && hooks != null ? hooks.onCall(calleeDepth) : signal;
    }

    /** The dispatch loop. Gives the call's multi-value or an {@link Unwind}. */
    @NotInlined
    private static LuaValue execute(LuaFrame frame, int start, int depth) {
        FunctionInfo function = frame.closure.info;
        LuaState state = function.state;
        state.shadowStack.marks[Depth.level(depth)] = MARK;
        state.shadowStack.owners[Depth.level(depth)] = frame;
        Superinstruction[] code = function.fused;
        int pc = start;
        while (pc >= 0) {
            Superinstruction fused = code[pc];
            int next = Superinstruction.MISS;
            if (fused != null && --fused.countdown >= 0) {
                int kind = fused.kind;
                if (kind == Superinstruction.CUSTOM) {
                    next = fused.run(frame, depth);
                } else if (kind == Superinstruction.CHARGE) {
                    if (state.meter.trySpend(fused.steps)) {
                        pc = fused.next;
                        continue;
                    }
                } else {
                    LuaValue value = fused.operand.value(frame);
                    if (value != null) {
                        if (kind == Superinstruction.ASSIGN) {
                            frame.registers[fused.register] = value;
                            pc = fused.next;
                        } else if (kind == Superinstruction.BRANCH) {
                            pc = Ops.isTrue(value) ? fused.target : fused.next;
                        } else {
                            state.shadowStack.owners[Depth.level(depth)] = null;
                            return value;
                        }
                        continue;
                    }
                }
            }
            pc = next == Superinstruction.MISS ? Stepper.run(frame, pc, depth) : next;
            if (state.debug.isHooked()) {
                pc = Stepper.runWithHooks(frame, pc, depth);
            }
        }
        state.shadowStack.owners[Depth.level(depth)] = null;
        return frame.takeOutcome();
    }
}
