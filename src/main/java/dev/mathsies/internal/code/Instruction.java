package dev.mathsies.internal.code;

import org.luaj.vm2.LuaString;
import org.luaj.vm2.LuaValue;

/** One operation with its operands; {@link Op} says what each means. Only the code generator writes the fields. */
public final class Instruction {
    /** Stands in b or c when the operand is a constant. */
    public static final int CONSTANT = -1;

    private static final LuaString[] NO_KEYS = {};

    public Op op;
    public int a;
    public int b;
    public int c;
    public int d;

    /** Nil, a boolean, a {@code Num} or a string.  */
    public LuaValue kb = LuaValue.NIL;

    public LuaValue kc = LuaValue.NIL;
    public LuaString[] keys = NO_KEYS;
    public boolean open;
    public int line;

    /**
     * How many registers hold a value as the instruction starts: the locals in scope, then the temporaries. On every
     * path here each register below this has been written, and none from this on is read before it is written again.
     * Compiled code keeps, and the collector sees, exactly these.
     */
    public int live;

    public Instruction(Op op, int line) {
        this.op = op;
        this.line = line;
    }
}
