package dev.mathsies.internal.vm.error;

import dev.mathsies.internal.value.Failure;
import dev.mathsies.internal.vm.ops.Ops;
import org.luaj.vm2.LuaValue;

/** An operation met a value of the wrong type. The variable's name is found later, from the frame. */
public final class OperandError extends Failure {
    private static final long serialVersionUID = 1L;

    /** The value came from a metatable, not from a variable. */
    public static final int UNNAMED = -1;

    final String type;

    /** Which of the instruction's operands, from 0. */
    final int operand;

    public OperandError(String action, LuaValue value, int operand) {
        super(action);
        this.type = Ops.typeName(value);
        this.operand = operand;
    }
}
