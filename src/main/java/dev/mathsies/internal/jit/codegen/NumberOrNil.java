package dev.mathsies.internal.jit.codegen;

import dev.mathsies.internal.code.Op;
import dev.mathsies.internal.vm.interpreter.InstructionSite;
import dev.mathsies.internal.vm.interpreter.TypeSet;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.luaj.vm2.LuaValue;
import org.objectweb.asm.Label;

/**
 * A load that gives a number or nil and is tested at once, as in {@code counts[word] or 0}. Nil goes straight to where
 * the test would send it. It then never shares a register with the number, which so needs no box.
 */
final class NumberOrNil {
    private NumberOrNil() {}

    /** Where nil leads from the instruction at a place, or -1 if that is not such a load. */
    static int targetOfNil(InstructionSite[] sites, int pc) {
        InstructionSite load = sites[pc];
        boolean loads = load.op == Op.GET_INDEX || load.op == Op.GET_FIELD || load.op == Op.GET_GLOBAL;
        if (!loads || (load.result & TypeSet.NIL) == 0 || !TypeSet.only(load.result & ~TypeSet.NIL, TypeSet.NUMBER)) {
            return -1;
        }
        InstructionSite test = sites[pc + 1];
        if (test.b != load.a || !(test.op == Op.TEST || (test.op == Op.EQUAL && test.c < 0))) {
            return -1;
        }
        boolean holds = test.op == Op.EQUAL && test.kc == LuaValue.NIL;
        return holds == (test.a != 0) ? test.d : pc + 2;
    }

    /** A label that goes on as if the instruction at hand had given nil, or null if it is not such a load. */
    static @Nullable Label ifNil(Context cx) {
        int target = cx.speculates() ? targetOfNil(cx.unit.sites, cx.pc) : -1;
        if (target < 0) {
            return null;
        }
        List<AbstractValue> before = cx.registers.snapshotAll();
        cx.registers.setConstant(cx.site.a, LuaValue.NIL);
        Label label = cx.flow.edge(target);
        cx.registers.restore(before);
        return label;
    }
}
