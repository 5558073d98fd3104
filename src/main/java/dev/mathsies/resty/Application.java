package dev.mathsies.resty;

import dev.mathsies.internal.lib.ValueText;
import dev.mathsies.internal.lib.io.OpenFiles;
import dev.mathsies.internal.lib.load.Loader;
import dev.mathsies.internal.text.Bytes;
import dev.mathsies.internal.value.MultiValue;
import dev.mathsies.internal.vm.HostTask;
import dev.mathsies.internal.vm.LuaState;
import dev.mathsies.internal.vm.Meter;
import dev.mathsies.internal.vm.debug.CallStack;
import dev.mathsies.internal.vm.debug.Traceback;
import dev.mathsies.internal.vm.error.ScriptError;
import dev.mathsies.internal.vm.stack.Resumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.luaj.vm2.LuaValue;

/** A script in its state, which runs it as a coroutine for each request. Its methods wait for
 * the monitor of the state's guard, so that the handlers of one mod take turns where they would otherwise be refused.
 */
final class Application {
    /** For a state that has no limit of its own. */
    static final long DEFAULT_STEPS = 20_000_000;

    final LuaState state;

    private final LuaValue script;
    private final Resumer resumer;

    private Application(LuaState state, String fileName) {
        this.state = state;
        resumer = new Resumer(state, null);
        script = state.giveToHost(state.callFromHost(new HostTask(state, fileName) {
            @Override
            protected LuaValue run(LuaValue[] args) {
                return Loader.of(state).loadFile(Bytes.textToRaw(fileName), Loader.ANY_MODE, state.globals);
            }
        }));
        state.globals.storeField("ngx", Ngx.create(state));
    }

    static Application start(LuaState state, String fileName) {
        return inTurn(state, () -> new Application(state, fileName));
    }

    private static <T extends @Nullable Object> T inTurn(LuaState state, Supplier<T> work) {
        synchronized (state.guard) {
            boolean claimed = state.guard.claim();
            try {
                return work.get();
            } finally {
                state.guard.release(claimed);
            }
        }
    }

    /** Every visit must be given to {@link #end}. */
    Visit begin(Request request) {
        return inTurn(state, () -> {
            long limit = state.meter.stepLimit;
            Visit visit = new Visit(state, script, request, limit == Meter.UNLIMITED ? DEFAULT_STEPS : limit);
            state.registry.store(visit, LuaValue.TRUE);
            return visit;
        });
    }

    void end(Visit visit) {
        synchronized (state.guard) {
            state.registry.rawset(visit, LuaValue.NIL);
        }
    }

    /** Runs the script on until it has a job to wait for, or to its end, which gives null. */
    @Nullable
    SlowJob resume(Visit visit, LuaValue jobResult) {
        return inTurn(state, () -> runOn(visit, jobResult));
    }

    private @Nullable SlowJob runOn(Visit visit, LuaValue jobResult) {
        LuaValue outcome;
        long limit = state.meter.stepLimit;
        long before = state.meter.steps();
        state.meter.stepLimit = visit.stepsLeft;
        state.registry.storeField(Ngx.RUNNING, visit);
        try {
            outcome = state.call(resumer, MultiValue.prepend(visit.coroutine, MultiValue.array(jobResult)));
        } catch (ScriptError abort) {
            if (visit.exited) {
                return null;
            }
            throw new ScriptFailure(abort.getMessage() + "\n" + abort.luaTraceback());
        } finally {
            state.registry.storeField(Ngx.RUNNING, LuaValue.NIL);
            state.meter.stepLimit = limit;
            visit.stepsLeft = Math.max(0, visit.stepsLeft - (state.meter.steps() - before));
            OpenFiles.flushAll(state);
        }
        if (MultiValue.at(outcome, 1) instanceof SlowJob job) {
            return job;
        }
        boolean failed = !MultiValue.first(outcome).toboolean();
        if (!failed && visit.coroutine.getStatus().equals("dead")) {
            return null;
        }
        String problem =
                failed ? Bytes.raw(ValueText.plain(state, MultiValue.at(outcome, 1))) : "attempt to yield a request";
        throw new ScriptFailure(
                Bytes.rawToText(problem + "\n" + Traceback.of(CallStack.of(resumer, visit.coroutine), 0)));
    }

    /** Its message is for the log. */
    static final class ScriptFailure extends RuntimeException {
        private static final long serialVersionUID = 1L;

        ScriptFailure(String report) {
            super(report, null, false, false);
        }
    }
}
