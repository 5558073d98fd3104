package dev.mathsies.internal.jit.codegen;

import static org.objectweb.asm.Opcodes.IFEQ;

import dev.mathsies.internal.code.Op;
import dev.mathsies.internal.jit.bytecode.Assembler;
import dev.mathsies.internal.vm.Builtin;
import dev.mathsies.internal.vm.InlinedBuiltin;
import dev.mathsies.internal.vm.LuaState;
import dev.mathsies.internal.vm.interpreter.InstructionSite;
import dev.mathsies.internal.vm.interpreter.TypeSet;
import dev.mathsies.internal.vm.ops.Calls;
import dev.mathsies.internal.vm.stack.ProtectedCall;
import dev.mathsies.internal.vm.stack.Resumer;
import dev.mathsies.internal.vm.stack.Unwind;
import dev.mathsies.internal.vm.tiering.Code;
import dev.mathsies.internal.vm.tiering.CompilationUnit;
import java.util.ArrayList;
import java.util.List;
import org.luaj.vm2.LuaValue;
import org.objectweb.asm.Label;

/** The call instructions, and extra arguments. */
final class CallCode {
    private final Context cx;
    private final Assembler asm;
    private final Registers registers;
    private final Results results;
    private final LuaCalls lua;

    CallCode(Context cx) {
        this.cx = cx;
        asm = cx.asm;
        registers = cx.registers;
        results = new Results(cx);
        lua = new LuaCalls(cx);
    }

    void call() {
        InstructionSite site = cx.site;
        if (cx.skipIfUnreached(site.flags | (site.callee == null ? 0 : 1))) {
            return;
        }
        int possible = registers.at(site.a).types();
        LuaValue callee = site.callee;
        if (callee != null && cx.sawOnly(0) && (possible & TypeSet.of(callee)) != 0) {
            cx.guardSame(site.a, callee);
            callKnown(callee);
        } else if (callee == null && cx.sawOnly(InstructionSite.CALLED_CLOSURE) && (possible & TypeSet.CLOSURE) != 0) {
            cx.guard(site.a, Representation.CLOSURE);
            if (DirectCalls.guardClosedList(cx)) {
                lua.call(site.a, LuaCalls.range(site.a + 1, site.b));
            } else {
                lua.callOpen();
            }
        } else if (callee != null || !DirectCalls.guardClosedList(cx) || !callObject()) {
            callAnything();
        }
    }

    private boolean callObject() {
        return lua.callHandler(cx.site.a, cx.site.a, LuaCalls.range(cx.site.a, cx.site.b + 1));
    }

    private void callKnown(LuaValue callee) {
        if (callee == cx.state.yielder && !isTail()) {
            suspend();
        } else if (callee instanceof Builtin builtin && builtin.state == cx.state) {
            if (!new DirectCalls(cx).call(builtin)) {
                callBuiltin(builtin);
            }
        } else if (!new MathCode(cx).call(callee) && !new CdataCode(cx).construct(callee)) {
            callAnything();
        }
    }

    private void suspend() {
        FrameCode frame = new FrameCode(cx);
        Returns returns = new Returns(cx);
        if (frame.canPark()) {
            frame.park();
            returns.pushResult(cx.site.a + 1);
            returns.fromStack();
        } else {
            returns.pushMultiValue(cx.site.a + 1);
            asm.call(Unwind.class, "yielding", LuaValue.class);
            cx.flow.leave(cx.exits.to(cx.pc, cx.site.a, CompilationUnit.Reason.RESULT, SideExits.Stack.RESULT));
        }
    }

    private void callBuiltin(Builtin builtin) {
        // Builtin's own method is not inlined, but these overrides are short.
        Class<?> owner =
                builtin instanceof ProtectedCall || builtin instanceof Resumer ? builtin.getClass() : Builtin.class;
        owner = builtin instanceof InlinedBuiltin ? InlinedBuiltin.class : owner;
        asm.constant(builtin, owner);
        registers.pushList(cx.site, cx.site.a + 1, cx.state.meter);
        boolean replacing = isTail() && Calls.replacesCaller(cx.state, builtin);
        if (replacing) {
            cx.pushReplacingDepth();
        } else {
            cx.pushCalleeDepth();
        }
        asm.call(owner, "enter", LuaValue[].class, int.class);
        finish(replacing);
    }

    private boolean isTail() {
        return cx.site.op == Op.TAIL_CALL;
    }

    private void callAnything() {
        if (isTail()) {
            Label keepsFrame = new Label();
            cx.pushState();
            registers.push(cx.site.a);
            asm.call(Calls.class, "replacesCaller", LuaState.class, LuaValue.class);
            asm.jump(IFEQ, keepsFrame);
            callAnything(true);
            asm.place(keepsFrame);
            cx.flow.reachable = true;
        }
        callAnything(false);
    }

    private void callAnything(boolean replacing) {
        InstructionSite site = cx.site;
        cx.pushState();
        registers.push(site.a);
        List<Class<?>> parameters = new ArrayList<>(List.of(LuaState.class, LuaValue.class));
        if (site.b > Code.MOST_DIRECT_ARGUMENTS || registers.endsOpen(site, site.a + 1)) {
            registers.pushList(site, site.a + 1, cx.state.meter);
            parameters.add(LuaValue[].class);
        } else {
            for (int i = 1; i <= site.b; i++) {
                registers.push(site.a + i);
                parameters.add(LuaValue.class);
            }
        }
        if (replacing) {
            cx.pushReplacingDepth();
        } else {
            cx.pushCalleeDepth();
        }
        parameters.add(int.class);
        asm.call(Calls.class, "call", parameters.toArray(new Class<?>[0]));
        finish(replacing);
    }

    private void finish(boolean replacing) {
        if (replacing) {
            new Returns(cx).fromStack();
        } else {
            results.takeMultiValue();
        }
    }

    void vararg() {
        if (registers.representation(cx.site.b) == Representation.MULTI) {
            registers.copy(cx.site.b, registers.scratch);
            results.spreadScratch();
        } else {
            results.takeRegisters(registers, cx.site.b, 1);
        }
    }
}
