package dev.mathsies.internal.vm.interpreter;

import dev.mathsies.internal.NotInlined;
import dev.mathsies.internal.code.Op;
import dev.mathsies.internal.value.MultiValue;
import dev.mathsies.internal.vm.Cdata;
import dev.mathsies.internal.vm.Closure;
import dev.mathsies.internal.vm.LuaState;
import dev.mathsies.internal.vm.ops.Calls;
import dev.mathsies.internal.vm.stack.LuaFrame;
import org.luaj.vm2.LuaFunction;
import org.luaj.vm2.LuaValue;

/** Calls, returns and extra arguments. */
@NotInlined
final class CallHandler extends OpHandler {
    static final OpHandler INSTANCE = new CallHandler();

    private CallHandler() {}

    @Override
    public LuaValue run(LuaFrame frame, InstructionSite site, int depth) {
        LuaState state = frame.state();
        LuaValue[] r = frame.registers;
        if (site.op == Op.RETURN) {
            // A lone multi-value is passed on as it is, so no tier charges for it.
            return site.b == 0 ? MultiValue.EMPTY : site.b == 1 ? r[site.a] : MultiValue.of(list(frame, site.a, site));
        }
        if (site.op == Op.VARARG) {
            return r[site.b];
        }
        observeCallee(state, site, r);
        LuaValue function = r[site.a];
        LuaValue[] args = list(frame, site.a + 1, site);
        return Calls.call(state, function, args, depth);
    }

    @Override
    public int complete(LuaValue[] r, InstructionSite site, int pc, LuaValue multiValue) {
        if (site.c < 0 || site.op == Op.TAIL_CALL) {
            site.result |= TypeSet.of(multiValue);
            r[site.a] = multiValue;
        } else if (site.c > 0) {
            MultiValue.spread(multiValue, r, site.a, site.c);
            site.result |= TypeSet.of(r[site.a]) | (multiValue instanceof MultiValue ? TypeSet.MULTI : 0);
            site.secondResult |= site.c > 1 ? TypeSet.of(r[site.a + 1]) : 0;
        }
        return pc + 1;
    }

    private static void observeCallee(LuaState state, InstructionSite site, LuaValue[] registers) {
        LuaValue function = registers[site.a];
        if (function instanceof Closure closure && closure.info.state == state) {
            site.observeCallee(closure, InstructionSite.CALLED_CLOSURE);
        } else if (site.callee == function || (site.callee == null && isStable(state, function))) {
            if (site.callee == null) {

                site.callee = function;
                site.constructor = state.metatables.metamethod(function, LuaValue.CALL);
            }
        } else {
            site.observeHandler(state, LuaValue.CALL, function, function);
        }
        if (site.argumentTypes.length != site.b) {
            site.argumentTypes = new int[site.b];
        }
        // Only a Java function has overloads to choose from, but any call gains from knowing a multi-value to be one
        // value.
        for (int i = site.callee != null ? 0 : site.open ? site.b - 1 : site.b; i < site.b; i++) {
            site.argumentTypes[i] |= TypeSet.of(registers[site.a + 1 + i]);
        }
    }

    /** Whether a site may hold on to a callee. */
    private static boolean isStable(LuaState state, LuaValue function) {
        return function instanceof LuaFunction
                || state.isMathModule(function)
                || (function instanceof Cdata data && data.isType());
    }
}
