package dev.mathsies.internal.lib.base;

import dev.mathsies.internal.value.MultiValue;
import dev.mathsies.internal.value.Num;
import dev.mathsies.internal.value.journal.Rewindable;
import dev.mathsies.internal.value.record.RecordIn;
import dev.mathsies.internal.value.record.RecordOut;
import dev.mathsies.internal.vm.LuaState;
import dev.mathsies.internal.vm.error.ArgumentError;
import org.luaj.vm2.LuaValue;

/** The options of {@code collectgarbage}, and the settings that they keep for one state. */
final class GarbageControl implements Rewindable {
    private final LuaState state;

    /** What {@code "setpause"} was last told, which has no effect. */
    private int pause = 200;

    private int stepMultiplier = 200;
    private int majorIncrement = 200;

    /** The bytes that {@code "step"} has paid for since it last collected. */
    private double stepped;

    private GarbageControl(LuaState state) {
        this.state = state;
    }

    static GarbageControl of(LuaState state) {
        GarbageControl control = state.attachments.find(GarbageControl.class);
        return control != null ? control : state.attachments.add(new GarbageControl(state));
    }

    LuaValue obey(String option, int amount) {
        int previous = 0;
        switch (option) {
            case "collect" -> collect();
            case "step" -> {
                return LuaValue.valueOf(step(amount));
            }
            case "count" -> {
                return new Num(kilobytes());
            }
            case "isrunning" -> {
                return LuaValue.valueOf(!state.collector().isStopped());
            }
            case "stop", "restart" -> state.collector().setStopped(option.equals("stop"));
            case "setpause" -> {
                previous = pause;
                pause = amount;
            }
            case "setstepmul" -> {
                previous = stepMultiplier;
                stepMultiplier = amount;
            }
            default -> throw new ArgumentError(1, "invalid option '" + option + "'");
        }
        return Num.of(previous);
    }

    /** There is one kind of collector, so the choice between Lua 5.2's two has no effect. */
    LuaValue obeyInLua52(String option, int amount) {
        return switch (option) {
            case "generational", "incremental" -> Num.of(0);
            case "count" -> {
                double kilobytes = kilobytes();
                yield MultiValue.of(new Num(kilobytes), new Num((kilobytes - Math.floor(kilobytes)) * 1024));
            }
            case "setmajorinc" -> {
                int previous = majorIncrement;
                majorIncrement = amount;
                yield Num.of(previous);
            }
            default -> obey(option, amount);
        };
    }

    double kilobytes() {
        return state.collector().count.bytes() / 1024.0;
    }

    private void collect() {
        stepped = 0;
        restartInLuaJit();
        state.meter.chargeWalk(state.collector().collectNow());
    }

    /** Games step at every frame, so a collection comes only after about as many steps as LuaJIT's would take. */
    private boolean step(int kilobytes) {
        restartInLuaJit();
        stepped += (kilobytes + 1.0) * 1024 * stepMultiplier / 100;
        boolean finishes = kilobytes < 0
                || stepMultiplier <= 0
                || stepped >= state.collector().count.bytes();
        if (finishes) {
            collect();
        }
        return finishes;
    }

    @Override
    public Runnable checkpoint() {
        int oldPause = pause;
        int oldStepMultiplier = stepMultiplier;
        int oldMajorIncrement = majorIncrement;
        double oldStepped = stepped;
        return () -> {
            pause = oldPause;
            stepMultiplier = oldStepMultiplier;
            majorIncrement = oldMajorIncrement;
            stepped = oldStepped;
        };
    }

    /** In Lua 5.2 a collector that has been stopped stays so. */
    private void restartInLuaJit() {
        if (!state.lua52) {
            state.collector().setStopped(false);
        }
    }

    void write(RecordOut out) {
        out.whole(pause);
        out.whole(stepMultiplier);
        out.number(stepped);
        if (state.lua52) {
            out.whole(majorIncrement);
        }
    }

    void read(RecordIn in) {
        pause = (int) in.whole();
        stepMultiplier = (int) in.whole();
        stepped = in.number();
        if (state.lua52) {
            majorIncrement = (int) in.whole();
        }
    }
}
