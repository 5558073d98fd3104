package dev.mathsies.internal.ffi;

import dev.mathsies.internal.value.table.Table;
import dev.mathsies.internal.vm.Builtin;
import dev.mathsies.internal.vm.LuaState;
import org.luaj.vm2.LuaValue;

/** Stands in {@code package.preload}, so that a state loads no other class of this package until it needs one. */
public final class FfiLoader extends Builtin {
    private FfiLoader(LuaState state) {
        super(state, "ffi");
    }

    public static void install(LuaState state, Table preload) {
        preload.storeField("ffi", new FfiLoader(state));
    }

    @Override
    protected LuaValue run(LuaValue[] args) {
        return FfiLib.open(state);
    }
}
