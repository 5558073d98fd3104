package dev.mathsies.internal.jit.codegen;

import static org.objectweb.asm.Opcodes.GOTO;

import dev.mathsies.internal.jit.bytecode.Assembler;
import dev.mathsies.internal.vm.tiering.CompilationUnit;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.objectweb.asm.Label;
import org.objectweb.asm.Opcodes;

/** Jumps between instructions. Each converts the registers to what its target expects, or leaves the unit. */
final class ControlFlow {
    private final Context cx;
    private final CompilationUnit unit;
    private final Region region;
    private final Assembler asm;
    private final Registers registers;
    private final SideExits exits;
    private final Map<Integer, Label> labels = new HashMap<>();

    /** Rare paths, which are written after the rest. */
    private final Deque<SlowPath> deferred = new ArrayDeque<>();

    /** Whether control can reach the point being compiled. */
    boolean reachable = true;

    ControlFlow(Context cx) {
        this.cx = cx;
        unit = cx.unit;
        region = cx.region;
        asm = cx.asm;
        registers = cx.registers;
        exits = cx.exits;
    }

    /** Moves on to an instruction; false if nothing leads to it. */
    boolean enter(int pc) {
        if (region.isTarget(pc)) {
            if (reachable) {
                convert(pc);
            }
            List<AbstractValue> contents = region.contentsAt(pc);
            reachable = contents != null;
            if (contents != null) {
                asm.place(labelOf(pc));
                registers.restore(contents);
            }
        }
        return reachable;
    }

    /** Makes a second label for a loop's head, just after the first, so that HotSpot sees two loops. */
    void placeInnerHead(int pc) {
        asm.op(Opcodes.NOP);
        asm.place(labelOf(~pc));
    }

    /** The jump that ends an iteration. */
    void jumpToInnerHead(int pc) {
        if (region.contains(pc) && (cx.fuelBatch == null || cx.fuelBatch.head == pc)) {
            convert(pc);
            leave(labelOf(~pc));
        } else {
            jump(pc);
        }
    }

    private Label labelOf(int pc) {
        Label label = labels.get(pc);
        if (label == null) {
            label = new Label();
            labels.put(pc, label);
        }
        return label;
    }

    void jump(int pc) {
        if (region.contains(pc) && !leavesBatchedLoop(pc)) {
            convert(pc);
            leave(labelOf(pc));
        } else {
            leave(edge(pc));
        }
    }

    /** An unconditional jump, after which nothing is reachable. */
    void leave(Label label) {
        asm.jump(GOTO, label);
        reachable = false;
    }

    /** A label for a conditional jump to an instruction, with the registers as they are now. */
    Label edge(int pc) {
        if (!region.contains(pc)) {
            boolean endsLoop = (pc < unit.scopeStart || pc >= unit.scopeEnd) && !unit.inLongFunction;
            return exits.to(
                    pc, endsLoop ? CompilationUnit.Reason.END : CompilationUnit.Reason.SPLIT, SideExits.Stack.EMPTY);
        }
        FuelBatch fuelBatch = cx.fuelBatch;
        if (fuelBatch != null && leavesBatchedLoop(pc)) {
            return slowPath(unit.sites[pc].live, new SlowPath() {
                @Override
                void write() {
                    fuelBatch.refund();
                    jump(pc);
                }
            });
        }
        List<AbstractValue> held = registers.snapshot(unit.sites[pc].live);
        List<AbstractValue> expected = region.arrive(pc, held);
        boolean alike = true;
        for (int register = 0; register < held.size(); register++) {
            alike &= !needsConversion(held.get(register), expected.get(register));
        }
        if (alike) {
            return labelOf(pc);
        }
        return slowPath(held.size(), new SlowPath() {
            @Override
            void write() {
                jump(pc);
            }
        });
    }

    private boolean leavesBatchedLoop(int pc) {
        return cx.fuelBatch != null && !cx.fuelBatch.covers(pc);
    }

    /** A label for code to be written later, which starts with the first registers as they are now. */
    Label slowPath(int live, SlowPath code) {
        code.held = registers.snapshot(live);
        deferred.add(code);
        return code.label;
    }

    /** A label that drops the reference on the stack and goes on to another. */
    Label dropping(Label next) {
        return slowPath(0, new SlowPath() {
            @Override
            void write() {
                asm.op(Opcodes.POP);
                asm.jump(GOTO, next);
            }
        });
    }

    void writeDeferred() {
        while (!deferred.isEmpty()) {
            SlowPath code = deferred.remove();
            asm.place(code.label);
            registers.restore(code.held);
            code.write();
        }
    }

    /** Goes to where the paths through one instruction, such as the returns of an inlined function, meet. */
    void jumpToJoin(int pc, int live) {
        convert(~pc, live);
        leave(labelOf(~pc));
    }

    void enterJoin(int pc) {
        List<AbstractValue> contents = region.contentsAt(~pc);
        reachable = contents != null;
        if (contents != null) {
            asm.place(labelOf(~pc));
            registers.restore(contents);
        }
    }

    private void convert(int pc) {
        convert(pc, unit.sites[pc].live);
    }

    private void convert(int pc, int live) {
        List<AbstractValue> held = registers.snapshot(live);
        List<AbstractValue> expected = region.arrive(pc, held);
        for (int register = 0; register < held.size(); register++) {
            if (needsConversion(held.get(register), expected.get(register))) {
                registers.convert(register, expected.get(register).representation);
            }
        }
    }

    private static boolean needsConversion(AbstractValue held, AbstractValue expected) {
        if (expected.constant != null) {
            return false;
        }
        return held.constant != null
                || (held.representation != expected.representation
                        && (held.representation.isUnboxed() || expected.representation.isUnboxed()));
    }
}
