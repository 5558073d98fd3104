package dev.mathsies.internal.profile;

import dev.mathsies.internal.text.Bytes;
import dev.mathsies.internal.value.MultiValue;
import dev.mathsies.internal.value.Num;
import dev.mathsies.internal.value.table.Table;
import dev.mathsies.internal.vm.Args;
import dev.mathsies.internal.vm.Builtin;
import dev.mathsies.internal.vm.LuaState;
import dev.mathsies.internal.vm.debug.CallStack;
import dev.mathsies.internal.vm.stack.Coroutine;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.luaj.vm2.LuaValue;

/** {@code jit.profile}: hands each sample to a script's function. */
public final class CallbackModule {
    private static final String CALLBACK_KEY = "jit.profile";

    private final LuaState state;

    /** The main thread has no value of its own, so a callback is given this for it. */
    private final Coroutine mainThread;

    private @Nullable Sampler sampler;

    /** While the callback runs, its thread and the stack that was sampled there. */
    private @Nullable Coroutine sampledThread;

    private List<SampledFrame> sampledStack = List.of();

    private CallbackModule(LuaState state, Table module) {
        this.state = state;
        mainThread = new Coroutine(state, state.yielder);
        ModuleFunction.define(state, module, "start", this::start);
        ModuleFunction.define(state, module, "stop", args -> stop());
    }

    public static Table open(LuaState state) {
        Table module = state.newTable();
        module.storeField("dumpstack", new CallbackModule(state, module).new DumpStack());
        return module;
    }

    private LuaValue start(LuaValue[] args) {
        ProfileOptions mode = ProfileOptions.parse(Args.raw(args, 1, ""));
        LuaValue callback = Args.function(args, 2);
        stop();
        state.registry.storeField(CALLBACK_KEY, callback);
        sampler = new Sampler(state, mode.interval(), Sampler.DEEPEST, true, 1, (sample, thread, ticks) -> {
            if (sampler != null) {
                call(callback, sample, thread == null ? mainThread : thread, ticks);
            }
        });
        return MultiValue.EMPTY;
    }

    private void call(LuaValue callback, Sample sample, Coroutine thread, long ticks) {
        sampledThread = thread;
        sampledStack = sample.stack();
        try {
            state.callUnseen(callback, thread, Num.of((double) ticks), Bytes.ofRaw(sample.state().letter));
        } finally {
            sampledThread = null;
        }
    }

    private LuaValue stop() {
        Sampler running = sampler;
        sampler = null;
        if (running != null) {
            running.stop();
            state.registry.storeField(CALLBACK_KEY, LuaValue.NIL);
        }
        return MultiValue.EMPTY;
    }

    /** Writes the format once for each level. */
    private static String format(List<SampledFrame> levels, String format) {
        StringBuilder out = new StringBuilder();
        int end = -1;
        for (SampledFrame level : levels) {
            boolean fullPath = false;
            for (int i = 0; i < format.length(); i++) {
                char letter = format.charAt(i);
                switch (letter) {
                    case 'p' -> fullPath = true;
                    case 'f', 'F', 'l' -> out.append(level.describe(letter, fullPath));
                    case 'Z' -> end = out.length();
                    default -> out.append(letter);
                }
            }
        }
        return end < 0 ? out.toString() : out.substring(0, end);
    }

    private final class DumpStack extends Builtin {
        DumpStack() {
            super(CallbackModule.this.state, "dumpstack");
        }

        @Override
        protected LuaValue run(LuaValue[] args) {
            Coroutine thread = Args.at(args, 1) instanceof Coroutine given && given.belongsTo(state) ? given : null;
            int first = thread == null ? 1 : 2;
            String format = Args.raw(args, first);
            int depth = Args.integer(args, first + 1);
            int count = Math.abs(Math.max(depth, -Integer.MAX_VALUE));
            List<SampledFrame> levels = levels(thread, count);
            if (depth < 0) {
                Collections.reverse(levels);
            }
            state.meter.allocate((long) levels.size() * format.length());
            return Bytes.ofRaw(format(levels, format));
        }

        private List<SampledFrame> levels(@Nullable Coroutine thread, int count) {
            if (thread != null && thread == sampledThread) {
                return new ArrayList<>(sampledStack.subList(0, Math.min(count, sampledStack.size())));
            }
            CallStack stack =
                    thread == null ? CallStack.from(this) : CallStack.of(this, thread == mainThread ? null : thread);
            return new CapturedStack(stack, count, thread, LuaValue.NIL).levels(0);
        }
    }
}
