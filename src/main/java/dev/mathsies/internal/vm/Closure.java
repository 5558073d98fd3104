package dev.mathsies.internal.vm;

import dev.mathsies.internal.value.Sizes;
import org.luaj.vm2.LuaClosure;
import org.luaj.vm2.LuaError;
import org.luaj.vm2.LuaTable;

/** A function written in Lua. */
public final class Closure extends StateFunction {
    public final FunctionInfo info;
    public final Upvalue[] upvalues;
    public LuaTable environment;
    public int mark;

    /** Whether Java code that the collector cannot see into may be holding it. */
    public boolean givenToHost;

    public Closure(FunctionInfo info, Upvalue[] upvalues, LuaTable environment) {
        this.info = info;
        this.upvalues = upvalues;
        this.environment = environment;
        info.state.meter.noteAllocation(Sizes.CLOSURE + (long) Sizes.UPVALUE * upvalues.length);
    }

    @Override
    LuaState owner() {
        return info.state;
    }

    @Override
    public LuaClosure checkclosure() {
        throw new LuaError(
                "this runtime's functions are not LuaClosures: use checkfunction() to call one, debug.getinfo to"
                        + " inspect one, and string.dump to store one");
    }

    @Override
    public LuaClosure optclosure(LuaClosure fallback) {
        return checkclosure();
    }
}
