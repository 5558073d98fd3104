package dev.mathsies.internal.jit.codegen;

import static org.objectweb.asm.Opcodes.ARETURN;
import static org.objectweb.asm.Opcodes.GOTO;

import dev.mathsies.internal.code.Op;
import dev.mathsies.internal.jit.RuntimeSupport;
import dev.mathsies.internal.jit.bytecode.Assembler;
import dev.mathsies.internal.value.MultiValue;
import dev.mathsies.internal.value.MutableNumber;
import dev.mathsies.internal.vm.interpreter.InstructionSite;
import dev.mathsies.internal.vm.stack.LuaFrame;
import dev.mathsies.internal.vm.tiering.Code;
import dev.mathsies.internal.vm.tiering.CompilationUnit;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.luaj.vm2.LuaValue;

/** Ends a function: by returning from the method, or if it is inlined, by giving its caller the results. */
final class Returns {
    private final Context cx;
    private final Assembler asm;

    /** The caller that wants the results, past any tail calls; null if they go out of the method. */
    private final @Nullable Context receiver;

    Returns(Context cx) {
        this.cx = cx;
        asm = cx.asm;
        Context outer = cx.caller;
        while (outer != null && outer.site.op == Op.TAIL_CALL) {
            outer = outer.caller;
        }
        receiver = outer;
    }

    void instruction() {
        InstructionSite site = cx.site;
        Registers registers = cx.registers;
        if (receiver != null && !registers.endsOpen(site, site.a)) {
            List<AbstractValue> before = receiver.registers.snapshotAll();
            new Results(receiver).takeRegisters(registers, site.a, site.b);
            rejoin(receiver, before);
            return;
        }
        pushResult(site.a);
        fromStack();
    }

    /** Pushes the instruction's list, from a register on, as {@link Code} gives it. */
    void pushResult(int first) {
        if (cx.site.b == 1 && cx.registers.representation(first).isNumber()) {
            cx.registers.push(first, Representation.DOUBLE);
            asm.constant(cx.state.returnedNumber);
            asm.call(RuntimeSupport.class, "returning", double.class, MutableNumber.class);
        } else {
            pushMultiValue(first);
        }
    }

    void pushMultiValue(int first) {
        if (cx.site.b == 0) {
            asm.constant(MultiValue.EMPTY);
        } else if (cx.site.b == 1 && (cx.site.op == Op.RETURN || !cx.registers.endsOpen(cx.site, first))) {
            cx.registers.push(first);
        } else {
            cx.registers.pushList(cx.site, first, cx.state.meter);
            asm.call(MultiValue.class, "of", LuaValue[].class);
        }
    }

    /** Returns what is on the stack, which is anything that {@link Code} may give. */
    void fromStack() {
        if (receiver == null) {
            if (cx.fuelBatch != null) {
                cx.fuelBatch.refund();
            }
            asm.op(ARETURN);
            cx.flow.reachable = false;
        } else {
            List<AbstractValue> before = receiver.registers.snapshotAll();
            new Results(receiver).takeFromCode();
            rejoin(receiver, before);
        }
    }

    private void rejoin(Context caller, List<AbstractValue> before) {
        caller.flow.jumpToJoin(caller.pc, new Results(caller).liveAfter());
        caller.registers.restore(before);
        cx.flow.reachable = false;
    }

    /** Hands the frame on the stack to the interpreter. An inlined function's caller then leaves too. */
    void throughInterpreter() {
        if (cx.unit.pc == LuaFrame.ENTERING) {
            cx.pushOwnDepth();
            asm.call(LuaFrame.class, "finishCall", int.class);
        } else {
            asm.call(LuaFrame.class, "handBack");
        }
        if (receiver == null) {
            asm.op(ARETURN);
        } else {
            asm.jump(GOTO, receiver.exits.to(receiver.pc, CompilationUnit.Reason.CALLEE, SideExits.Stack.RESULT));
        }
    }
}
