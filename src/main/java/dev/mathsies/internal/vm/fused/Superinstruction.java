package dev.mathsies.internal.vm.fused;

import dev.mathsies.internal.vm.stack.LuaFrame;
import org.luaj.vm2.LuaValue;

/**
 * A run of instructions that the interpreter does at once. The commonest kinds are plain data, which the dispatch loop
 * acts on without a call; the others are subclasses.
 */
public class Superinstruction {
    /** What {@link #run} gives if it has done nothing, and the instructions must be run one at a time. */
    public static final int MISS = -2;

    /** Stores the {@link #operand} in {@link #register}. */
    public static final int ASSIGN = 0;

    /** Goes to {@link #target} if the {@link #operand} is true. */
    public static final int BRANCH = 1;

    /** Returns the {@link #operand}. */
    public static final int RETURN = 2;

    /** Charges the {@link #steps} of an iteration, and misses when that would take a safepoint. */
    public static final int CHARGE = 3;

    /** Calls {@link #run}. */
    public static final int CUSTOM = 4;

    private static final Expression NO_OPERAND = Expression.ofConstant(LuaValue.NIL);

    public final int kind;
    public final Expression operand;
    public final int register;
    public int target;
    public int steps;

    /** The instruction to go on with, past any jumps. */
    public int next;

    /** One past the last instruction that it covers. */
    public int end;

    /** Runs left before one is sampled: that is, run an instruction at a time, to gather feedback. */
    public int countdown;

    /** What the {@link #countdown} started from. */
    public int interval;

    /** Misses, and runs in all, since it was made. */
    public int misses;

    public long runs;

    protected Superinstruction() {
        this(CUSTOM, NO_OPERAND, 0);
    }

    Superinstruction(int kind, Expression operand, int register) {
        this.kind = kind;
        this.operand = operand;
        this.register = register;
    }

    static Superinstruction charging(int steps) {
        Superinstruction head = new Superinstruction(CHARGE, NO_OPERAND, 0);
        head.steps = steps;
        return head;
    }

    /** Gives the instruction to go on with, {@link #MISS} or {@link LuaFrame#STOPPED}. The depth is the frame's own. */
    public int run(LuaFrame frame, int depth) {
        return MISS;
    }
}
