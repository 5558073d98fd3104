package dev.mathsies.internal.lib;

import dev.mathsies.internal.lib.base.BaseLib;
import dev.mathsies.internal.lib.buffer.BufferLib;
import dev.mathsies.internal.lib.math.Math53Lib;
import dev.mathsies.internal.lib.table.TableLib;
import dev.mathsies.internal.value.table.Table;
import dev.mathsies.internal.vm.Builtin;
import dev.mathsies.internal.vm.LuaState;
import org.luaj.vm2.LuaValue;

/** The loader of a module that no global holds, which is made only if a script asks for it. */
public final class Extensions extends Builtin {
    private Extensions(LuaState state, String module) {
        super(state, module);
    }

    /** Adds {@code table.new}, {@code table.clear}, {@code string.buffer} and {@code math53} to a preload table. */
    public static void install(LuaState state, Table preload) {
        for (String module : new String[] {"table.new", "table.clear", "string.buffer", "math53"}) {
            BaseLib.define(preload, new Extensions(state, module));
        }
    }

    @Override
    protected LuaValue run(LuaValue[] args) {
        return switch (name) {
            case "table.new" -> TableLib.openNew(state);
            case "table.clear" -> TableLib.openClear(state);
            case "string.buffer" -> BufferLib.open(state);
            default -> Math53Lib.open(state);
        };
    }
}
