package dev.mathsies.internal.jit.codegen;

import static org.objectweb.asm.Opcodes.DUP;
import static org.objectweb.asm.Opcodes.IFEQ;
import static org.objectweb.asm.Opcodes.IFLE;
import static org.objectweb.asm.Opcodes.IFNE;
import static org.objectweb.asm.Opcodes.IFNULL;
import static org.objectweb.asm.Opcodes.ISUB;

import dev.mathsies.internal.jit.RuntimeSupport;
import dev.mathsies.internal.jit.bytecode.Assembler;
import dev.mathsies.internal.lib.Declaration;
import dev.mathsies.internal.lib.LibraryFunction;
import dev.mathsies.internal.lib.Trait;
import dev.mathsies.internal.lib.base.BaseLib;
import dev.mathsies.internal.number.Integers;
import dev.mathsies.internal.text.Bytes;
import dev.mathsies.internal.value.MultiValue;
import dev.mathsies.internal.value.Num;
import dev.mathsies.internal.vm.Builtin;
import dev.mathsies.internal.vm.LuaState;
import dev.mathsies.internal.vm.interpreter.InstructionSite;
import dev.mathsies.internal.vm.interpreter.TypeSet;
import dev.mathsies.internal.vm.ops.Metamethods;
import dev.mathsies.internal.vm.ops.Ops;
import dev.mathsies.internal.vm.ops.TypeNames;
import java.lang.reflect.Method;
import java.util.List;
import org.luaj.vm2.LuaString;
import org.luaj.vm2.LuaValue;

/** Calls of library functions that need no array of arguments: see {@link LibraryFunction} for how they are offered. */
final class DirectCalls {
    /** A direct method that keeps declining is given up sooner than other speculations are. */
    private static final int MOST_FAILURES = 2;

    private final Context cx;
    private final Assembler asm;
    private final Registers registers;
    private final Results results;

    DirectCalls(Context cx) {
        this.cx = cx;
        asm = cx.asm;
        registers = cx.registers;
        results = new Results(cx);
    }

    /** The {@link TypeSet} to write code for in a 0-based argument. */
    static int likelyArgument(Context cx, int index) {
        int[] seen = cx.site.argumentTypes;
        return cx.likely(cx.site.a + 1 + index, index < seen.length ? seen[index] : 0);
    }

    /** Whether the list of arguments has a fixed length; if it is only likely to, that is checked. */
    static boolean guardClosedList(Context cx) {
        InstructionSite site = cx.site;
        if (!cx.registers.endsOpen(site, site.a + 1)) {
            return true;
        }
        if ((likelyArgument(cx, site.b - 1) & TypeSet.MULTI) != 0) {
            return false;
        }
        cx.registers.push(site.a + site.b);
        cx.asm.call(RuntimeSupport.class, "isMultiValue", LuaValue.class);
        cx.asm.jump(IFNE, cx.deoptimize());
        cx.registers.convert(site.a + site.b, Representation.ANY);
        return true;
    }

    /** False if it wrote nothing but guards. */
    boolean call(Builtin builtin) {
        if (cx.site.failures >= MOST_FAILURES) {
            return false;
        }
        LibraryFunction<?> declared = builtin instanceof LibraryFunction<?> library ? library : null;
        Declaration function = declared == null ? null : declared.function;
        if (function == BaseLib.Function.SELECT && cx.site.b == 2 && cx.site.open) {
            return select();
        }
        if (!guardClosedList(cx)) {
            return false;
        }
        if (builtin == cx.state.ipairs || builtin == cx.state.pairs) {
            return startIteration(builtin == cx.state.ipairs);
        }
        if (function == BaseLib.Function.ASSERT && cx.site.b > 0) {
            return check();
        }
        if (function == BaseLib.Function.TYPE && cx.site.b == 1 && knownType()) {
            return true;
        }
        return declared != null && callDirectMethod(declared);
    }

    private boolean select() {
        int selector = cx.site.a + 1;
        boolean counts = registers.at(selector).constant instanceof LuaString text
                && Bytes.raw(text).equals("#");
        if (counts) {
            registers.chargeList(selector + 1, cx.state.meter);
            registers.push(selector + 1);
            asm.call(MultiValue.class, "count", LuaValue.class);
            results.takeOne(Representation.INT);
        } else if (results.wanted() == 1 && likelyArgument(cx, 0) == TypeSet.INT) {
            cx.guard(selector, Representation.INT);
            registers.push(selector, Representation.INT);
            asm.jump(IFLE, cx.deoptimize());
            registers.push(selector + 1);
            registers.push(selector, Representation.INT);
            asm.push(1);
            asm.op(ISUB);
            asm.call(MultiValue.class, "at", LuaValue.class, int.class);
            Representation representation = cx.checkLoaded(cx.site.result);
            registers.chargeList(selector + 1, cx.state.meter);
            results.takeOne(representation);
        } else {
            return false;
        }
        return true;
    }

    private boolean startIteration(boolean items) {
        int a = cx.site.a;
        if (cx.site.b != 1 || results.wanted() < 3 || likelyArgument(cx, 0) != TypeSet.TABLE) {
            return false;
        }
        cx.guard(a + 1, Representation.TABLE);
        if (cx.state.lua52) {
            cx.guardLacksHandler(a + 1, items ? Metamethods.IPAIRS : Metamethods.PAIRS);
        }
        registers.setConstant(a, items ? cx.state.nextItem : cx.state.next);
        registers.setConstant(a + 2, items ? Num.of(0) : LuaValue.NIL);
        results.padFrom(3);
        return true;
    }

    private boolean check() {
        int condition = cx.site.a + 1;
        if ((registers.at(condition).types() & (TypeSet.NIL | TypeSet.BOOLEAN)) != 0) {
            registers.push(condition);
            asm.call(Ops.class, "isTrue", LuaValue.class);
            asm.jump(IFEQ, cx.deoptimize());
        }
        results.takeRegisters(registers, condition, cx.site.b);
        return true;
    }

    /** Where the argument has been of one type, the name is a constant, and the comparisons with it fold away. */
    private boolean knownType() {
        Representation representation = Representation.admitting(likelyArgument(cx, 0));
        if (!representation.isKnown()) {
            return false;
        }
        cx.guard(cx.site.a + 1, representation);
        registers.setConstant(
                cx.site.a,
                switch (representation) {
                    case BOXED -> TypeNames.NUMBER;
                    case BOOLEAN -> TypeNames.BOOLEAN;
                    case STRING -> TypeNames.STRING;
                    case TABLE -> TypeNames.TABLE;
                    case CLOSURE -> TypeNames.FUNCTION;
                    case VEC2, VEC3, QUAT, MAT4, CDATA -> TypeNames.CDATA;
                    case INT, DOUBLE, UPVALUE, ANY, MULTI ->
                        throw new IllegalStateException("not the type of an argument: " + representation);
                });
        results.padFrom(1);
        return true;
    }

    /** False, having written nothing, if none of the function's direct methods fits the arguments. */
    private boolean callDirectMethod(LibraryFunction<?> function) {
        Method best = null;
        int bestFit = -1;
        for (Method method : function.directMethods()) {
            int fit = fit(method, function.has(Trait.WRAPS_INTS));
            if (fit > bestFit) {
                best = method;
                bestFit = fit;
            }
        }
        if (best != null) {
            invoke(function, best);
        }
        return best != null;
    }

    private static List<Class<?>> argumentTypes(Method method) {
        List<Class<?>> types = List.of(method.getParameterTypes());
        return !types.isEmpty() && types.get(0) == LuaState.class ? types.subList(1, types.size()) : types;
    }

    /** Higher for a better fit, and -1 for none. */
    private int fit(Method method, boolean wraps) {
        List<Class<?>> types = argumentTypes(method);
        if (types.size() != cx.site.b) {
            return -1;
        }
        int fit = 0;
        for (int i = 0; i < types.size(); i++) {
            Representation representation = required(types.get(i), wraps);
            if (representation == Representation.ANY || !TypeSet.only(likelyArgument(cx, i), representation.types)) {
                return -1;
            }
            fit += representation == registers.representation(cx.site.a + 1 + i)
                    ? 3
                    : representation == Representation.INT ? 1 : representation.isKnown() ? 2 : 0;
        }
        return fit;
    }

    /** What an argument must be for a parameter of this type. */
    private static Representation required(Class<?> parameter, boolean wraps) {
        return wraps && parameter == int.class ? Representation.DOUBLE : Representation.ofType(parameter);
    }

    private void invoke(LibraryFunction<?> function, Method method) {
        boolean wraps = function.has(Trait.WRAPS_INTS);
        List<Class<?>> types = argumentTypes(method);
        for (int i = 0; i < types.size(); i++) {
            cx.guard(cx.site.a + 1 + i, required(types.get(i), wraps));
        }
        if (types.size() < method.getParameterCount()) {
            cx.pushState();
        }
        for (int i = 0; i < types.size(); i++) {
            int argument = cx.site.a + 1 + i;
            if (wraps && types.get(i) == int.class && registers.representation(argument) != Representation.INT) {
                registers.push(argument, Representation.DOUBLE);
                asm.call(Integers.class, "wrap", double.class);
            } else {
                registers.push(argument, Representation.ofType(types.get(i)));
            }
        }
        asm.call(method, function.has(Trait.UNMETERED));
        takeResult(method.getReturnType());
    }

    private void takeResult(Class<?> type) {
        if (type == void.class) {
            results.takeRegisters(registers, 0, 0);
        } else if (type == boolean.class) {
            asm.call(RuntimeSupport.class, "valueOf", boolean.class);
            results.takeOne(Representation.BOOLEAN);
        } else if (type.isPrimitive()) {
            results.takeOne(Representation.ofType(type));
        } else {
            asm.op(DUP);
            asm.jump(IFNULL, cx.popAndDeoptimize());
            if (Representation.ofType(type).isKnown()) {
                results.takeOne(Representation.ofType(type));
            } else {
                results.takeMultiValue();
            }
        }
    }
}
