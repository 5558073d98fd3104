package dev.mathsies.vm;

import dev.mathsies.code.Op;
import dev.mathsies.value.NotInlined;
import dev.mathsies.value.Values;
import org.luaj.vm2.LuaFunction;
import org.luaj.vm2.LuaValue;

/** Calls, returns and extra arguments. */
final class CallAction extends Action {
    static final Action INSTANCE = new CallAction();

    private CallAction() {}

    @Override
    @NotInlined
    LuaValue run(LuaFrame frame, Site site, int depth) {
        LuaState state = frame.state();
        LuaValue[] r = frame.registers;
        if (site.op == Op.RETURN) {
            return site.b == 0 ? Values.EMPTY : Values.pack(list(frame, site.a, site));
        }
        if (site.op == Op.VARARG) {
            return r[site.b];
        }
        observeCallee(state, site, r);
        LuaValue function = r[site.a];
        LuaValue[] args = list(frame, site.a + 1, site);
        return state.hooks != null && !(function instanceof Closure)
                ? state.hooks.callJava(function, args, depth)
                : Calls.call(state, function, args, depth);
    }

    @Override
    int complete(LuaValue[] r, Site site, int pc, LuaValue pack) {
        if (site.c < 0 || site.op == Op.TAIL_CALL) {
            site.result |= Kinds.of(pack);
            r[site.a] = pack;
        } else if (site.c > 0) {
            for (int i = 0; i < site.c; i++) {
                r[site.a + i] = Values.at(pack, i);
            }
            site.result |= Kinds.of(r[site.a]) | (pack instanceof Values ? Kinds.PACK : 0);
            site.secondResult |= site.c > 1 ? Kinds.of(r[site.a + 1]) : 0;
        }
        return pc + 1;
    }

    @NotInlined
    private static void observeCallee(LuaState state, Site site, LuaValue[] registers) {
        LuaValue function = registers[site.a];
        if (function instanceof Closure closure && closure.routine.state == state) {
            site.observeCallee(closure, Site.CALLED_CLOSURE);
        } else if (site.callee == function || (site.callee == null && isStable(state, function))) {
            if (site.callee == null) {

                site.callee = function;
                site.constructor = state.metamethod(function, LuaValue.CALL);
            }
        } else {
            site.observeHandler(state, LuaValue.CALL, function, function);
        }
        if (site.argumentKinds.length != site.b) {
            site.argumentKinds = new int[site.b];
        }
        // Only a Java function has overloads to choose from, but any call gains from knowing a pack to be one value.
        for (int i = site.callee != null ? 0 : site.open ? site.b - 1 : site.b; i < site.b; i++) {
            site.argumentKinds[i] |= Kinds.of(registers[site.a + 1 + i]);
        }
    }

    /** Whether a site may hold on to a callee. */
    private static boolean isStable(LuaState state, LuaValue function) {
        return function instanceof LuaFunction
                || state.isMathModule(function)
                || (function instanceof Cdata data && data.isType());
    }
}
