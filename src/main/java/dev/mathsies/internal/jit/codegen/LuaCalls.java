package dev.mathsies.internal.jit.codegen;

import static org.objectweb.asm.Opcodes.DUP;
import static org.objectweb.asm.Opcodes.IFNULL;
import static org.objectweb.asm.Opcodes.IF_ACMPNE;

import dev.mathsies.internal.code.Op;
import dev.mathsies.internal.jit.ClassEmitter;
import dev.mathsies.internal.jit.bytecode.Assembler;
import dev.mathsies.internal.value.table.Table;
import dev.mathsies.internal.vm.Cdata;
import dev.mathsies.internal.vm.Closure;
import dev.mathsies.internal.vm.FunctionInfo;
import dev.mathsies.internal.vm.interpreter.InstructionSite;
import dev.mathsies.internal.vm.interpreter.MetamethodCache;
import dev.mathsies.internal.vm.interpreter.TypeSet;
import dev.mathsies.internal.vm.tiering.Code;
import dev.mathsies.internal.vm.tiering.CompilationUnit;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.luaj.vm2.LuaValue;
import org.objectweb.asm.Label;

/** A call that is known to go to a Lua function: in line, straight to this very method, or through its code. */
final class LuaCalls {
    private final Context cx;
    private final Assembler asm;
    private final Registers registers;
    private final Results results;

    LuaCalls(Context cx) {
        this.cx = cx;
        asm = cx.asm;
        registers = cx.registers;
        results = new Results(cx);
    }

    static List<Integer> range(int first, int count) {
        List<Integer> range = new ArrayList<>();
        for (int i = 0; i < count; i++) {
            range.add(first + i);
        }
        return range;
    }

    /** Calls the metamethod that a site has always gone to; false, having written nothing, if there is none such. */
    boolean callHandler(int left, int right, List<Integer> arguments) {
        MetamethodCache cache = cx.site.handlers;
        if (cache == null
                || !cx.speculates()
                || cx.site.flags != InstructionSite.CALLED_HANDLER
                || cx.site.paths != null) {
            return false;
        }
        cx.unit.noteUse(cache);
        if (!loadOperatorInLine(cache, left, right)) {
            asm.constant(cache);
            registers.push(left);
            if (registers.representation(right).isNumber() && !cache.isForKeys()) {
                asm.nil();
            } else {
                registers.push(right);
            }
            asm.call(MetamethodCache.class, "handler", LuaValue.class, LuaValue.class);
            asm.op(DUP);
            asm.jump(IFNULL, cx.popAndDeoptimize());
        }
        registers.store(registers.secondScratch, Representation.CLOSURE);
        call(registers.secondScratch, arguments);
        return true;
    }

    /**
     * Pushes an operator's handler by a check of the metatable's shape; false, having written nothing, if that will not
     * do.
     */
    private boolean loadOperatorInLine(MetamethodCache cache, int left, int right) {
        Representation operand = Representation.admitting(cx.likely(left, cx.site.left));
        int other = cx.likely(right, cx.site.right);
        boolean isTable =
                operand == Representation.TABLE && (other == TypeSet.TABLE || TypeSet.only(other, TypeSet.NUMBER));
        if (cache.isForKeys()
                || cache.onlySlot() < 0
                || cx.site.failures > 0
                || cx.site.op == Op.CALL
                || cx.site.op == Op.TAIL_CALL
                || !(isTable || operand == Representation.CDATA)) {
            return false;
        }
        cx.guard(left, operand);
        if (isTable) {
            cx.guard(
                    right,
                    Representation.admitting(other) == Representation.TABLE
                            ? Representation.TABLE
                            : Representation.DOUBLE);
        }
        registers.push(left, operand);
        if (isTable) {
            asm.get(Table.class, "metatable");
        } else {
            asm.call(Cdata.class, "operatorMetatype");
        }
        cx.unlessInstance(Table.class, cx.popAndDeoptimize());
        asm.cast(Table.class);
        FieldPaths.unlessShape(asm, Objects.requireNonNull(cache.shape), cx.popAndDeoptimize());
        asm.get(Table.class, "slots");
        asm.element(cache.onlySlot());
        cx.unlessInstance(Closure.class, cx.popAndDeoptimize());
        asm.cast(Closure.class);
        return true;
    }

    /** The function is known to be a closure, and each argument is one value. */
    void call(int function, List<Integer> arguments) {
        List<CompilationUnit> inlined = cx.site.inlined;
        if (inlined.isEmpty()) {
            callOutOfLine(function, arguments);
            return;
        }
        boolean complete = cx.site.callees != null && cx.site.callees.size() == inlined.size();
        List<AbstractValue> before = registers.snapshotAll();
        for (int i = 0; i < inlined.size(); i++) {
            boolean last = complete && i == inlined.size() - 1;
            Label other = last ? cx.deoptimize() : new Label();
            unlessServedBy(function, inlined.get(i), other);
            new Translator(cx, inlined.get(i)).writeInline(function, arguments);
            registers.restore(before);
            if (!last) {
                asm.place(other);
            }
        }
        if (!complete) {
            cx.flow.reachable = true;
            callOutOfLine(function, arguments);
            if (cx.flow.reachable) {
                cx.flow.jumpToJoin(cx.pc, results.liveAfter());
            }
        }
        cx.flow.enterJoin(cx.pc);
    }

    private void unlessServedBy(int function, CompilationUnit unit, Label otherwise) {
        if (unit.constantClosure == null) {
            pushFunctionInfo(function);
            asm.constant(unit.info);
        } else if (registers.at(function).constant != unit.constantClosure.closure) {
            registers.push(function, Representation.CLOSURE);
            asm.constant(unit.constantClosure.closure);
        } else {
            return;
        }
        asm.jump(IF_ACMPNE, otherwise);
    }

    private void pushFunctionInfo(int function) {
        if (registers.at(function).constant instanceof Closure closure) {
            asm.constant(closure.info);
        } else {
            registers.push(function, Representation.CLOSURE);
            asm.get(Closure.class, "info");
        }
    }

    private void callOutOfLine(int function, List<Integer> arguments) {
        if (callSelf(function, arguments)) {
            return;
        }
        pushCode(function);
        Class<?>[] parameters = {Closure.class, LuaValue[].class, int.class};
        if (arguments.size() > Code.MOST_DIRECT_ARGUMENTS) {
            registers.pushArray(arguments);
        } else {
            parameters = new Class<?>[arguments.size() + 2];
            Arrays.fill(parameters, LuaValue.class);
            parameters[0] = Closure.class;
            parameters[arguments.size() + 1] = int.class;
            for (int argument : arguments) {
                registers.push(argument);
            }
        }
        finishCall(parameters);
    }

    /** The call of an instruction whose last argument is a multi-value. */
    void callOpen() {
        pushCode(cx.site.a);
        registers.pushList(cx.site, cx.site.a + 1, cx.state.meter);
        finishCall(Closure.class, LuaValue[].class, int.class);
    }

    private void pushCode(int function) {
        if (!(registers.at(function).constant instanceof Closure known && known.info.state == cx.state)) {
            pushFunctionInfo(function);
            asm.get(FunctionInfo.class, "state");
            cx.pushState();
            asm.jump(IF_ACMPNE, cx.deoptimize());
        }
        if (cx.site.callsCompiledCode) {
            pushFunctionInfo(function);
            asm.get(FunctionInfo.class, "code");
        }
        registers.push(function, Representation.CLOSURE);
    }

    private void finishCall(Class<?>... parameters) {
        cx.pushDirectDepth();
        asm.call(Code.class, cx.site.callsCompiledCode ? "call" : "dispatch", parameters);
        results.takeFromCode();
    }

    /** Whether nothing of the method's function, or of those inlined on the way here, outlasts this call. */
    private boolean replacesAll() {
        Context outer = cx;
        while (outer != null && outer.site.op == Op.TAIL_CALL) {
            outer = outer.caller;
        }
        return outer == null;
    }

    /** Such a call of the method's own function, whose closure is on the stack, is a jump. */
    private void startAgain(Context root, List<Integer> arguments) {
        asm.store(Closure.class, root.closureLocal);
        List<AbstractValue> before = root.registers.snapshotAll();
        for (int i = 0; i < arguments.size(); i++) {
            root.registers.copy(registers, arguments.get(i), i);
        }
        new StepCode(root).chargeCall();
        root.flow.jump(0);
        root.registers.restore(before);
        cx.flow.reachable = false;
    }

    /** Recursion goes straight to this very method, so its numbers are not boxed. */
    private boolean callSelf(int function, List<Integer> arguments) {
        Context root = cx;
        while (root.caller != null) {
            root = root.caller;
        }
        CompilationUnit unit = root.unit;
        FunctionInfo info = unit.info;
        if (!List.of(info).equals(cx.site.callees) || unit.pc >= 0 || cx.site.failures > 1) {
            return false;
        }
        if (arguments.size() != info.parameters || info.arguments != info.parameters) {
            return false;
        }
        for (int i = 0; i < arguments.size(); i++) {
            if ((registers.at(arguments.get(i)).types() & Translator.entryRepresentation(unit, i).types) == 0) {
                return false;
            }
        }
        for (int i = 0; i < arguments.size(); i++) {
            cx.guard(arguments.get(i), Translator.entryRepresentation(unit, i));
        }
        unlessServedBy(function, unit, cx.deoptimize());
        registers.push(function, Representation.CLOSURE);
        if (replacesAll()) {
            startAgain(root, arguments);
            return true;
        }
        cx.pushDirectDepth();
        for (int i = 0; i < arguments.size(); i++) {
            registers.push(arguments.get(i), Translator.entryRepresentation(unit, i));
        }
        unit.callsItself = true;
        asm.callOwn(ClassEmitter.RECURSE, ClassEmitter.bodyType(unit));
        results.takeFromCode();
        return true;
    }
}
