package dev.mathsies.internal.save;

import dev.mathsies.internal.value.MultiValue;
import dev.mathsies.internal.value.table.Table;
import dev.mathsies.internal.vm.Args;
import dev.mathsies.internal.vm.Builtin;
import dev.mathsies.internal.vm.LuaState;
import dev.mathsies.internal.vm.error.ArgumentError;
import org.luaj.vm2.LuaValue;

/** The loader of {@code mathsies.save}, for {@code package.preload}, and the module's functions. */
public final class SaveModule extends Builtin {
    public static final String NAME = "mathsies.save";

    public SaveModule(LuaState state) {
        this(state, NAME);
    }

    private SaveModule(LuaState state, String name) {
        super(state, name);
    }

    public static Table open(LuaState state) {
        Table module = state.newModule(2);
        module.storeField("register", new SaveModule(state, "register"));
        module.storeField("onRestore", new SaveModule(state, "onRestore"));
        return module;
    }

    @Override
    protected LuaValue run(LuaValue[] args) {
        if (name.equals(NAME)) {
            return open(state);
        }
        if (name.equals("onRestore")) {
            Restoration.addMigration(state, Args.function(args, 1));
            return MultiValue.EMPTY;
        }
        if (!new Saves(state).register(Args.string(args, 1), Args.table(args, 2))) {
            throw new ArgumentError(1, "another table is registered as '" + Args.raw(args, 1) + "'");
        }
        return args[1];
    }
}
