package dev.mathsies.internal.vm.interpreter;

import dev.mathsies.internal.NotInlined;
import dev.mathsies.internal.code.Op;
import dev.mathsies.internal.value.MultiValue;
import dev.mathsies.internal.value.Num;
import dev.mathsies.internal.vm.Closure;
import dev.mathsies.internal.vm.FunctionInfo;
import dev.mathsies.internal.vm.LuaState;
import dev.mathsies.internal.vm.Meter;
import dev.mathsies.internal.vm.ops.Calls;
import dev.mathsies.internal.vm.ops.Loops;
import dev.mathsies.internal.vm.ops.Ops;
import dev.mathsies.internal.vm.stack.Depth;
import dev.mathsies.internal.vm.stack.LuaFrame;
import dev.mathsies.internal.vm.stack.ShadowStack;
import dev.mathsies.internal.vm.stack.Unwind;
import org.jspecify.annotations.Nullable;
import org.luaj.vm2.LuaValue;

/** Runs register code, and notes in each {@link InstructionSite} what it meets. */
public final class Interpreter {
    private static final int CALL = Depth.FRAME + Depth.INTERPRETER_LEVELS;
    private static final long MARK = ShadowStack.mark(0, ShadowStack.INTERPRETER, Depth.INTERPRETER_LEVELS);

    private Interpreter() {}

    /** Starts a call. Compiled code also comes here when the stack is deep or the arguments are of new types. */
    @NotInlined
    public static LuaValue call(Closure closure, LuaValue[] args, int depth) {
        return call(closure, args, true, depth);
    }

    /** Interprets a call, and does not count that against any compiled code. */
    @NotInlined
    public static LuaValue callOnce(Closure closure, LuaValue[] args, int depth) {
        return call(closure, args, false, depth);
    }

    private static LuaValue call(Closure closure, LuaValue[] args, boolean warms, int depth) {
        FunctionInfo info = closure.info;
        LuaState state = info.state;
        info.observe(closure);
        LuaFrame frame = new LuaFrame(closure, LuaFrame.UNSTARTED, depth);
        LuaValue[] registers = frame.registers;
        for (int i = 0; i < info.parameters; i++) {
            registers[i] = i < args.length ? args[i] : LuaValue.NIL;
        }
        if (info.arguments > info.parameters) {
            registers[info.parameters] = MultiValue.ofTail(args, info.parameters);
        }
        if (state.execution.overflows(depth)) {
            return Unwind.raising(state.execution.overflow());
        }
        if (!state.shadowStack.hasRoom(depth)) {
            return new Unwind(Unwind.Reason.ROOM, LuaValue.NIL, null).push(frame);
        }
        if (!warms) {
            return run(frame, depth);
        }
        LuaValue outcome = perform(info.start, frame, info.sites()[0], depth);
        return outcome == frame ? info.code.call(closure, args, depth) : outcome;
    }

    /** Goes on with a frame that was waiting on the heap, and which may {@link LuaFrame#park} again. */
    public static LuaValue resume(LuaFrame frame, LuaValue result, int depth) {
        if (frame.pc < 0) {
            return run(frame, depth);
        }
        FunctionInfo info = frame.closure.info;
        InstructionSite waiting = info.sites()[frame.pc];
        frame.result = null;

        if (waiting.op == Op.CALL && (waiting.c == 0 || (waiting.c == 1 && waiting.result != 0))) {
            // The usual end of a yield. The kind of its result is noted where compiled code is entered.
            frame.receive(MultiValue.first(result), waiting.a);
            frame.pc++;
        } else {
            frame.complete(result);
        }
        if (info.state.debug.hooks() != null) {
            return run(frame, depth);
        }
        frame.mustInterpret = true;
        LuaValue outcome = info.state.tiering.enter(info.entryAt(frame.pc), frame, depth);
        return outcome instanceof LuaFrame left ? run(left, depth) : outcome;
    }

    /** Runs a frame to its end. */
    @NotInlined
    public static LuaValue run(LuaFrame first, int depth) {
        ShadowStack shadowStack = first.closure.info.state.shadowStack;
        int level = Depth.level(depth);
        LuaValue outcome = first.boxed();
        while (outcome instanceof LuaFrame frame) {
            shadowStack.marks[level] = MARK;
            shadowStack.owners[level] = frame;
            outcome = execute(frame, depth);
        }
        shadowStack.owners[level] = null;
        return outcome;
    }

    /** Charges a call's step, or completes the instruction that compiled code left; gives null or an unwind. */
    private static @Nullable LuaValue begin(LuaFrame frame, LuaState state, int depth) {
        LuaValue result = frame.result;
        frame.result = null;
        if (frame.pc == LuaFrame.UNSTARTED) {
            frame.pc = LuaFrame.ENTERING;
            LuaValue signal = state.meter.spend(frame.closure.info.steps) ? null : state.meter.poll(depth + CALL);
            if (signal == null && state.debug.hooks() != null) {
                signal = state.debug.hooks().onCall(depth + CALL);
            }
            if (signal != null) {
                return signal;
            }
        }
        if (frame.pc == LuaFrame.ENTERING) {
            frame.pc = 0;
        } else if (result != null) {
            frame.complete(result);
        }
        return null;
    }

    /** Gives the call's multi-value, an {@link Unwind}, or a frame that compiled code left for it to go on with. */
    private static LuaValue execute(LuaFrame frame, int depth) {
        Closure closure = frame.closure;
        LuaState state = closure.info.state;
        if (begin(frame, state, depth) instanceof Unwind unwind) {
            return unwind.push(frame);
        }
        InstructionSite[] sites = closure.info.sites();
        LuaValue[] r = frame.registers;
        int inner = depth + CALL;
        int pc = frame.pc;
        for (boolean mayEnter = !frame.mustInterpret; ; mayEnter = true) {
            InstructionSite s = sites[pc];
            frame.pc = pc;
            if (state.debug.hooks() != null
                    && state.debug.hooks().onInstruction(frame, inner) instanceof Unwind unwind) {
                return unwind.push(frame);
            }
            if (s.entry != null && mayEnter) {
                LuaValue outcome = perform(s.entry, frame, s, depth);
                if (outcome != frame) {
                    return outcome;
                }
            }
            int next = runSimple(s, r, pc, state.meter);
            if (next >= 0) {
                pc = next;
                continue;
            }
            if (s.op == Op.RETURN && s.b == 1) {
                return r[s.a];
            }
            boolean replaced = s.op == Op.TAIL_CALL && Calls.replacesCaller(state, r[s.a]);
            int calleeDepth = replaced ? state.shadowStack.enterHidden(depth, Depth.INTERPRETER_LEVELS) : inner;
            LuaValue result = perform(s.action, frame, s, calleeDepth);
            if (replaced || s.op == Op.RETURN) {
                return result;
            }
            if (result instanceof Unwind unwind) {
                return unwind.push(frame);
            }
            pc = s.action.complete(r, s, pc, result);
        }
    }

    /** One call site for every action, so that HotSpot finds none of them worth inlining. */
    private static LuaValue perform(OpHandler action, LuaFrame frame, InstructionSite site, int depth) {
        return action.run(frame, site, depth);
    }

    /** Does moves, jumps and work on numbers. Gives the instruction to go on with, or -1 for anything else. */
    private static int runSimple(InstructionSite s, LuaValue[] r, int pc, Meter meter) {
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
                double step = ((Num) r[s.a + 2]).value;
                double index = ((Num) r[s.a]).value + step;
                if (Loops.continues(index, ((Num) r[s.a + 1]).value, step)) {
                    r[s.a] = new Num(index);
                    r[s.a + 3] = r[s.a];
                    return s.d;
                }
            }
            default -> {
                return -1;
            }
        }
        return pc + 1;
    }
}
