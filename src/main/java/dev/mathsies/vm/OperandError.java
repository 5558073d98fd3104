package dev.mathsies.vm;

import dev.mathsies.value.Failure;
import org.luaj.vm2.LuaValue;

/** An operation met a value of the wrong type. The variable's name is found later, from the frame. */
final class OperandError extends Failure {
    private static final long serialVersionUID = 1L;

    /** The value came from a metatable, not from a variable. */
    static final int UNNAMED = -1;

    final String type;

    /** Which of the instruction's operands, from 0. */
    final int operand;

    OperandError(String action, LuaValue value, int operand) {
        super(action);
        this.type = Ops.typeName(value);
        this.operand = operand;
    }
}
