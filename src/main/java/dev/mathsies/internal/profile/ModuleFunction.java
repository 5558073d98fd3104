package dev.mathsies.internal.profile;

import dev.mathsies.internal.value.table.Table;
import dev.mathsies.internal.vm.Builtin;
import dev.mathsies.internal.vm.LuaState;
import java.util.function.Function;
import org.luaj.vm2.LuaValue;

/** A builtin whose body is a lambda. Linking a lambda is slow, so this is only for modules that load on demand. */
public final class ModuleFunction extends Builtin {
    private final Function<LuaValue[], LuaValue> body;

    private ModuleFunction(LuaState state, String name, Function<LuaValue[], LuaValue> body) {
        super(state, name);
        this.body = body;
    }

    /** The body takes arguments and gives a multi-value, as {@link Builtin#run} does. */
    public static void define(LuaState state, Table module, String name, Function<LuaValue[], LuaValue> body) {
        module.storeField(name, new ModuleFunction(state, name, body));
    }

    @Override
    protected LuaValue run(LuaValue[] args) {
        return body.apply(args);
    }
}
