package dev.mathsies.internal.vm;

import dev.mathsies.internal.value.Sizes;
import dev.mathsies.internal.value.journal.Rewindable;
import org.luaj.vm2.LuaClosure;
import org.luaj.vm2.LuaError;
import org.luaj.vm2.LuaTable;

/** A function written in Lua. */
public final class Closure extends StateFunction implements Rewindable {
    public final FunctionInfo info;
    public final Upvalue[] upvalues;
    public LuaTable environment;
    /** Whether the collector's current walk has reached it. */
    public boolean marked;

    /** The epoch in which it was made or last logged. */
    private int stamp;

    /** Whether Java code that the collector cannot see into may be holding it. */
    public boolean givenToHost;

    public Closure(FunctionInfo info, Upvalue[] upvalues, LuaTable environment) {
        this.info = info;
        this.upvalues = upvalues;
        this.environment = environment;
        stamp = info.state.journal.epoch;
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

    /** Comes before a change of its environment, or of which upvalues it has. */
    public void beforeChange() {
        if (stamp < info.state.journal.epoch) {
            stamp = info.state.journal.log(this, stamp);
        }
    }

    @Override
    public Runnable checkpoint() {
        int oldStamp = stamp;
        LuaTable oldEnvironment = environment;
        Upvalue[] oldUpvalues = upvalues.clone();
        return () -> {
            stamp = oldStamp;
            environment = oldEnvironment;
            System.arraycopy(oldUpvalues, 0, upvalues, 0, upvalues.length);
        };
    }
}
