package dev.mathsies.vm;

import dev.mathsies.value.Sizes;
import org.luaj.vm2.LuaTable;

/** A function written in Lua. */
public final class Closure extends StateFunction {
    public final Routine routine;
    public final Box[] upvalues;
    public LuaTable environment;
    int mark;

    /** Whether Java code that the collector cannot see into may be holding it. */
    boolean givenToHost;

    public Closure(Routine routine, Box[] upvalues, LuaTable environment) {
        this.routine = routine;
        this.upvalues = upvalues;
        this.environment = environment;
        routine.state.meter.noteAllocation(Sizes.CLOSURE + (long) Sizes.BOX * upvalues.length);
    }

    @Override
    LuaState owner() {
        return routine.state;
    }
}
