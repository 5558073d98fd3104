package dev.mathsies.internal.vm.tiering;

import dev.mathsies.internal.code.Assignments;
import dev.mathsies.internal.vm.Closure;
import dev.mathsies.internal.vm.FunctionInfo;
import org.jspecify.annotations.Nullable;
import org.luaj.vm2.LuaValue;

/**
 * The only closure that has been seen of a function in a main chunk. Code that is made for it alone has its upvalues as
 * constants, and checks on entry that it has been given no other.
 */
public final class ConstantClosure {
    public final Closure closure;

    private final TopLevel topLevel;

    /** As they stood when compiling was asked for. */
    private final boolean[] assigned;

    /** Read once, since a number gets a new box each time. */
    private final @Nullable LuaValue[] finalValues;

    private ConstantClosure(Closure closure, TopLevel topLevel) {
        this.closure = closure;
        this.topLevel = topLevel;
        assigned = new boolean[closure.upvalues.length];
        finalValues = new LuaValue[assigned.length];
        for (int i = 0; i < assigned.length; i++) {
            assigned[i] = closure.upvalues[i].assigned;
            closure.upvalues[i].assumed |= assigned[i];
        }
    }

    static @Nullable ConstantClosure of(FunctionInfo info) {
        return info.onlyClosure == null || info.topLevel == null || info.state.debug.variablesForced()
                ? null
                : new ConstantClosure(info.onlyClosure, info.topLevel);
    }

    /** Null if the variable may yet change. If it cannot, the compiler's thread may read it. */
    public @Nullable LuaValue finalValue(int upvalue) {
        Assignments.Count count = topLevel.assignments().of(closure.info.indexInParent, upvalue);
        boolean settled = count == Assignments.Count.NEVER || (count == Assignments.Count.ONCE && assigned[upvalue]);
        if (settled && finalValues[upvalue] == null) {
            finalValues[upvalue] = closure.upvalues[upvalue].get();
        }
        return finalValues[upvalue];
    }
}
