package dev.mathsies.internal.vm.error;

import dev.mathsies.internal.value.Failure;
import dev.mathsies.internal.vm.ops.Ops;
import org.luaj.vm2.LuaValue;

/** An operation met a value of the wrong type. The variable's name is found later, from the frame. */
public final class OperandError extends Failure {
    private static final long serialVersionUID = 1L;

    /** The {@link #operand} of a value that came from a metatable, and so has no variable to name. */
    public static final int UNNAMED = -1;

    final String type;

    /** The position of the bad value among the instruction's operands, counting from 0. */
    final int operand;

    public OperandError(String action, LuaValue value, int operand) {
        super(action);
        this.type = Ops.typeName(value);
        this.operand = operand;
    }
}
