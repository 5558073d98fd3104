package dev.mathsies.internal.lib.system;

import dev.mathsies.internal.lib.Declaration;
import dev.mathsies.internal.lib.LibraryFunction;
import dev.mathsies.internal.lib.Trait;
import dev.mathsies.internal.lib.io.IoLib;
import dev.mathsies.internal.text.Bytes;
import dev.mathsies.internal.value.MultiValue;
import dev.mathsies.internal.value.Num;
import dev.mathsies.internal.value.table.Table;
import dev.mathsies.internal.vm.Args;
import dev.mathsies.internal.vm.LuaState;
import dev.mathsies.internal.vm.StandardStreams;
import java.time.Instant;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import org.luaj.vm2.LuaValue;

/** {@code system.core} of LuaSystem 0.2, and {@code term.core} of lua-term. */
public final class SystemLib extends LibraryFunction<SystemLib.Function> {
    enum Function implements Declaration {
        GETTIME,
        MONOTIME,
        SLEEP,
        ISATTY;

        @Override
        public int traits() {
            return Trait.setOf(Trait.NEEDS_PROCESS);
        }
    }

    /** A sleep looks this often at whether the call has been interrupted. */
    private static final long LONGEST_NAP = TimeUnit.MILLISECONDS.toNanos(50);

    private SystemLib(LuaState state, Function function) {
        super(state, function);
    }

    public static Table openSystem(LuaState state) {
        Table module = state.newModule(4);
        for (Function function : List.of(Function.GETTIME, Function.MONOTIME, Function.SLEEP)) {
            new SystemLib(state, function).defineIn(module);
        }
        module.storeField("_VERSION", Bytes.ofRaw("LuaSystem 0.2.1"));
        return module;
    }

    public static Table openTerm(LuaState state) {
        Table module = state.newModule(1);
        new SystemLib(state, Function.ISATTY).defineIn(module);
        return module;
    }

    @Override
    protected LuaValue run(LuaValue[] args) {
        return switch (function) {
            case GETTIME -> seconds(Instant.now());
            case MONOTIME -> new Num((double) System.nanoTime() / 1e9);
            case SLEEP -> sleep(Args.number(args, 1));
            case ISATTY -> {
                int descriptor = IoLib.standardDescriptor(args);
                yield valueOf(descriptor >= 0 && StandardStreams.isTerminal(descriptor));
            }
        };
    }

    private static Num seconds(Instant time) {
        return new Num((double) time.getEpochSecond() + time.getNano() / 1e9);
    }

    private LuaValue sleep(double seconds) {
        long start = System.nanoTime();
        long length = (long) (seconds * 1e9);
        for (long slept = 0;
                slept < length && !Thread.currentThread().isInterrupted();
                slept = System.nanoTime() - start) {
            LockSupport.parkNanos(Math.min(length - slept, LONGEST_NAP));
            state.meter.checkNotInterrupted();
        }
        return MultiValue.EMPTY;
    }
}
