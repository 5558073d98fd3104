package dev.mathsies.internal.vm.fused;

import dev.mathsies.internal.NotInlined;
import dev.mathsies.internal.code.Op;
import dev.mathsies.internal.userdata.MathType;
import dev.mathsies.internal.value.MultiValue;
import dev.mathsies.internal.value.Num;
import dev.mathsies.internal.value.table.Table;
import dev.mathsies.internal.vm.FunctionInfo;
import dev.mathsies.internal.vm.LuaState;
import dev.mathsies.internal.vm.Meter;
import dev.mathsies.internal.vm.interpreter.InstructionSite;
import dev.mathsies.internal.vm.interpreter.TypeSet;
import org.jspecify.annotations.Nullable;
import org.luaj.vm2.LuaString;
import org.luaj.vm2.LuaValue;

/**
 * Makes the {@link Superinstruction} that starts at an instruction, from the feedback so far.
 *
 * <p>It reads forward, keeping a stack of the values that have been computed and not yet used. An instruction takes its
 * operands from that stack if nothing else will read their registers. The result is the longest run that is one tree.
 */
@NotInlined
public final class Fuser {
    /** This also bounds the Java stack that a tree takes. */
    private static final int LONGEST_RUN = 16;

    /**
     * Code that keeps missing is fused as a tree this many times, then one instruction at a time, and then not at all.
     */
    private static final int GENERATIONS_OF_TREES = 2;

    private final LuaState state;
    private final InstructionSite[] sites;
    private final Expression[] pending = new Expression[LONGEST_RUN];
    private final int[] pendingRegisters = new int[LONGEST_RUN];
    private int height;

    /** Set when an instruction reads a pending value that must be stored first. */
    private boolean blocked;

    private int pc;
    private InstructionSite site;

    private Fuser(FunctionInfo function, int start) {
        state = function.state;
        sites = function.sites();
        pc = start;
        site = sites[start];
    }

    /** The generation counts the earlier superinstructions here that missed too often. */
    public static Superinstruction fuse(FunctionInfo function, int start, int generation) {
        int longest = generation < GENERATIONS_OF_TREES ? LONGEST_RUN : generation == GENERATIONS_OF_TREES ? 1 : 0;
        return new Fuser(function, start).longestTree(longest);
    }

    private Superinstruction longestTree(int longest) {
        Superinstruction best = endingHere(new Unfused(site, pc));
        for (int end = pc + longest; pc < end; pc++) {
            site = sites[pc];
            if (site.isBreakpoint) {
                break;
            }
            // A pure call that keeps missing by itself is better made as an ordinary call.
            Expression value = longest == 1 && (site.op == Op.CALL || site.op == Op.TAIL_CALL) ? null : expression();
            if (value == null) {
                Superinstruction root = statement();
                return root != null && !blocked && height == 0 ? root : best;
            }
            if (blocked) {
                break;
            }
            pending[height] = value;
            pendingRegisters[height++] = site.a;
            if (height == 1) {
                best = endingHere(new Superinstruction(Superinstruction.ASSIGN, value, site.a));
            }
        }
        return best;
    }

    private Superinstruction endingHere(Superinstruction made) {
        made.end = pc + 1;
        made.next = pastJumps(pc + 1);
        return made;
    }

    private Superinstruction branching(Superinstruction made) {
        made.target = pastJumps(site.d);
        return endingHere(made);
    }

    /** Every jump back leads to a {@link Op#LOOP}, so this ends. */
    private int pastJumps(int from) {
        int at = from;
        while (at < sites.length && sites[at].op == Op.JUMP && !sites[at].isBreakpoint) {
            at = sites[at].d;
        }
        return at;
    }

    /**
     * The value that the instruction at hand stores in its register a. Null, with no operand taken, if it has no such
     * form.
     */
    private @Nullable Expression expression() {
        return switch (site.op) {
            case MOVE -> operandB();
            case NIL -> site.b == 1 ? Expression.ofConstant(LuaValue.NIL) : null;
            case GET_UPVALUE -> new Loads.Captured(false, site.b);
            case GET_CAPTURED -> isPending(site.b) ? null : new Loads.Captured(true, site.b);
            case GET_GLOBAL -> isPlainField(site.kc) ? new Loads.Field(null, (LuaString) site.kc) : null;
            case GET_FIELD -> field();
            case GET_INDEX -> index();
            case ADD, SUB, MUL, DIV, MOD, POW, NEGATE -> arithmetic();
            case CALL, TAIL_CALL -> PureCall.suits(state, site) ? pureCall() : null;
            case NOT -> new Operators.Not(operandB());
            case LENGTH -> length();
            default -> null;
        };
    }

    private @Nullable Expression length() {
        if (!TypeSet.only(site.left, TypeSet.TABLE | TypeSet.STRING) || site.has(InstructionSite.CALLED_HANDLER)) {
            return null;
        }
        return state.lua52 ? new Operators.LengthUnlessHandled(operandB()) : new Operators.Length(operandB());
    }

    private Expression pureCall() {
        Expression[] arguments = new Expression[site.b];
        for (int i = site.b - 1; i >= 0; i--) {
            arguments[i] = operand(site.a + 1 + i);
        }
        return new PureCall(state, site, operand(site.a), arguments);
    }

    private boolean isPlainField(LuaValue name) {
        return site.left == TypeSet.TABLE
                && Table.isFreeToFind(name)
                && !site.has(InstructionSite.HANDLED | InstructionSite.CALLED_HANDLER);
    }

    private @Nullable Expression field() {
        if (isPlainField(site.kc)) {
            return new Loads.Field(operandB(), (LuaString) site.kc);
        }
        for (MathType type : MathType.values()) {
            if (site.left == TypeSet.of(type) && type.fieldIndex(site.kc) >= 0) {
                return new Loads.Component(state.metatables, operandB(), type, type.fieldIndex(site.kc));
            }
        }
        return null;
    }

    private @Nullable Expression index() {
        if (site.left != TypeSet.TABLE) {
            return null;
        }
        Expression key = operandC();
        return TypeSet.only(site.right, TypeSet.NUMBER)
                ? new Loads.Item(operandB(), key)
                : new Loads.Entry(operandB(), key);
    }

    private @Nullable Expression arithmetic() {
        int others = site.left | site.right;
        int vectors = TypeSet.of(MathType.VEC2) | TypeSet.of(MathType.VEC3);
        boolean numeric = site.has(InstructionSite.NUMERIC);
        if (numeric ? others != 0 : !TypeSet.only(others, vectors | TypeSet.NUMBER) || site.op == Op.POW) {
            return null;
        }
        Expression right = site.op == Op.NEGATE ? Expression.ofConstant(Num.of(0)) : operandC();
        return numeric
                ? new Operators.Arithmetic(site.op, operandB(), right)
                : new Operators.VectorArithmetic(state, site.op, operandB(), right);
    }

    /** The instruction at hand as the root of a tree, or null if it has no such form. */
    private @Nullable Superinstruction statement() {
        return switch (site.op) {
            case TEST -> branch(operandB());
            case EQUAL, LESS, LESS_EQUAL -> comparison();
            case RETURN -> site.b > 1 ? null : endingHere(new Superinstruction(Superinstruction.RETURN, returned(), 0));
            case SET_UPVALUE -> endingHere(new Stores.SetUpvalue(site.a, operandB()));
            case SET_GLOBAL, SET_FIELD -> setField();
            case SET_INDEX -> setIndex();
            case METHOD -> findMethod();
            case CALL, TAIL_CALL -> endingHere(new Invocations.Call(state, site, pc));
            case LOOP -> endingHere(Superinstruction.charging(Meter.stepsFor(site.d - pc)));
            case FOR_START -> branching(new LoopSteps.ForStart(site.a, site.c == 1));
            case FOR_NEXT -> branching(new LoopSteps.ForNext(site.a));
            case ITERATE -> iterate();
            default -> null;
        };
    }

    private Expression returned() {
        return site.b == 0 ? Expression.ofConstant(MultiValue.EMPTY) : operand(site.a);
    }

    private Superinstruction branch(Expression condition) {
        Superinstruction branch = branching(new Superinstruction(Superinstruction.BRANCH, condition, 0));
        if (site.a == 0) {
            int ifTrue = branch.next;
            branch.next = branch.target;
            branch.target = ifTrue;
        }
        return branch;
    }

    private @Nullable Superinstruction comparison() {
        boolean numeric = site.has(InstructionSite.NUMERIC) && site.left == 0;
        if (!numeric && site.op != Op.EQUAL) {
            return null;
        }
        Expression right = operandC();
        return branch(
                numeric
                        ? new Operators.NumberComparison(site.op, operandB(), right)
                        : new Operators.Equality(operandB(), right));
    }

    private @Nullable Superinstruction setField() {
        if (!isPlainField(site.kb)) {
            return null;
        }
        Expression value = operandC();
        Expression object = site.op == Op.SET_GLOBAL ? null : operand(site.a);
        return endingHere(
                new Stores.SetField(object, (LuaString) site.kb, value, TypeSet.only(site.right, TypeSet.NUMBER)));
    }

    private @Nullable Superinstruction setIndex() {
        if (site.left != TypeSet.TABLE) {
            return null;
        }
        Expression value = operandC();
        Expression key = operandB();
        return endingHere(new Stores.SetIndex(operand(site.a), key, value));
    }

    private @Nullable Superinstruction findMethod() {
        return TypeSet.only(site.left, TypeSet.TABLE | TypeSet.STRING) && Table.isFreeToFind(site.kc)
                ? endingHere(new Invocations.FindMethod(state.metatables, operandB(), (LuaString) site.kc, site.a))
                : null;
    }

    private @Nullable Superinstruction iterate() {
        return site.c <= 2 && site.has(InstructionSite.IPAIRS | InstructionSite.PAIRS)
                ? branching(new LoopSteps.Iterate(state, site.a, site.c == 2))
                : null;
    }

    private Expression operandB() {
        return site.b < 0 ? Expression.ofConstant(site.kb) : operand(site.b);
    }

    private Expression operandC() {
        return site.c < 0 ? Expression.ofConstant(site.kc) : operand(site.c);
    }

    /** Operands must be asked for from last to first, which is the order of the stack. */
    private Expression operand(int register) {
        if (height > 0 && pendingRegisters[height - 1] == register && diesHere(register)) {
            return pending[--height];
        }
        blocked |= isPending(register);
        return Expression.ofRegister(register);
    }

    private boolean isPending(int register) {
        for (int i = 0; i < height; i++) {
            if (pendingRegisters[i] == register) {
                return true;
            }
        }
        return false;
    }

    /** Whether the instruction at hand reads a register just once, and nothing after it can see the value. */
    private boolean diesHere(int register) {
        boolean isB = site.b == register;
        boolean isC = site.c == register;
        return switch (site.op) {
            case RETURN, CALL, TAIL_CALL -> true;
            case TEST -> isDeadAt(pc + 1, register) && isDeadAt(site.d, register);
            case EQUAL, LESS, LESS_EQUAL -> isB != isC && isDeadAt(pc + 1, register) && isDeadAt(site.d, register);
            case SET_UPVALUE, SET_GLOBAL -> isDeadAt(pc + 1, register);
            case SET_FIELD, SET_INDEX -> (site.a == register ? !isB && !isC : isB != isC) && isDeadAt(pc + 1, register);
            case GET_INDEX, ADD, SUB, MUL, DIV, MOD, POW ->
                isB != isC && (site.a == register || isDeadAt(pc + 1, register));
            default -> site.a == register || isDeadAt(pc + 1, register);
        };
    }

    private boolean isDeadAt(int at, int register) {
        return register >= sites[at].live;
    }
}
