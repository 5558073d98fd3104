package dev.mathsies.internal.lib;

import dev.mathsies.internal.value.table.Table;
import dev.mathsies.internal.vm.LuaState;
import dev.mathsies.internal.vm.Meter;
import java.util.Arrays;
import org.luaj.vm2.LuaFunction;
import org.luaj.vm2.LuaValue;

/** What the libraries have in common. */
public final class LibraryTables {
    private LibraryTables() {}

    /** Makes a library's table, as a global and a loaded module. */
    public static Table global(LuaState state, String name, int capacity) {
        Table module = state.newModule(capacity);
        state.globals.storeField(name, module);
        state.loaded.storeField(name, module);
        return module;
    }

    /**
     * Whether an argument after the first may run Lua code under a memory limit. The collector must then see the locals
     * of compiled callers, or the limit would fire at another step than in the interpreter.
     */
    public static boolean mayMeasureInCallback(LuaState state, LuaValue[] args) {
        if (state.meter.memoryLimit() == Meter.UNLIMITED) {
            return false;
        }
        for (int i = 1; i < args.length; i++) {
            if (args[i] instanceof LuaFunction || (args[i] instanceof Table table && table.metatable != null)) {
                return true;
            }
        }
        return false;
    }

    /** For the functions that LuaJIT has in Lua, where a missing argument is nil and not "no value". */
    public static LuaValue[] padded(LuaValue[] args, int count) {
        if (args.length >= count) {
            return args;
        }
        LuaValue[] padded = Arrays.copyOf(args, count);
        Arrays.fill(padded, args.length, count, LuaValue.NIL);
        return padded;
    }
}
