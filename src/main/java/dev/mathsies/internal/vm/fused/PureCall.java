package dev.mathsies.internal.vm.fused;

import dev.mathsies.internal.NotInlined;
import dev.mathsies.internal.code.Op;
import dev.mathsies.internal.userdata.MathFunction;
import dev.mathsies.internal.value.MultiValue;
import dev.mathsies.internal.value.Num;
import dev.mathsies.internal.value.table.Table;
import dev.mathsies.internal.vm.Builtin;
import dev.mathsies.internal.vm.LuaState;
import dev.mathsies.internal.vm.interpreter.InstructionSite;
import dev.mathsies.internal.vm.interpreter.TypeSet;
import dev.mathsies.internal.vm.stack.LuaFrame;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.luaj.vm2.LuaError;
import org.luaj.vm2.LuaValue;

/**
 * A call of a Java function that has no effect, such as {@code math.floor} or {@code vec2.dot}, as part of a tree. It
 * misses if another function is called, or if the call fails.
 */
final class PureCall extends Expression {
    static final int MOST_ARGUMENTS = 3;

    private final LuaState state;
    private final Expression function;
    private final Expression[] arguments;
    private final LuaValue callee;

    /** Null for a {@link Builtin}. For a Mathsies module it is the module's constructor. */
    private final @Nullable MathFunction maths;

    /** For Mathsies, the class that each argument must have. With others, a function may go on to call Lua. */
    private final Class<?>[] classes;

    PureCall(LuaState state, InstructionSite site, Expression function, Expression[] arguments) {
        this.state = state;
        this.function = function;
        this.arguments = arguments;
        callee = Objects.requireNonNull(site.callee);
        maths = mathsFunction(site);
        classes = new Class<?>[arguments.length];
        for (int i = 0; maths != null && i < classes.length; i++) {
            classes[i] = TypeSet.only(site.argumentTypes[i], TypeSet.NUMBER)
                    ? Num.class
                    : state.mathModules()
                            .zero(Objects.requireNonNull(maths.mathType()))
                            .getClass();
        }
    }

    private static @Nullable MathFunction mathsFunction(InstructionSite site) {
        return (site.callee instanceof Table ? site.constructor : site.callee) instanceof MathFunction function
                ? function
                : null;
    }

    /** Whether all the calls so far at an instruction could have been made this way. */
    static boolean suits(LuaState state, InstructionSite site) {
        boolean givesOneValue = site.c == 1 || site.c < 0 || site.op == Op.TAIL_CALL;
        if (site.flags != 0 || site.b > MOST_ARGUMENTS || !givesOneValue || (site.result & TypeSet.MULTI) != 0) {
            return false;
        }
        if (site.callee instanceof Builtin builtin) {
            return builtin.state == state && builtin.isPure();
        }
        MathFunction maths = mathsFunction(site);
        if (maths == null || !state.hasMathModules(maths.modules()) || !maths.isPure() || site.result == 0) {
            return false;
        }
        for (int types : site.argumentTypes) {
            if (!TypeSet.only(types, TypeSet.NUMBER)
                    && (maths.mathType() == null || types != TypeSet.of(maths.mathType()))) {
                return false;
            }
        }
        return true;
    }

    @Override
    @Nullable
    LuaValue compute(LuaFrame frame) {
        if (function.value(frame) != callee) {
            return null;
        }
        int count = arguments.length;
        LuaValue a = count > 0 ? argument(frame, 0) : LuaValue.NIL;
        LuaValue b = count > 1 ? argument(frame, 1) : LuaValue.NIL;
        LuaValue c = count > 2 ? argument(frame, 2) : LuaValue.NIL;
        if (a == null || b == null || c == null) {
            return null;
        }
        try {
            LuaValue result = maths == null ? callBuiltin(a, b, c) : callMaths(maths, a, b, c);
            return result instanceof MultiValue ? null : result;
        } catch (LuaError failure) {
            // The call is made again the usual way, which words the error.
            return null;
        }
    }

    private @Nullable LuaValue argument(LuaFrame frame, int index) {
        LuaValue value = arguments[index].value(frame);
        return value == null || (maths == null ? value instanceof MultiValue : value.getClass() != classes[index])
                ? null
                : value;
    }

    @NotInlined
    private LuaValue callBuiltin(LuaValue a, LuaValue b, LuaValue c) {
        LuaValue[] args = switch (arguments.length) {
            case 0 -> LuaValue.NOVALS;
            case 1 -> new LuaValue[] {a};
            case 2 -> new LuaValue[] {a, b};
            default -> new LuaValue[] {a, b, c};
        };
        return ((Builtin) callee).runPure(args);
    }

    @NotInlined
    private @Nullable LuaValue callMaths(MathFunction target, LuaValue a, LuaValue b, LuaValue c) {
        if (state.metatables.mathsChanged()) {
            return null;
        }
        if (callee instanceof Table module) {
            return module.hasOnlyCallHandler(target) ? target.call(module, a, b, c) : null;
        }
        return target.call(a, b, c, LuaValue.NIL);
    }
}
