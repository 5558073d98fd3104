package dev.mathsies.internal.code;

import dev.mathsies.internal.number.Power;
import dev.mathsies.math.DetMath;

/**
 * The instruction set.
 *
 * <p>{@code R[x]} is register x. {@code B} is {@code R[b]}, or the constant {@code kb} when b is negative; likewise
 * {@code C}. A <em>multi-value</em> is any number of values held in one register, so no instruction has a variable
 * number of registers. In an {@code open} instruction the last register of the list is a multi-value, and is spread.
 *
 * <p>A local that a closure captures lives in an upvalue object from its declaration on, and its register holds that
 * object. Upvalues therefore never need closing.
 */
public enum Op {
    /** {@code R[a] = B}. */
    MOVE,
    /** Sets b registers from a to nil. */
    NIL,
    /** {@code R[a]} = the cdata whose bits are b (high) and c (low); d is 0 for LL, 1 for ULL, 2 for imaginary. */
    CDATA,
    /** {@code R[a]} = upvalue b. */
    GET_UPVALUE,
    /** Upvalue a = {@code B}. */
    SET_UPVALUE,
    /** {@code R[a]} = a new upvalue that holds {@code R[a]}. */
    CAPTURE,
    /** {@code R[a]} = the content of the upvalue {@code R[b]}. */
    GET_CAPTURED,
    /** The content of the upvalue {@code R[a]} = {@code B}. */
    SET_CAPTURED,
    /** {@code R[a] = environment[kc]}. */
    GET_GLOBAL,
    /** {@code environment[kb] = C}. */
    SET_GLOBAL,
    /** {@code R[a] = R[b][kc]}, for a string kc. */
    GET_FIELD,
    /** {@code R[a][kb] = C}, for a string kb. */
    SET_FIELD,
    /** {@code R[a] = R[b][C]}. */
    GET_INDEX,
    /** {@code R[a][B] = C}. */
    SET_INDEX,
    /** {@code R[a], R[a+1] = R[b][kc], R[b]}, for a string kc. */
    METHOD,
    /** {@code R[a]} = an empty table, with room for b items and c fields. */
    NEW_TABLE,
    /** {@code R[a]} = a table whose b distinct {@code keys} have the values from {@code R[a]} on; b is 1 to 32. */
    NEW_RECORD,
    /**
     * {@code R[a]} = a list of the b values from {@code R[a]} on; b is 1 to 32. May be open. d is 0, or the sizes that
     * the table would have in LuaJIT, for {@code Table.finishConstructor}.
     */
    NEW_LIST,
    /**
     * Raw-sets the b values from {@code R[a+1]} on in the table {@code R[a]}, from index c on. May be open, and b may be
     * 0. d is as for {@link #NEW_LIST}, and is 0 in all but a constructor's last.
     */
    SET_LIST,
    /** {@code R[a] = B + C}, and so on to {@link #POW}. */
    ADD,
    SUB,
    MUL,
    DIV,
    MOD,
    POW,
    /** {@code R[a] = -R[b]}. */
    NEGATE,
    /** {@code R[a] = not R[b]}. */
    NOT,
    /** {@code R[a] = #R[b]}. */
    LENGTH,
    /** {@code R[a] = R[b] .. ... .. R[c]}. The operands are temporaries, which it may overwrite. */
    CONCAT,
    /** Goes to d. */
    JUMP,
    /** Goes forward to d if the truth of {@code R[b]} is a (1 for true, 0 for false). */
    TEST,
    /** Goes forward to d if the truth of {@code B == C} is a, and so on to {@link #LESS_EQUAL}. */
    EQUAL,
    LESS,
    LESS_EQUAL,
    /**
     * Charges a step. Every backward jump is a {@link #JUMP} or {@link #FOR_NEXT} to one of these, and d is the
     * instruction after the last such jump.
     */
    LOOP,
    /**
     * Makes numbers of the index, limit and step in {@code R[a]} to {@code R[a+2]}. Goes to d if the loop is empty, and
     * otherwise sets {@code R[a+3]} to the index. The loop's {@link #LOOP} follows. If c is 1, the index and the step are
     * first adjusted by {@link #lua52Index} and {@link #lua52Step}.
     */
    FOR_START,
    /** Adds the step to the index and, unless that passes the limit, sets {@code R[a+3]} to it and goes back to d. */
    FOR_NEXT,
    /**
     * Sets c registers from a+4 to {@code R[a](R[a+1], R[a+2])}. Goes forward to d if the first is nil, and otherwise
     * copies it to {@code R[a+2]}. {@code R[a+3]} is the engine's cursor, and starts as the number 0. It stands right
     * after its {@link #LOOP}.
     */
    ITERATE,
    /**
     * Calls {@code R[a]} with the b values after it, and sets c registers from a to the results; if c is negative,
     * {@code R[a]} is a multi-value of them all. May be open.
     */
    CALL,
    /** A {@link #CALL} for all results that may drop this frame. An open {@link #RETURN} of {@code R[a]} follows. */
    TAIL_CALL,
    /** Returns the b values from {@code R[a]} on. May be open. */
    RETURN,
    /**
     * Sets c registers from a to the values of the multi-value {@code R[b]}; if c is negative, copies the multi-value.
     */
    VARARG,
    /** {@code R[a]} = a closure of child b. */
    CLOSURE;

    /** Whether it may go to its d. */
    public boolean jumps() {
        return switch (this) {
            case JUMP, TEST, EQUAL, LESS, LESS_EQUAL, FOR_START, FOR_NEXT, ITERATE -> true;
            default -> false;
        };
    }

    /** An arithmetic operator on numbers; {@link #NEGATE} ignores the second. */
    public double calculate(double a, double b) {
        return switch (this) {
            case ADD -> a + b;
            case SUB -> a - b;
            case MUL -> a * b;
            case DIV -> a / b;
            case MOD -> DetMath.mod(a, b);
            case POW -> Power.pow(a, b);
            default -> -a;
        };
    }

    /** Lua 5.2 starts a numeric loop one step back, which can round the first index. Doing so twice changes nothing more. */
    public static double lua52Index(double index, double step) {
        return index - step + step;
    }

    /** Lua 5.2 counts down with a step of 0. Here the sign of the step decides. */
    public static double lua52Step(double step) {
        return step == 0 ? -0.0 : step;
    }
}
