package dev.mathsies.internal.lib.debug;

import static dev.mathsies.internal.lib.Trait.NEEDS_DEBUG;

import dev.mathsies.internal.lib.Declaration;
import dev.mathsies.internal.lib.LibraryFunction;
import dev.mathsies.internal.lib.Trait;
import dev.mathsies.internal.text.Bytes;
import dev.mathsies.internal.value.table.Table;
import dev.mathsies.internal.vm.Args;
import dev.mathsies.internal.vm.LuaState;
import org.luaj.vm2.LuaString;
import org.luaj.vm2.LuaValue;

/** The functions that Lua 5.2 adds to {@code debug}. A userdata's value is kept in a table of the registry with weak keys. */
public final class Debug52Lib extends LibraryFunction<Debug52Lib.Function> {
    enum Function implements Declaration {
        GETUSERVALUE(NEEDS_DEBUG),
        SETUSERVALUE(NEEDS_DEBUG);

        private final int traits;

        Function(Trait... traits) {
            this.traits = Trait.setOf(traits);
        }

        @Override
        public int traits() {
            return traits;
        }
    }

    private static final LuaString USER_VALUES = Bytes.ofRaw("_USERVALUES");

    private Debug52Lib(LuaState state, Function function) {
        super(state, function);
    }

    /** Call it after {@link DebugLib#install}. */
    public static void install(LuaState state) {
        for (Function function : Function.values()) {
            new Debug52Lib(state, function).defineIn(loadedModule(state, "debug"));
        }
    }

    @Override
    protected LuaValue run(LuaValue[] args) {
        return switch (function) {
            case GETUSERVALUE ->
                state.registry.lookup(USER_VALUES) instanceof Table values ? values.lookup(Args.at(args, 1)) : NIL;
            case SETUSERVALUE -> setUserValue(args);
        };
    }

    private LuaValue setUserValue(LuaValue[] args) {
        if (!Args.at(args, 1).isuserdata()) {
            throw Args.expected(args, 1, "userdata");
        }
        userValues().store(args[0], Args.isNil(args, 2) ? NIL : Args.table(args, 2));
        return args[0];
    }

    private Table userValues() {
        if (state.registry.lookup(USER_VALUES) instanceof Table known) {
            return known;
        }
        Table weakKeys = state.newTable();
        weakKeys.storeField(MODE, Bytes.ofRaw("k"));
        Table values = state.newTable();
        state.metatables.set(values, weakKeys);
        state.registry.storeField(USER_VALUES, values);
        state.collector().expectWeakTables();
        return values;
    }
}
