package dev.mathsies.internal.jit.codegen;

import static org.objectweb.asm.Opcodes.ACONST_NULL;
import static org.objectweb.asm.Opcodes.ARETURN;
import static org.objectweb.asm.Opcodes.D2I;
import static org.objectweb.asm.Opcodes.GOTO;
import static org.objectweb.asm.Opcodes.IFEQ;
import static org.objectweb.asm.Opcodes.POP;

import dev.mathsies.internal.code.Op;
import dev.mathsies.internal.jit.bytecode.Assembler;
import dev.mathsies.internal.value.InternalValue;
import dev.mathsies.internal.value.MutableNumber;
import dev.mathsies.internal.value.Num;
import dev.mathsies.internal.vm.interpreter.TypeSet;
import dev.mathsies.internal.vm.stack.LuaFrame;
import org.luaj.vm2.LuaValue;
import org.objectweb.asm.Label;
import org.objectweb.asm.Opcodes;

/** What a unit that is entered part way does with its frame: it reads the registers, and writes them back to yield. */
final class FrameCode {
    /** Stands, as a constant, for a register whose value in the frame is still right. */
    static final LuaValue IN_FRAME = new InternalValue() {};

    static final int FRAME_LOCAL = Registers.DEPTH_LOCAL + 1;

    private final Context cx;
    private final Assembler asm;
    private final Registers registers;

    FrameCode(Context cx) {
        this.cx = cx;
        asm = cx.asm;
        registers = cx.registers;
    }

    /** Loads the registers that the region uses, and returns null if one is not of the type expected. */
    void take() {
        Label refusal = cx.flow.slowPath(0, new SlowPath() {
            @Override
            void write() {
                asm.op(POP);
                asm.op(Opcodes.ACONST_NULL);
                asm.op(ARETURN);
            }
        });

        for (int register = 0; register < cx.unit.types.length; register++) {
            if (!cx.region.registerUse.isUsed(register)) {
                registers.setConstant(register, IN_FRAME);
                continue;
            }
            Representation representation = Translator.entryRepresentation(cx.unit, register);
            asm.load(LuaFrame.class, FRAME_LOCAL);
            asm.get(LuaFrame.class, "registers");
            asm.element(register);
            if (representation.isNumber()) {
                takeNumber(representation, refusal);
            } else if (representation.isKnown()) {
                cx.unlessInstance(representation.type, refusal);
                asm.cast(representation.type);
            } else if (mayHoldMutableNumbers()) {
                asm.call(MutableNumber.class, "unwrap", LuaValue.class);
            }
            registers.store(register, representation);
        }
    }

    private boolean mayHoldMutableNumbers() {
        return cx.unit.pc > 0 && cx.unit.sites[cx.unit.pc - 1].op == Op.CALL;
    }

    private void takeNumber(Representation representation, Label refusal) {
        Label unboxed = new Label();
        if (mayHoldMutableNumbers()) {
            Label boxed = new Label();
            cx.unlessInstance(MutableNumber.class, boxed);
            asm.cast(MutableNumber.class);
            asm.get(MutableNumber.class, "value");
            asm.jump(GOTO, unboxed);
            asm.place(boxed);
        }
        cx.unlessInstance(Num.class, refusal);
        asm.cast(Num.class);
        asm.get(Num.class, "value");
        asm.place(unboxed);
        if (representation == Representation.INT) {
            registers.store(registers.scratch, Representation.DOUBLE);
            asm.op(ACONST_NULL);
            registers.push(registers.scratch, Representation.DOUBLE);
            asm.call(TypeSet.class, "isInt", double.class);
            asm.jump(IFEQ, refusal);
            asm.op(POP);
            registers.push(registers.scratch, Representation.DOUBLE);
            asm.op(D2I);
        }
    }

    /** Whether the function at hand has a frame that it can yield in. */
    boolean canPark() {
        return cx.unit.pc >= 0;
    }

    /** Saves the registers below a call of {@code yield}: see {@link LuaFrame#park}. */
    void park() {
        asm.load(LuaFrame.class, FRAME_LOCAL);
        for (int register = 0; register < cx.site.a; register++) {
            if (!cx.region.registerUse.isWritten(register)) {
                continue;
            }
            Class<?> type = registers.pushEither(register);
            asm.push(register);
            asm.call(LuaFrame.class, "hold", type, int.class);
        }
        asm.push(cx.pc);
        asm.call(LuaFrame.class, "park", int.class);
    }
}
