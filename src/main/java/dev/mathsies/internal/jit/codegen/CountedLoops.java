package dev.mathsies.internal.jit.codegen;

import static org.objectweb.asm.Opcodes.IADD;
import static org.objectweb.asm.Opcodes.IFLT;
import static org.objectweb.asm.Opcodes.IF_ICMPGE;
import static org.objectweb.asm.Opcodes.IF_ICMPGT;
import static org.objectweb.asm.Opcodes.IF_ICMPLT;

import dev.mathsies.internal.code.Op;
import dev.mathsies.internal.jit.bytecode.Assembler;
import dev.mathsies.internal.value.Num;
import dev.mathsies.internal.vm.interpreter.InstructionSite;
import java.util.List;

/**
 * Innermost numeric loops that count in ints. HotSpot frees a loop of bounds checks only if it looks like Java's own:
 * tested at its head, against an exclusive limit, with no other way out before the checks. So its turns are charged
 * elsewhere: by a {@link FuelBatch} if the body allows, and otherwise each at the end of the one before.
 */
final class CountedLoops {
    private final Context cx;
    private final Assembler asm;
    private final Registers registers;
    private final StepCode steps;

    CountedLoops(Context cx) {
        this.cx = cx;
        asm = cx.asm;
        registers = cx.registers;
        steps = new StepCode(cx);
    }

    /** Whether a loop's head belongs to such a loop on every path. */
    private boolean isCounted(int head) {
        List<AbstractValue> contents = cx.region.contains(head) ? cx.region.contentsAt(head) : null;
        if (contents == null
                || !cx.unit.guesses
                || cx.unit.sites[head].failures > 0
                || head == 0
                || cx.unit.sites[head - 1].op != Op.FOR_START) {
            return false;
        }
        for (int pc = head + 1; pc < cx.unit.sites[head].d; pc++) {
            // Code that is entered in the middle of the loop has not passed the checks at its head.
            if (cx.unit.sites[pc].op == Op.LOOP || pc == cx.unit.pc) {
                return false;
            }
        }
        int index = cx.unit.sites[head - 1].a;
        for (int i = 0; i < 3; i++) {
            if (contents.get(index + i).kind != Representation.INT) {
                return false;
            }
        }
        if (contents.get(index + 2).constant instanceof Num step) {
            return step.value == 1 || (mayPrepay(head) && step.value != 0 && Math.abs(step.value) <= Context.SMALL);
        }
        return mayPrepay(head);
    }

    private boolean mayPrepay(int head) {
        return !cx.region.charges(head) && cx.region.contains(cx.unit.sites[head].d - 1);
    }

    /** Writes a loop's head; false, having written nothing, if the loop is not counted. */
    boolean head() {
        int head = cx.pc;
        if (!isCounted(head)) {
            return false;
        }
        InstructionSite start = cx.unit.sites[head - 1];
        steps.leaveNowAndThen();
        requireWithin(start.a, -Context.SMALL);
        requireWithin(start.a + 1, -Context.SMALL);
        if (registers.at(start.a + 2).constant == null) {
            requireWithin(start.a + 2, 1);
        }
        cx.countedHead = head;
        steps.chargeTurn();
        if (mayPrepay(head)) {
            prepay(head, start);
        } else {
            chargeEachTurn(head, start);
        }
        return true;
    }

    private void requireWithin(int register, int least) {
        if (!(registers.at(register).constant instanceof Num known && Math.abs(known.value) <= Context.SMALL)) {
            registers.push(register, Representation.INT);
            asm.push(Context.SMALL);
            asm.jump(IF_ICMPGT, cx.wrongGuess());
            registers.push(register, Representation.INT);
            asm.push(least);
            asm.jump(IF_ICMPLT, cx.wrongGuess());
        }
    }

    private void prepay(int head, InstructionSite start) {
        FuelBatch prepayment = new FuelBatch(cx, head);
        prepayment.pay();
        cx.flow.placeInnerHead(head);
        registers.copy(start.a, start.a + 3);
        prepayment.ifUsedUp(cx.flow.later(start.a + 4, new SlowPath() {
            @Override
            void write() {
                registers.push(start.a, Representation.INT);
                registers.push(start.a + 1, Representation.INT);
                asm.jump(prepayment.descends ? IF_ICMPLT : IF_ICMPGT, cx.flow.edge(start.d));
                cx.flow.jump(head);
            }
        }));
        cx.prepayment = prepayment;
        asm.mayHaveCharged = false;
    }

    /** The last turn's charge for the next is refunded. */
    private void chargeEachTurn(int head, InstructionSite start) {
        cx.flow.placeInnerHead(head);
        registers.copy(start.a, start.a + 3);
        registers.push(start.a, Representation.INT);
        registers.push(start.a + 1, Representation.INT);
        asm.push(1);
        asm.op(IADD);
        asm.jump(IF_ICMPGE, cx.flow.later(start.a, new SlowPath() {
            @Override
            void write() {
                steps.addFuel(steps.costOfTurn(head));
                cx.flow.jump(start.d);
            }
        }));
    }

    /** Writes the end of a turn; false, having written nothing, if the loop is not counted. */
    boolean next() {
        int index = cx.site.a;
        int head = cx.site.d;
        if (cx.countedHead != head) {
            return false;
        }
        if (cx.prepayment == null) {
            int end = cx.pc + 1;
            steps.spend(steps.costOfTurn(head), IFLT, cx.flow.later(index + 3, new SlowPath() {
                @Override
                void write() {
                    steps.addFuel(steps.costOfTurn(head));
                    registers.push(index, Representation.INT);
                    registers.push(index + 1, Representation.INT);
                    asm.jump(IF_ICMPGE, cx.flow.edge(end));
                    LoopCode.advance(cx, index, Representation.INT);
                    cx.flow.jump(head);
                }
            }));
        }
        LoopCode.advance(cx, index, Representation.INT);
        cx.flow.jumpToInnerHead(head);
        return true;
    }

    /** Follows each instruction, reachable or not. */
    void after(int pc) {
        FuelBatch prepayment = cx.prepayment;
        if (prepayment != null && !prepayment.covers(pc + 1)) {
            cx.prepayment = null;
            if (asm.mayHaveCharged) {
                cx.region.noteCharging(prepayment.head);
            }
        }
    }
}
