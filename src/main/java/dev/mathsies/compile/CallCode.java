package dev.mathsies.compile;

import static org.objectweb.asm.Opcodes.ARETURN;
import static org.objectweb.asm.Opcodes.DUP;
import static org.objectweb.asm.Opcodes.GOTO;
import static org.objectweb.asm.Opcodes.IFEQ;
import static org.objectweb.asm.Opcodes.IF_ACMPNE;
import static org.objectweb.asm.Opcodes.POP;

import dev.mathsies.code.Op;
import dev.mathsies.value.Cell;
import dev.mathsies.value.Num;
import dev.mathsies.value.Values;
import dev.mathsies.vm.Builtin;
import dev.mathsies.vm.Calls;
import dev.mathsies.vm.Closure;
import dev.mathsies.vm.Code;
import dev.mathsies.vm.Kinds;
import dev.mathsies.vm.LuaState;
import dev.mathsies.vm.Routine;
import dev.mathsies.vm.Site;
import dev.mathsies.vm.Trail;
import dev.mathsies.vm.Unit;
import java.util.ArrayList;
import java.util.List;
import org.luaj.vm2.LuaValue;
import org.objectweb.asm.Label;

/** Calls, returns and extra arguments. */
final class CallCode {
    private final Context cx;
    private final Assembler asm;
    private final Registers registers;
    private final Results results;
    private final DirectCalls direct;
    private final MathCode maths;

    CallCode(Context cx) {
        this.cx = cx;
        asm = cx.asm;
        registers = cx.registers;
        results = new Results(cx);
        direct = new DirectCalls(cx);
        maths = new MathCode(cx);
    }

    void call() {
        Site site = cx.site;
        if (cx.skipIfUnreached(site.flags | (site.callee == null ? 0 : 1))) {
            return;
        }
        int possible = registers.at(site.a).kinds();
        LuaValue callee = site.callee;
        if (callee != null && cx.sawOnly(0) && (possible & Kinds.of(callee)) != 0) {
            cx.requireSame(site.a, callee);
            callKnown(callee);
        } else if (callee == null && cx.sawOnly(Site.CALLED_CLOSURE) && (possible & Kinds.CLOSURE) != 0) {
            callClosure();
        } else {
            callAnything();
        }
    }

    private void callKnown(LuaValue callee) {
        if (callee instanceof Builtin builtin && builtin.state == cx.state) {
            if (!direct.call(builtin)) {
                asm.constant(builtin, Builtin.class);
                registers.pushList(cx.site, cx.site.a + 1, cx.state.meter);
                pushDepth(isTail());
                asm.call(Builtin.class, "enter", LuaValue[].class, int.class);
                finish(isTail());
            }
        } else if (!maths.call(callee)) {
            callAnything();
        }
    }

    private boolean isTail() {
        return cx.site.op == Op.TAIL_CALL;
    }

    private void callClosure() {
        int function = cx.site.a;
        cx.require(function, Kind.CLOSURE);
        if (callSelf()) {
            return;
        }
        registers.push(function, Kind.CLOSURE);
        asm.get(Closure.class, "routine");
        asm.op(DUP);
        asm.get(Routine.class, "state");
        cx.pushState();
        asm.jump(IF_ACMPNE, cx.wrongGuessOverJunk());
        asm.get(Routine.class, "code");
        registers.push(function, Kind.CLOSURE);
        List<Class<?>> parameters = new ArrayList<>(List.of(Closure.class));
        pushArguments(parameters, isTail());
        asm.call(Code.class, "call", parameters.toArray(new Class<?>[0]));
        finishCompiledCall();
    }

    /** Recursion goes straight to this very method, so its numbers are not boxed. */
    private boolean callSelf() {
        Site site = cx.site;
        Unit unit = cx.unit;
        Routine routine = unit.routine;
        if (site.calledRoutine != routine
                || unit.pc >= 0
                || site.failures > 0
                || registers.endsOpen(site, site.a + 1)) {
            return false;
        }
        if (site.b != routine.parameters || routine.arguments != routine.parameters) {
            return false;
        }
        for (int i = 0; i < site.b; i++) {
            if ((registers.at(site.a + 1 + i).kinds() & Translator.entryKind(unit, i).kinds) == 0) {
                return false;
            }
        }
        for (int i = 0; i < site.b; i++) {
            cx.require(site.a + 1 + i, Translator.entryKind(unit, i));
        }
        registers.push(site.a, Kind.CLOSURE);
        asm.get(Closure.class, "routine");
        asm.constant(routine);
        asm.jump(IF_ACMPNE, cx.wrongGuess());
        registers.push(site.a, Kind.CLOSURE);
        pushDepth(isTail());
        for (int i = 0; i < site.b; i++) {
            registers.push(site.a + 1 + i, Translator.entryKind(unit, i));
        }
        unit.callsItself = true;
        asm.callOwn(Shell.RECURSE, Shell.bodyType(unit));
        finishCompiledCall();
        return true;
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
        cx.pushState();
        registers.push(cx.site.a);
        List<Class<?>> parameters = new ArrayList<>(List.of(LuaState.class, LuaValue.class));
        pushArguments(parameters, replacing);
        asm.call(Calls.class, "call", parameters.toArray(new Class<?>[0]));
        finish(replacing);
    }

    /** Pushes the arguments and the depth, and adds their types to a list. */
    private void pushArguments(List<Class<?>> parameters, boolean replacing) {
        Site site = cx.site;
        if (site.b > Code.MOST_DIRECT_ARGUMENTS || registers.endsOpen(site, site.a + 1)) {
            registers.pushList(site, site.a + 1, cx.state.meter);
            parameters.add(LuaValue[].class);
        } else {
            for (int i = 1; i <= site.b; i++) {
                registers.push(site.a + i);
                parameters.add(LuaValue.class);
            }
        }
        pushDepth(replacing);
        parameters.add(int.class);
    }

    private void pushDepth(boolean replacing) {
        if (replacing) {
            asm.constant(cx.state.trail);
            asm.load(int.class, Registers.DEPTH_LOCAL);
            asm.push(Context.stride(cx.unit.routine));
            asm.call(Trail.class, "enterHidden", int.class, int.class);
        } else {
            cx.pushCalleeDepth();
        }
    }

    /** Takes a result that may be {@link LuaState#returnedNumber}. */
    private void finishCompiledCall() {
        Site site = cx.site;
        boolean one = Math.abs(site.c) == 1;
        if (!isTail() && one && cx.expects(site.result, Kinds.NUMBER)) {
            takeNumber();
            return;
        }
        boolean checkedAnyway = one
                && cx.expects(site.result, ~Kinds.PACK)
                && cx.guessedKind(site.result).isKnown();
        if (!isTail() && site.c != 0 && !checkedAnyway) {
            asm.call(Cell.class, "unwrap", LuaValue.class);
        }
        finish(isTail());
    }

    private void takeNumber() {
        Label boxed = new Label();
        Label done = new Label();
        asm.op(DUP);
        asm.constant(cx.state.returnedNumber);
        asm.jump(IF_ACMPNE, boxed);
        asm.op(POP);
        asm.constant(cx.state.returnedNumber);
        asm.get(Cell.class, "value");
        asm.jump(GOTO, done);
        asm.place(boxed);
        cx.unlessInstance(Num.class, cx.withResult());
        asm.cast(Num.class);
        asm.get(Num.class, "value");
        asm.place(done);
        registers.store(cx.site.a, Kind.DOUBLE);
    }

    private void finish(boolean replacing) {
        if (replacing) {
            asm.op(ARETURN);
            cx.flow.reachable = false;
        } else {
            results.takePack();
        }
    }

    void returnValues() {
        Site site = cx.site;
        if (site.b == 0) {
            asm.constant(Values.EMPTY);
        } else if (site.b == 1 && registers.kind(site.a).isNumber()) {
            registers.push(site.a, Kind.DOUBLE);
            asm.constant(cx.state.returnedNumber);
            asm.call(Support.class, "returning", double.class, Cell.class);
        } else if (site.b == 1) {
            registers.push(site.a);
        } else {
            registers.pushList(site, site.a, cx.state.meter);
            asm.call(Values.class, "pack", LuaValue[].class);
        }
        asm.op(ARETURN);
        cx.flow.reachable = false;
    }

    void vararg() {
        if (registers.kind(cx.site.b) == Kind.PACK) {
            registers.copy(cx.site.b, registers.scratch);
            results.spreadScratch();
        } else {
            results.takeRegisters(cx.site.b, 1);
        }
    }
}
