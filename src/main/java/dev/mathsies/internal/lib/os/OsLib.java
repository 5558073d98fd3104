package dev.mathsies.internal.lib.os;

import static dev.mathsies.internal.lib.Trait.NEEDS_FILES;
import static dev.mathsies.internal.lib.Trait.NEEDS_PROCESS;
import static dev.mathsies.internal.lib.Trait.SANDBOXED;

import dev.mathsies.internal.lib.Declaration;
import dev.mathsies.internal.lib.LibraryFunction;
import dev.mathsies.internal.lib.Trait;
import dev.mathsies.internal.lib.io.OpenFiles;
import dev.mathsies.internal.text.Bytes;
import dev.mathsies.internal.value.Num;
import dev.mathsies.internal.value.table.Table;
import dev.mathsies.internal.vm.Args;
import dev.mathsies.internal.vm.LuaState;
import dev.mathsies.internal.vm.error.ArgumentError;
import dev.mathsies.internal.vm.error.ExitRequest;
import dev.mathsies.internal.vm.ops.Ops;
import java.util.List;
import org.luaj.vm2.LuaValue;

/** The {@code os} table. {@link SystemCalls} has what touches files and processes. */
public final class OsLib extends LibraryFunction<OsLib.Function> {
    enum Function implements Declaration {
        CLOCK(SANDBOXED),
        DATE(SANDBOXED),
        DIFFTIME(SANDBOXED),
        EXECUTE(NEEDS_PROCESS),
        EXIT(NEEDS_PROCESS),
        GETENV(NEEDS_PROCESS),
        REMOVE(NEEDS_FILES),
        RENAME(NEEDS_FILES),
        SETLOCALE(SANDBOXED),
        TIME(SANDBOXED),
        TMPNAME(NEEDS_FILES);

        private final int traits;

        Function(Trait... traits) {
            this.traits = Trait.setOf(traits);
        }

        @Override
        public int traits() {
            return traits;
        }
    }

    private static final double STEPS_PER_SECOND = 1e8;

    private final long started = System.nanoTime();

    /** Whether time goes by in steps from the start of 1970, in GMT, and so is the same on every machine. */
    private final boolean simulatesTime;

    private OsLib(LuaState state, Function function, boolean simulatesTime) {
        super(state, function);
        this.simulatesTime = simulatesTime;
    }

    /** Time is simulated for a sandbox that may not read the real clock and time zone. */
    public static void install(LuaState state, boolean simulatesTime) {
        Table module = newGlobalModule(state, "os", 11);
        for (Function function : Function.values()) {
            new OsLib(state, function, simulatesTime).defineIn(module);
        }
    }

    @Override
    protected LuaValue run(LuaValue[] args) {
        return switch (function) {
            case CLOCK -> new Num(simulatesTime ? simulatedSeconds() : elapsedSeconds());
            case DATE -> date(args);
            case DIFFTIME -> new Num((double) ((long) Args.number(args, 1) - (long) Args.number(args, 2, 0)));
            case EXECUTE ->
                Args.isNil(args, 1) ? (state.lua52 ? TRUE : Num.of(1)) : SystemCalls.execute(state, Args.raw(args, 1));
            case EXIT -> exit(args);
            case GETENV -> variable(Args.raw(args, 1));
            case REMOVE -> SystemCalls.remove(state.streams, Args.raw(args, 1));
            case RENAME -> SystemCalls.rename(state, Args.raw(args, 1), Args.raw(args, 2));

            case SETLOCALE -> setLocale(Args.raw(args, 1, "C"), Args.raw(args, 2, "all"));
            case TIME -> time(args);
            case TMPNAME -> SystemCalls.temporaryName();
        };
    }

    /** Not the process's CPU time, which would count the JVM's compiler and the rest of the game. */
    private double elapsedSeconds() {
        return Math.floor((System.nanoTime() - started) / 1e3) / 1e6;
    }

    private double simulatedSeconds() {
        return state.meter.steps() / STEPS_PER_SECOND;
    }

    private LuaValue date(LuaValue[] args) {
        if (!simulatesTime) {
            return Dates.date(state, args, false);
        }
        Num time = new Num(Args.number(args, 2, Math.floor(simulatedSeconds())));
        return Dates.date(state, new LuaValue[] {Args.at(args, 1), time}, true);
    }

    private LuaValue time(LuaValue[] args) {
        return simulatesTime && Args.isNil(args, 1)
                ? new Num(Math.floor(simulatedSeconds()))
                : Dates.time(state, args, simulatesTime);
    }

    private LuaValue exit(LuaValue[] args) {
        LuaValue code = Args.at(args, 1);
        int status = code.isboolean() ? (code == TRUE ? 0 : 1) : Args.integer(args, 1, 0);
        OpenFiles.flushAll(state);
        throw new ExitRequest(status, Ops.isTrue(Args.at(args, 2)));
    }

    private static LuaValue variable(String name) {
        String value = Environment.get(name);
        return value == null ? NIL : Bytes.ofRaw(value);
    }

    /** Only the C locale exists, so that scripts behave alike everywhere. */
    private static LuaValue setLocale(String locale, String category) {
        if (!List.of("all", "collate", "ctype", "monetary", "numeric", "time").contains(category)) {
            throw new ArgumentError(2, "invalid option '" + category + "'");
        }
        return List.of("", "C", "POSIX").contains(locale) ? Bytes.ofRaw("C") : NIL;
    }
}
