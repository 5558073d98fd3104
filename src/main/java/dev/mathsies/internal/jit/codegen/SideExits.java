package dev.mathsies.internal.jit.codegen;

import static org.objectweb.asm.Opcodes.ACONST_NULL;
import static org.objectweb.asm.Opcodes.GOTO;
import static org.objectweb.asm.Opcodes.POP;

import dev.mathsies.internal.jit.RuntimeSupport;
import dev.mathsies.internal.jit.bytecode.Assembler;
import dev.mathsies.internal.vm.Closure;
import dev.mathsies.internal.vm.stack.LuaFrame;
import dev.mathsies.internal.vm.tiering.CompilationUnit;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.luaj.vm2.LuaValue;
import org.objectweb.asm.Label;

/**
 * The ways back to the interpreter: code that makes a frame and fills it from the JVM's locals.
 *
 * <p>Registers are saved from the top down, and exits whose lower registers are held alike share the rest of the way.
 * That keeps methods small enough for HotSpot, and dead values out of the way of its escape analysis.
 */
public final class SideExits {
    /** What is on the operand stack at the jump. */
    enum Stack {
        EMPTY,
        /** One reference, which is dropped. */
        DISCARDED,
        /** The instruction's result. */
        RESULT
    }

    private static final class Exit {
        final int pc;
        final CompilationUnit.Reason reason;
        final List<AbstractValue> contents;
        final @Nullable FuelBatch fuelBatch;
        final Map<Stack, Label> labels = new EnumMap<>(Stack.class);

        Exit(int pc, CompilationUnit.Reason reason, List<AbstractValue> contents, @Nullable FuelBatch fuelBatch) {
            this.fuelBatch = fuelBatch;
            this.pc = pc;
            this.reason = reason;
            this.contents = contents;
        }
    }

    private final CompilationUnit unit;
    private final Assembler asm;
    private final Registers registers;
    private final List<Exit> exits = new ArrayList<>();
    private final Context cx;

    SideExits(Context cx) {
        this.cx = cx;
        unit = cx.unit;
        asm = cx.asm;
        registers = cx.registers;
    }

    /** A label that leaves at an instruction, with the registers as they are now. */
    Label to(int pc, CompilationUnit.Reason reason, Stack stack) {
        return to(pc, pc < 0 ? unit.info.arguments : unit.sites[pc].live, reason, stack);
    }

    /** The same, saving only the first registers. */
    Label to(int pc, int live, CompilationUnit.Reason reason, Stack stack) {
        if (!asm.isWriting()) {
            return new Label();
        }
        List<AbstractValue> contents = registers.snapshot(live);
        for (int register = 0; hasFrame() && register < live; register++) {
            if (!cx.region.registerUse.isWritten(register)) {
                contents.set(register, AbstractValue.of(FrameCode.IN_FRAME));
            }
        }
        Exit exit = null;
        for (int i = exits.size() - 1; exit == null && i >= 0 && exits.get(i).pc == pc; i--) {
            Exit other = exits.get(i);
            if (other.reason == reason && other.fuelBatch == cx.fuelBatch && serves(other.contents, contents)) {
                exit = other;
            }
        }
        if (exit == null) {
            exit = new Exit(pc, reason, contents, cx.fuelBatch);
            exits.add(exit);
        }
        Label fresh = new Label();
        return Objects.requireNonNullElse(exit.labels.putIfAbsent(stack, fresh), fresh);
    }

    private boolean hasFrame() {
        return unit.pc >= 0;
    }

    /** Whether code that saves one set of contents also saves another. */
    private static boolean serves(List<AbstractValue> saved, List<AbstractValue> held) {
        return blurred(saved).equals(blurred(held));
    }

    /** Saving does not care which class a reference has. */
    private static List<AbstractValue> blurred(List<AbstractValue> contents) {
        List<AbstractValue> blurred = new ArrayList<>(contents.size());
        for (AbstractValue content : contents) {
            blurred.add(
                    content.constant != null || content.representation.isUnboxed()
                            ? content
                            : AbstractValue.of(Representation.MULTI));
        }
        return blurred;
    }

    void write(Returns returns) {
        Map<List<AbstractValue>, Label> shared = new HashMap<>();
        for (Exit exit : exits) {
            placeIfUsed(exit, Stack.DISCARDED);
            if (exit.labels.containsKey(Stack.DISCARDED)) {
                asm.op(POP);
            }
            placeIfUsed(exit, Stack.EMPTY);
            if (!exit.labels.containsKey(Stack.RESULT)) {
                asm.op(ACONST_NULL);
            }
            placeIfUsed(exit, Stack.RESULT);
            if (exit.fuelBatch != null) {
                exit.fuelBatch.refund();
            }
            asm.push(unit.addExit(exit.pc, exit.reason));
            if (hasFrame()) {
                asm.load(LuaFrame.class, FrameCode.FRAME_LOCAL);
            } else {
                asm.op(ACONST_NULL);
            }
            if (save(blurred(exit.contents), shared)) {
                leave();
                returns.throughInterpreter();
            }
        }
    }

    /** Replaces the result, the exit's number and the saved registers on the stack with the frame. */
    private void leave() {
        if (!hasFrame()) {
            cx.pushClosure();
            asm.load(int.class, Registers.DEPTH_LOCAL);
        }
        asm.constant(unit);
        if (hasFrame()) {
            asm.call(CompilationUnit.class, "exit", LuaValue.class, int.class, LuaFrame.class, CompilationUnit.class);
        } else {
            asm.call(
                    CompilationUnit.class,
                    "exit",
                    LuaValue.class,
                    int.class,
                    LuaValue[].class,
                    Closure.class,
                    int.class,
                    CompilationUnit.class);
        }
    }

    private void placeIfUsed(Exit exit, Stack stack) {
        Label label = exit.labels.get(stack);
        if (label != null) {
            asm.place(label);
        }
    }

    /** True if it wrote the way to its end, and false if it joined one already written. */
    private boolean save(List<AbstractValue> contents, Map<List<AbstractValue>, Label> shared) {
        registers.restore(contents);
        for (int count = contents.size(); count >= 0; count--) {
            Label label = new Label();
            Label known = shared.putIfAbsent(contents.subList(0, count), label);
            if (known != null) {
                asm.jump(GOTO, known);
                return false;
            }
            asm.place(label);
            if (count > 0 && contents.get(count - 1).constant != FrameCode.IN_FRAME) {
                Class<?> type = registers.pushEither(count - 1);
                asm.push(count - 1);
                if (hasFrame()) {
                    asm.call(LuaFrame.class, "keep", type, int.class);
                } else {
                    asm.call(RuntimeSupport.class, "keep", LuaValue[].class, type, int.class);
                }
            }
        }
        return true;
    }
}
