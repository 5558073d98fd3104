package dev.mathsies.internal.engine;

import dev.mathsies.internal.lib.base.Base52Lib;
import dev.mathsies.internal.lib.debug.Debug52Lib;
import dev.mathsies.internal.lib.jit.JitLib;
import dev.mathsies.internal.lib.math.Math52Lib;
import dev.mathsies.internal.lib.table.Table52Lib;
import dev.mathsies.internal.text.Bytes;
import dev.mathsies.internal.value.table.Table;
import dev.mathsies.internal.vm.LuaState;
import org.luaj.vm2.LuaValue;

/**
 * Turns a new state's libraries into those of Lua 5.2, as Debian builds it: with {@code unpack}, {@code module} and the other
 * functions that it keeps for older code.
 */
final class Lua52Libraries {
    /** Where Lua 5.2's registry has them. */
    private static final int GLOBALS = 2;

    private Lua52Libraries() {}

    static void convert(LuaState state) {
        remove(state, "_G", "getfenv", "setfenv", "newproxy", "gcinfo");
        remove(state, "coroutine", "isyieldable");
        remove(state, "table", "getn", "move", "foreach", "foreachi");
        remove(state, "debug", "getfenv", "setfenv");
        JitLib.hide(state);
        Base52Lib.install(state);
        Table52Lib.install(state);
        Math52Lib.install(state);
        Debug52Lib.install(state);
        state.globals.storeField("loadstring", state.globals.lookup(Bytes.ofRaw("load")));
        state.registry.store(GLOBALS, state.globals);
    }

    private static void remove(LuaState state, String library, String... names) {
        Table module = (Table) state.loaded.lookup(Bytes.ofRaw(library));
        for (String name : names) {
            module.storeField(name, LuaValue.NIL);
        }
    }
}
