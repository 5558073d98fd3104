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
 * tested at its head, against an exclusive limit, with no other way out before the checks. So its iterations are
 * charged elsewhere: by a {@link FuelBatch} if the body allows, and otherwise each at the end of the one before.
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
                || !cx.unit.speculates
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
            if (contents.get(index + i).representation != Representation.INT) {
                return false;
            }
        }
        if (contents.get(index + 2).constant instanceof Num step) {
            return step.value == 1 || (mayBatchFuel(head) && step.value != 0 && Math.abs(step.value) <= Context.SMALL);
        }
        return mayBatchFuel(head);
    }

    private boolean mayBatchFuel(int head) {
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
        guardWithin(start.a, -Context.SMALL);
        guardWithin(start.a + 1, -Context.SMALL);
        if (registers.at(start.a + 2).constant == null) {
            guardWithin(start.a + 2, 1);
        }
        cx.countedHead = head;
        steps.chargeIteration();
        if (mayBatchFuel(head)) {
            batchFuel(head, start);
        } else {
            chargeEachIteration(head, start);
        }
        return true;
    }

    private void guardWithin(int register, int least) {
        if (!(registers.at(register).constant instanceof Num known && Math.abs(known.value) <= Context.SMALL)) {
            registers.push(register, Representation.INT);
            asm.push(Context.SMALL);
            asm.jump(IF_ICMPGT, cx.deoptimize());
            registers.push(register, Representation.INT);
            asm.push(least);
            asm.jump(IF_ICMPLT, cx.deoptimize());
        }
    }

    private void batchFuel(int head, InstructionSite start) {
        FuelBatch fuelBatch = new FuelBatch(cx, head);
        fuelBatch.pay();
        cx.flow.placeInnerHead(head);
        registers.copy(start.a, start.a + 3);
        fuelBatch.ifUsedUp(cx.flow.slowPath(start.a + 4, new SlowPath() {
            @Override
            void write() {
                registers.push(start.a, Representation.INT);
                registers.push(start.a + 1, Representation.INT);
                asm.jump(fuelBatch.descends ? IF_ICMPLT : IF_ICMPGT, cx.flow.edge(start.d));
                cx.flow.jump(head);
            }
        }));
        cx.fuelBatch = fuelBatch;
        asm.mayHaveCharged = false;
    }

    /** The last iteration's charge for the next is refunded. */
    private void chargeEachIteration(int head, InstructionSite start) {
        cx.flow.placeInnerHead(head);
        registers.copy(start.a, start.a + 3);
        registers.push(start.a, Representation.INT);
        registers.push(start.a + 1, Representation.INT);
        asm.push(1);
        asm.op(IADD);
        asm.jump(IF_ICMPGE, cx.flow.slowPath(start.a, new SlowPath() {
            @Override
            void write() {
                steps.addFuel(steps.costOfIteration(head));
                cx.flow.jump(start.d);
            }
        }));
    }

    /** Writes the end of an iteration; false, having written nothing, if the loop is not counted. */
    boolean next() {
        int index = cx.site.a;
        int head = cx.site.d;
        if (cx.countedHead != head) {
            return false;
        }
        if (cx.fuelBatch == null) {
            int end = cx.pc + 1;
            steps.spend(steps.costOfIteration(head), IFLT, cx.flow.slowPath(index + 3, new SlowPath() {
                @Override
                void write() {
                    steps.addFuel(steps.costOfIteration(head));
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
        FuelBatch fuelBatch = cx.fuelBatch;
        if (fuelBatch != null && !fuelBatch.covers(pc + 1)) {
            cx.fuelBatch = null;
            if (asm.mayHaveCharged) {
                cx.region.noteCharging(fuelBatch.head);
            }
        }
    }
}
