package dev.mathsies.vm;

import dev.mathsies.code.Assignments;
import org.jspecify.annotations.Nullable;
import org.luaj.vm2.LuaValue;

/**
 * The only closure that has been seen of a function in a main chunk. Code that is made for it alone has its upvalues as
 * constants, and checks on entry that it has been given no other.
 */
public final class SoleClosure {
    public final Closure closure;

    private final TopLevel topLevel;

    /** As they stood when compiling was asked for. */
    private final boolean[] assigned;

    /** Read once, since a number gets a new box each time. */
    private final @Nullable LuaValue[] finalValues;

    private SoleClosure(Closure closure, TopLevel topLevel) {
        this.closure = closure;
        this.topLevel = topLevel;
        assigned = new boolean[closure.upvalues.length];
        finalValues = new LuaValue[assigned.length];
        for (int i = 0; i < assigned.length; i++) {
            assigned[i] = closure.upvalues[i].assigned;
        }
    }

    static @Nullable SoleClosure of(Routine routine) {
        return routine.soleClosure == null || routine.topLevel == null || routine.state.variablesForced
                ? null
                : new SoleClosure(routine.soleClosure, routine.topLevel);
    }

    /** Null if the variable may yet change. If it cannot, the compiler's thread may read it. */
    public @Nullable LuaValue finalValue(int upvalue) {
        Assignments.Count count = topLevel.assignments().of(closure.routine.indexInParent, upvalue);
        boolean settled = count == Assignments.Count.NEVER || (count == Assignments.Count.ONCE && assigned[upvalue]);
        if (settled && finalValues[upvalue] == null) {
            finalValues[upvalue] = closure.upvalues[upvalue].get();
        }
        return finalValues[upvalue];
    }
}
