package dev.mathsies.internal.code;

import java.util.BitSet;

/** The registers that some of a function's instructions may read or write. It errs towards yes. */
public final class RegisterUse {
    private final BitSet read = new BitSet();
    private final BitSet written = new BitSet();

    public RegisterUse(Prototype function, BitSet instructions) {
        for (int pc = instructions.nextSetBit(0); pc >= 0; pc = instructions.nextSetBit(pc + 1)) {
            Instruction at = function.code().get(pc);
            noteReads(function, at);
            written.set(at.a, at.a + written(at));
        }
    }

    public boolean isUsed(int register) {
        return read.get(register) || written.get(register);
    }

    public boolean isWritten(int register) {
        return written.get(register);
    }

    /** How many registers from a on. */
    static int written(Instruction at) {
        return switch (at.op) {
            case SET_UPVALUE, SET_CAPTURED, SET_GLOBAL, SET_FIELD, SET_INDEX, SET_LIST -> 0;
            case JUMP, TEST, EQUAL, LESS, LESS_EQUAL, LOOP, RETURN -> 0;
            case NIL -> at.b;
            case METHOD -> 2;
            case FOR_START, FOR_NEXT -> 4;
            case ITERATE -> 4 + at.c;
            case CALL, TAIL_CALL, VARARG -> Math.max(1, at.c);
            default -> 1;
        };
    }

    private void noteReads(Prototype function, Instruction at) {
        switch (at.op) {
            case NIL, CDATA, GET_UPVALUE, GET_GLOBAL, NEW_TABLE, JUMP, LOOP -> {}
            case CAPTURE, FOR_START, FOR_NEXT, ITERATE -> {} // They read only what they write.
            case MOVE, SET_UPVALUE, GET_CAPTURED, GET_FIELD, METHOD, NEGATE, NOT, LENGTH, TEST, VARARG -> note(at.b);
            case SET_GLOBAL -> note(at.c);
            case GET_INDEX, ADD, SUB, MUL, DIV, MOD, POW, EQUAL, LESS, LESS_EQUAL -> note(at.b, at.c);
            case SET_CAPTURED -> note(at.a, at.b);
            case SET_FIELD, SET_INDEX -> note(at.a, at.b, at.c);
            case NEW_RECORD, NEW_LIST, RETURN -> read.set(at.a, at.a + at.b);
            case SET_LIST, CALL, TAIL_CALL -> read.set(at.a, at.a + 1 + at.b);
            case CONCAT -> read.set(at.b, at.c + 1);
            case CLOSURE -> {
                for (Prototype.UpvalueSource capture :
                        function.children().get(at.b).captures()) {
                    note(capture.fromRegister() ? capture.index() : Instruction.CONSTANT);
                }
            }
        }
    }

    private void note(int... operands) {
        for (int operand : operands) {
            if (operand >= 0) {
                read.set(operand);
            }
        }
    }
}
