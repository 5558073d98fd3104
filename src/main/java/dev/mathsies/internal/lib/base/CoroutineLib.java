package dev.mathsies.internal.lib.base;

import dev.mathsies.internal.text.Bytes;
import dev.mathsies.internal.value.table.Table;
import dev.mathsies.internal.vm.Args;
import dev.mathsies.internal.vm.Builtin;
import dev.mathsies.internal.vm.LuaState;
import dev.mathsies.internal.vm.debug.CallStack;
import dev.mathsies.internal.vm.error.ArgumentError;
import dev.mathsies.internal.vm.stack.Coroutine;
import dev.mathsies.internal.vm.stack.Resumer;
import java.util.Objects;
import org.luaj.vm2.LuaThread;
import org.luaj.vm2.LuaValue;

/** The {@code coroutine} table. Switching itself is the engine's work. */
public final class CoroutineLib extends Builtin {
    private CoroutineLib(LuaState state, String name) {
        super(state, name);
    }

    public static void install(LuaState state) {
        Table module = state.newModule(8);
        for (String name : new String[] {"create", "isyieldable", "running", "status", "wrap"}) {
            BaseLib.define(module, new CoroutineLib(state, name));
        }
        BaseLib.define(module, new Resumer(state, null));
        BaseLib.define(module, state.yielder);
        state.globals.storeField("coroutine", module);
        state.loaded.storeField("coroutine", module);
    }

    @Override
    protected LuaValue run(LuaValue[] args) {
        return switch (name) {
            case "create" -> new Coroutine(state, Args.function(args, 1));
            case "wrap" -> new Resumer(state, new Coroutine(state, Args.function(args, 1)));
            case "isyieldable" -> valueOf(CallStack.current(state).isYieldable());
            case "running" -> Objects.requireNonNullElse(state.execution.runningCoroutine(), NIL);
            default -> status(args);
        };
    }

    private static LuaValue status(LuaValue[] args) {
        if (Args.at(args, 1) instanceof LuaThread coroutine) {
            return Bytes.ofRaw(coroutine.getStatus());
        }
        throw new ArgumentError(1, "coroutine expected");
    }
}
