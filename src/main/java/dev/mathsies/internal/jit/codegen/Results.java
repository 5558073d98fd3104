package dev.mathsies.internal.jit.codegen;

import static org.objectweb.asm.Opcodes.DUP;
import static org.objectweb.asm.Opcodes.GOTO;
import static org.objectweb.asm.Opcodes.IF_ACMPNE;
import static org.objectweb.asm.Opcodes.POP;

import dev.mathsies.internal.code.Op;
import dev.mathsies.internal.jit.bytecode.Assembler;
import dev.mathsies.internal.value.MultiValue;
import dev.mathsies.internal.value.MutableNumber;
import dev.mathsies.internal.value.Num;
import dev.mathsies.internal.vm.interpreter.TypeSet;
import dev.mathsies.internal.vm.stack.Unwind;
import dev.mathsies.internal.vm.tiering.Code;
import org.luaj.vm2.LuaValue;
import org.objectweb.asm.Label;

/** Puts what a call gave into the registers that want it. */
final class Results {
    private final Context cx;
    private final Assembler asm;
    private final Registers registers;

    Results(Context cx) {
        this.cx = cx;
        asm = cx.asm;
        registers = cx.registers;
    }

    /** How many values the instruction wants, or -1 for a multi-value of them all. */
    int wanted() {
        return switch (cx.site.op) {
            case TAIL_CALL -> -1;
            case CALL, VARARG, ITERATE -> Math.max(-1, cx.site.c);
            case SET_FIELD, SET_INDEX -> 0;
            default -> 1;
        };
    }

    private int first() {
        return cx.site.op == Op.ITERATE ? cx.site.a + 4 : cx.site.a;
    }

    /** The registers that hold a value once the results are in. */
    int liveAfter() {
        int end = first() + Math.abs(wanted());
        return cx.site.op == Op.CALL ? end : Math.max(end, cx.site.live);
    }

    /** An iterator's last result, nil, is not noted. */
    private int feedback() {
        return cx.site.op == Op.ITERATE ? 0 : cx.site.result;
    }

    private boolean expectsOneType() {
        return Math.abs(wanted()) == 1
                && cx.expects(feedback(), ~TypeSet.MULTI)
                && cx.speculatedRepresentation(feedback()).isKnown();
    }

    /** Takes from the stack what {@link Code} gave. After a tail call, that is returned. */
    void takeFromCode() {
        if (cx.site.op == Op.TAIL_CALL) {
            new Returns(cx).fromStack();
        } else if (expectsOneType() && cx.expects(feedback(), TypeSet.NUMBER)) {
            takeNumber();
        } else {
            if (wanted() != 0 && !expectsOneType()) {
                asm.call(MutableNumber.class, "unwrap", LuaValue.class);
            }
            takeMultiValue();
        }
    }

    private void takeNumber() {
        Label boxed = new Label();
        Label done = new Label();
        asm.op(DUP);
        asm.constant(cx.state.returnedNumber);
        asm.jump(IF_ACMPNE, boxed);
        asm.op(POP);
        asm.constant(cx.state.returnedNumber);
        asm.get(MutableNumber.class, "value");
        asm.jump(GOTO, done);
        asm.place(boxed);
        if (cx.site.op != Op.CALL) {
            asm.call(MultiValue.class, "first", LuaValue.class);
        }
        cx.unlessInstance(Num.class, cx.withResult());
        asm.cast(Num.class);
        asm.get(Num.class, "value");
        asm.place(done);
        registers.store(first(), Representation.DOUBLE);
    }

    /** Takes a multi-value or an {@link Unwind} from the stack. */
    void takeMultiValue() {
        if (wanted() == 1 && !(expectsOneType() && cx.site.op == Op.CALL)) {
            asm.call(MultiValue.class, "first", LuaValue.class);
        }
        if (wanted() == 1 || expectsOneType()) {
            registers.store(first(), cx.checkResult(feedback()));
        } else {
            cx.checkNotUnwinding();
            registers.store(registers.scratch, Representation.MULTI);
            spreadScratch();
        }
    }

    /** Takes the multi-value in the scratch register. */
    void spreadScratch() {
        if (wanted() < 0) {
            registers.copy(registers.scratch, first());
        }
        for (int i = 0; i < wanted(); i++) {
            registers.push(registers.scratch);
            asm.push(i);
            asm.call(MultiValue.class, "at", LuaValue.class, int.class);
            registers.store(first() + i, Representation.ANY);
        }
    }

    /** Takes one value of a representation from the stack. */
    void takeOne(Representation representation) {
        registers.store(first(), representation);
        padFrom(1);
    }

    /** Takes the values of some registers, none of which is overwritten before it is read. */
    void takeRegisters(Registers source, int from, int count) {
        if (wanted() < 0 && count != 1) {
            source.pushArray(from, count);
            asm.call(MultiValue.class, "of", LuaValue[].class);
            registers.store(first(), Representation.MULTI);
            return;
        }
        for (int i = 0; i < Math.min(count, Math.abs(wanted())); i++) {
            registers.copy(source, from + i, first() + i);
        }
        padFrom(count);
    }

    /** Sets the wanted values from an index on to nil. */
    void padFrom(int index) {
        for (int i = index; i < wanted(); i++) {
            registers.setConstant(first() + i, LuaValue.NIL);
        }
    }
}
