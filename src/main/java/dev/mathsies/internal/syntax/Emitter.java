package dev.mathsies.internal.syntax;

import dev.mathsies.internal.code.Instruction;
import dev.mathsies.internal.code.Op;
import dev.mathsies.internal.code.Prototype;
import java.util.ArrayList;
import java.util.List;

/** The code of one function so far, and its registers, which are used as a stack. */
final class Emitter {
    /**
     * An empty list of jumps. A list holds forward jumps whose target is not yet known. It is the position of its last
     * jump, and each jump keeps the position of the one before in place of a target, until {@link #land}.
     */
    static final int NO_JUMPS = -1;

    final List<Instruction> code = new ArrayList<>();

    /** The first register that holds no value. It passes a register only once that has been written. */
    int top;

    int registers;

    /** The function's children, to which its pages are added. */
    final List<Prototype> children;

    final boolean lua52;

    Emitter(List<Prototype> children, boolean lua52) {
        this.lua52 = lua52;
        this.children = children;
    }

    int pc() {
        return code.size();
    }

    Instruction emit(Op op, int a, int b, int c, int line) {
        Instruction instruction = new Instruction(op, line);
        instruction.a = a;
        instruction.b = b;
        instruction.c = c;
        instruction.live = top;
        code.add(instruction);
        return instruction;
    }

    void setTop(int newTop) {
        top = newTop;
        if (newTop > registers) {
            registers = newTop;
        }
    }

    /** Frees the temporaries from {@code base} on, but for the target that has just been written. */
    void wrote(int target, int base) {
        setTop(target == base ? base + 1 : base);
    }

    int jump(int jumps, int line) {
        emit(Op.JUMP, 0, 0, 0, line);
        return link(jumps);
    }

    /** Adds the last instruction to a list of jumps. */
    int link(int jumps) {
        code.get(pc() - 1).d = jumps;
        return pc() - 1;
    }

    /** Points a list of jumps at the next instruction. */
    void land(int jumps) {
        int next = jumps;
        while (next != NO_JUMPS) {
            Instruction jump = code.get(next);
            next = jump.d;
            jump.d = pc();
        }
    }

    int startLoop(int line) {
        emit(Op.LOOP, 0, 0, 0, line);
        return pc() - 1;
    }

    void jumpBack(Op op, int a, int loop, int line) {
        emit(op, a, 0, 0, line).d = loop;
        code.get(loop).d = pc();
    }
}
