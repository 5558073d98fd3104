package dev.mathsies.internal.lib.os;

import dev.mathsies.internal.lib.io.OpenFiles;
import dev.mathsies.internal.text.Bytes;
import dev.mathsies.internal.value.Num;
import dev.mathsies.internal.value.table.Table;
import dev.mathsies.internal.vm.Args;
import dev.mathsies.internal.vm.Builtin;
import dev.mathsies.internal.vm.LuaState;
import dev.mathsies.internal.vm.error.ArgumentError;
import dev.mathsies.internal.vm.error.ExitRequest;
import dev.mathsies.internal.vm.ops.Ops;
import java.util.List;
import org.luaj.vm2.LuaValue;

/** The {@code os} table. {@link SystemCalls} has what touches files and processes. */
public final class OsLib extends Builtin {
    private static final String[] NAMES = {
        "clock", "date", "difftime", "execute", "exit", "getenv", "remove", "rename", "setlocale", "time", "tmpname"
    };

    private final long started = System.nanoTime();

    private final boolean universalTime;

    private OsLib(LuaState state, String name, boolean universalTime) {
        super(state, name);
        this.universalTime = universalTime;
    }

    public static Table install(LuaState state) {
        return install(state, false);
    }

    /**
     * Gives the table, from which a sandbox can remove what it does not grant.
     *
     * @param universalTime whether local time is GMT, rather than the JVM's zone
     */
    public static Table install(LuaState state, boolean universalTime) {
        Table module = state.newModule(NAMES.length);
        for (String name : NAMES) {
            module.storeField(name, new OsLib(state, name, universalTime));
        }
        state.globals.storeField("os", module);
        state.loaded.storeField("os", module);
        return module;
    }

    @Override
    protected LuaValue run(LuaValue[] args) {
        return switch (name) {
            // Elapsed time: the process's CPU time would count the JVM's compiler, and the rest of the game.
            case "clock" -> new Num(Math.floor((System.nanoTime() - started) / 1e3) / 1e6);
            case "date" -> Dates.date(state, args, universalTime);
            case "difftime" -> new Num((double) ((long) Args.number(args, 1) - (long) Args.number(args, 2, 0)));
            case "execute" -> Args.isNil(args, 1) ? Num.of(1) : SystemCalls.execute(state, Args.raw(args, 1));
            case "exit" -> exit(args);
            case "getenv" -> variable(Args.raw(args, 1));
            case "remove" -> SystemCalls.remove(Args.raw(args, 1));
            case "rename" -> SystemCalls.rename(Args.raw(args, 1), Args.raw(args, 2));
            case "setlocale" -> setLocale(Args.raw(args, 1, "C"), Args.raw(args, 2, "all"));
            case "time" -> Dates.time(state, args, universalTime);
            default -> SystemCalls.temporaryName();
        };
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
