package dev.mathsies.internal.mods;

import dev.mathsies.internal.border.JavaFunction;
import dev.mathsies.internal.vm.error.ArgumentError;
import org.luaj.vm2.LuaValue;

/** A function of one mod that uses the set's exchange, and so may run other mods. */
abstract class CrossingFunction extends JavaFunction {
    /** Moving the frames to the heap takes some hundreds of nanoseconds, even if no other mod then runs. */
    private static final int STEPS_PER_CALL = 20;

    final Endpoint caller;

    CrossingFunction(Endpoint caller) {
        super(caller.bridge);
        this.caller = caller;
    }

    abstract LuaValue cross(LuaValue[] args);

    /** The other mod may call back, and the collector must then see this one's locals. It also frees the Java stack. */
    @Override
    protected boolean needsFrames(LuaValue[] args) {
        return true;
    }

    @Override
    protected final LuaValue run(LuaValue[] args) {
        if (state.execution.isOnSpareStack()) {
            return runOnHostThread(args);
        }
        boolean claimed = false;
        try {
            claimed = caller.exchange.guard.claim();
            state.meter.charge(STEPS_PER_CALL);
            return cross(args);
        } catch (RuntimeException thrown) {
            throw translate(thrown);
        } finally {
            caller.exchange.guard.release(claimed);
        }
    }

    /** Packs arguments that come after so many others. The caller must {@link Parcel#expire} the result. */
    final Parcel pack(LuaValue[] values, int skipped) {
        try {
            return new Parcel(
                    caller, values, caller.exchange.isLoading(caller) ? Parcel.Functions.KEEP : Parcel.Functions.LEND);
        } catch (Parcel.Refusal refusal) {
            throw new ArgumentError(skipped + refusal.position, String.valueOf(refusal.getMessage()));
        }
    }
}
