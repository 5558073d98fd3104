package dev.mathsies.vm;

import dev.mathsies.code.Op;
import dev.mathsies.code.Prototype;
import dev.mathsies.value.Cell;
import dev.mathsies.value.Num;
import dev.mathsies.value.Table;
import dev.mathsies.value.Values;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.luaj.vm2.LuaValue;

/**
 * Runs register code, and notes in each {@link Site} what it meets.
 *
 * <p>An instruction that may call something first gets a result, and then {@link #complete} stores it. The two halves
 * are apart because the result may come much later, from a trampoline, or from compiled code that gave up.
 */
public final class Interpreter {
    private static final int CALL = Depth.FRAME + Depth.INTERPRETER_LEVELS;
    private static final long MARK = Trail.mark(0, Trail.INTERPRETER, Depth.INTERPRETER_LEVELS);

    private Interpreter() {}

    /** Starts a call. Compiled code also comes here when the stack is deep or the arguments are of new kinds. */
    public static LuaValue call(Closure closure, LuaValue[] args, int depth) {
        Routine routine = closure.routine;
        LuaState state = routine.state;
        LuaFrame frame = new LuaFrame(closure, LuaFrame.UNSTARTED, depth);
        LuaValue[] registers = frame.registers;
        for (int i = 0; i < routine.parameters; i++) {
            registers[i] = i < args.length ? args[i] : LuaValue.NIL;
        }
        if (routine.arguments > routine.parameters) {
            registers[routine.parameters] = Values.packFrom(args, routine.parameters);
        }
        if (depth >= state.depthLimit && !state.mayOverflow(depth)) {
            return Unwind.raising(state.overflow());
        }
        if (Depth.level(depth) > Depth.MOST_LEVELS) {

            return new Unwind(Unwind.Reason.ROOM, LuaValue.NIL, null).push(frame);
        }
        if (state.tiers.warmCall(routine, registers)) {
            return routine.code.call(closure, args, depth);
        }
        return run(frame, depth);
    }

    /** Goes on with a frame that was waiting on the heap. */
    static LuaValue resume(LuaFrame frame, LuaValue result, int depth) {
        if (frame.pc < 0) {

            return run(frame, depth);
        }
        Routine routine = frame.closure.routine;
        frame.previousPc = frame.pc;
        frame.pc = complete(frame.registers, routine.sites()[frame.pc], frame.pc, result);
        frame.result = null;
        if (routine.state.hooks != null) {
            return run(frame, depth);
        }
        frame.mustInterpret = true;
        LuaValue outcome = routine.state.tiers.enter(frame, depth);
        return outcome instanceof LuaFrame left ? run(left, depth) : outcome;
    }

    /** Runs a frame to its end. */
    static LuaValue run(LuaFrame first, int depth) {
        Trail trail = first.closure.routine.state.trail;
        int level = Depth.level(depth);
        LuaValue outcome = first;
        while (outcome instanceof LuaFrame frame) {
            trail.marks[level] = MARK;
            trail.owners[level] = frame;
            outcome = execute(frame, depth);
        }
        trail.owners[level] = null;
        return outcome;
    }

    /** Charges a call's step, or completes the instruction that compiled code left; gives null or an unwind. */
    private static @Nullable LuaValue begin(LuaFrame frame, LuaState state, int depth) {
        LuaValue result = frame.result;
        frame.result = null;
        if (frame.pc == LuaFrame.UNSTARTED) {
            frame.pc = LuaFrame.ENTERING;
            LuaValue signal = state.meter.spend(frame.closure.routine.steps) ? null : state.meter.poll(depth + CALL);
            if (signal == null && state.hooks != null) {
                signal = state.hooks.onCall(depth + CALL);
            }
            if (signal != null) {
                return signal;
            }
        }
        if (frame.pc == LuaFrame.ENTERING) {
            frame.pc = 0;
        } else if (result != null) {
            frame.pc = complete(frame.registers, frame.closure.routine.sites()[frame.pc], frame.pc, result);
        }
        return null;
    }

    /** Gives the call's pack, an {@link Unwind}, or a frame that compiled code left for it to go on with. */
    private static LuaValue execute(LuaFrame frame, int depth) {
        Closure closure = frame.closure;
        LuaState state = closure.routine.state;
        if (begin(frame, state, depth) instanceof Unwind unwind) {
            return unwind.push(frame);
        }
        Site[] sites = closure.routine.sites();
        LuaValue[] r = frame.registers;
        int inner = depth + CALL;
        int pc = frame.pc;
        for (boolean mayEnter = !frame.mustInterpret; ; mayEnter = true) {
            Site s = sites[pc];
            frame.pc = pc;
            if (state.hooks != null && state.hooks.onInstruction(frame, inner) instanceof Unwind unwind) {
                return unwind.push(frame);
            }
            if ((s.entry != null || s.op == Op.LOOP) && mayEnter) {
                LuaValue outcome = state.tiers.enter(frame, depth);
                if (outcome != frame) {
                    return outcome;
                }
            }
            LuaValue result;
            switch (s.op) {
                case MOVE -> {
                    r[s.a] = s.b < 0 ? s.kb : r[s.b];
                    pc++;
                    continue;
                }
                case GET_UPVALUE -> result = closure.upvalues[s.b].get();
                case GET_BOX -> result = ((Box) r[s.b]).get();
                case GET_GLOBAL -> result = Fields.get(state, s, closure.environment, inner);
                case GET_FIELD, METHOD -> result = Fields.get(state, s, r[s.b], inner);
                case SET_GLOBAL -> result = Fields.set(state, s, closure.environment, s.c < 0 ? s.kc : r[s.c], inner);
                case SET_FIELD -> result = Fields.set(state, s, r[s.a], s.c < 0 ? s.kc : r[s.c], inner);
                case GET_INDEX -> result = Observed.getIndex(state, s, r[s.b], s.c < 0 ? s.kc : r[s.c], inner);
                case SET_INDEX ->
                    result = Observed.setIndex(
                            state, s, r[s.a], s.b < 0 ? s.kb : r[s.b], s.c < 0 ? s.kc : r[s.c], inner);
                case ADD, SUB, MUL, DIV, MOD, POW, NEGATE -> {
                    LuaValue b = s.b < 0 ? s.kb : r[s.b];
                    LuaValue c = s.op == Op.NEGATE ? b : s.c < 0 ? s.kc : r[s.c];
                    if (b instanceof Num x && c instanceof Num y) {
                        double number = Ops.calculate(s.op, x.value, y.value);
                        s.flags |= Site.NUMERIC;
                        s.result |= Kinds.of(number);
                        r[s.a] = new Num(number);
                        pc++;
                        continue;
                    }
                    Observed.operands(s, b, c);
                    result = Ops.arithmetic(state, s.op, b, c, inner);
                }
                case LENGTH -> {
                    s.left |= Kinds.of(r[s.b]);
                    result = Ops.length(state, r[s.b], inner);
                }
                case CONCAT -> result = state.concat.apply(Observed.slice(r, s.b, s.c - s.b + 1), inner);
                case JUMP -> {
                    pc = s.d;
                    continue;
                }
                case TEST -> {
                    pc = Ops.isTrue(r[s.b]) == (s.a != 0) ? s.d : pc + 1;
                    continue;
                }
                case EQUAL, LESS, LESS_EQUAL -> {
                    LuaValue b = s.b < 0 ? s.kb : r[s.b];
                    LuaValue c = s.c < 0 ? s.kc : r[s.c];
                    if (b instanceof Num x && c instanceof Num y) {
                        s.flags |= Site.NUMERIC;
                        boolean holds = s.op == Op.LESS
                                ? x.value < y.value
                                : s.op == Op.EQUAL ? x.value == y.value : x.value <= y.value;
                        pc = holds == (s.a != 0) ? s.d : pc + 1;
                        continue;
                    }
                    result = Observed.compare(state, s, b, c, inner);
                }
                case LOOP -> {
                    result = state.meter.spend(Meter.stepsFor(s.d - pc)) ? null : state.meter.poll(inner);
                    if (result == null) {
                        pc++;
                        continue;
                    }
                }
                case FOR_START -> result = Observed.startLoop(s, r);
                case FOR_NEXT -> {
                    double step = ((Num) r[s.a + 2]).value;
                    double index = ((Num) r[s.a]).value + step;
                    if (Loops.continues(index, ((Num) r[s.a + 1]).value, step)) {
                        r[s.a] = new Num(index);
                        r[s.a + 3] = r[s.a];
                        pc = s.d;
                    } else {
                        pc++;
                    }
                    continue;
                }
                case ITERATE -> result = Observed.iterate(state, s, r, inner);
                case CALL, TAIL_CALL -> {
                    LuaValue[] args = Observed.arguments(state, s, r);
                    if (s.op == Op.TAIL_CALL && Calls.replacesCaller(state, r[s.a])) {
                        int replacing = state.trail.enterHidden(depth, Depth.INTERPRETER_LEVELS);
                        return Observed.call(state, r[s.a], args, replacing);
                    }
                    result = Observed.call(state, r[s.a], args, inner);
                }
                case RETURN -> {
                    return s.b == 1 ? r[s.a] : s.b == 0 ? Values.EMPTY : Values.pack(Observed.list(r, s.a, s));
                }
                case VARARG -> result = r[s.b];
                default -> {
                    build(closure, s, r, pc++);
                    continue;
                }
            }
            if (result instanceof Unwind unwind) {
                return unwind.push(frame);
            }
            pc = complete(r, s, pc, result);
        }
    }

    /** The instructions that neither call, fail nor jump. */
    private static void build(Closure closure, Site s, LuaValue[] r, int pc) {
        LuaState state = closure.routine.state;
        switch (s.op) {
            case NIL -> Arrays.fill(r, s.a, s.a + s.b, LuaValue.NIL);
            case CDATA -> r[s.a] = state.cdata().literal((long) s.b << 32 | (s.c & 0xFFFFFFFFL), s.d);
            case SET_UPVALUE -> closure.upvalues[s.a].set(s.b < 0 ? s.kb : r[s.b]);
            case BOX -> r[s.a] = new Box(r[s.a]);
            case SET_BOX -> ((Box) r[s.a]).set(s.b < 0 ? s.kb : r[s.b]);
            case NOT -> r[s.a] = LuaValue.valueOf(!Ops.isTrue(r[s.b]));
            case NEW_TABLE -> r[s.a] = Constructors.sized(state, s.b);
            case NEW_RECORD -> r[s.a] = record(closure.routine, s, Observed.slice(r, s.a, s.b), pc);
            case NEW_LIST -> {
                LuaValue[] items = Observed.slice(r, s.a, s.b);
                r[s.a] = s.open ? Constructors.openList(items, state) : Constructors.list(items, state);
            }
            case SET_LIST -> ((Table) r[s.a]).storeList(s.c, Observed.list(r, s.a + 1, s));
            case CLOSURE -> r[s.a] = capture(closure, closure.routine.child(s.b), r);
            default -> throw new IllegalStateException(s.op.name());
        }
    }

    private static Table record(Routine routine, Site s, LuaValue[] values, int pc) {
        if (s.shape == null) {
            return Constructors.record(values, routine.prototype.code().get(pc), routine.state);
        }
        for (int i = 0; i < values.length; i++) {
            values[i] = Cell.wrap(values[i]);
        }
        return Constructors.record(values, s.shape, routine.state.meter);
    }

    private static Closure capture(Closure parent, Routine child, LuaValue[] r) {
        List<Prototype.Capture> captures = child.prototype.captures();
        Box[] upvalues = new Box[captures.size()];
        for (int i = 0; i < upvalues.length; i++) {
            Prototype.Capture capture = captures.get(i);
            upvalues[i] = capture.fromRegister() ? (Box) r[capture.index()] : parent.upvalues[capture.index()];
        }
        return new Closure(child, upvalues, parent.environment);
    }

    /** Stores an instruction's result, and gives the instruction to go on with. */
    private static int complete(LuaValue[] r, Site s, int pc, LuaValue result) {
        switch (s.op) {
            case SET_GLOBAL, SET_FIELD, SET_INDEX, LOOP -> {}
            case EQUAL, LESS, LESS_EQUAL, FOR_START -> {
                boolean jumpsIf = s.op != Op.FOR_START && s.a != 0;
                return Ops.isTrue(Values.first(result)) == jumpsIf ? s.d : pc + 1;
            }
            case CALL, TAIL_CALL, VARARG -> spread(r, s, result);
            case ITERATE -> {
                return Observed.turn(r, s, result) ? pc + 1 : s.d;
            }
            default -> {
                if (s.op == Op.METHOD) {
                    r[s.a + 1] = r[s.b];
                }
                LuaValue value = Values.first(result);
                s.result |= Kinds.of(value);
                r[s.a] = value;
            }
        }
        return pc + 1;
    }

    private static void spread(LuaValue[] r, Site s, LuaValue pack) {
        if (s.c < 0 || s.op == Op.TAIL_CALL) {
            s.result |= Kinds.of(pack);
            r[s.a] = pack;
        } else if (s.c > 0) {
            for (int i = 0; i < s.c; i++) {
                r[s.a + i] = Values.at(pack, i);
            }
            s.result |= Kinds.of(r[s.a]) | (pack instanceof Values ? Kinds.PACK : 0);
            s.secondResult |= s.c > 1 ? Kinds.of(r[s.a + 1]) : 0;
        }
    }
}
