package dev.mathsies.internal.lib.base;

import static dev.mathsies.internal.lib.Trait.SANDBOXED;

import dev.mathsies.internal.lib.Declaration;
import dev.mathsies.internal.lib.LibraryFunction;
import dev.mathsies.internal.lib.Trait;
import dev.mathsies.internal.text.Bytes;
import dev.mathsies.internal.value.MultiValue;
import dev.mathsies.internal.value.table.Table;
import dev.mathsies.internal.vm.Args;
import dev.mathsies.internal.vm.LuaState;
import dev.mathsies.internal.vm.debug.CallStack;
import dev.mathsies.internal.vm.error.ArgumentError;
import dev.mathsies.internal.vm.stack.Coroutine;
import dev.mathsies.internal.vm.stack.Resumer;
import org.luaj.vm2.LuaThread;
import org.luaj.vm2.LuaValue;

/** The {@code coroutine} table. Switching itself is the engine's work. */
public final class CoroutineLib extends LibraryFunction<CoroutineLib.Function> {
    enum Function implements Declaration {
        CREATE(SANDBOXED),
        ISYIELDABLE(SANDBOXED),
        RUNNING(SANDBOXED),
        STATUS(SANDBOXED),
        WRAP(SANDBOXED);

        private final int traits;

        Function(Trait... traits) {
            this.traits = Trait.setOf(traits);
        }

        @Override
        public int traits() {
            return traits;
        }
    }

    /** Where Lua 5.2's registry has it. */
    private static final int MAIN_THREAD = 1;

    private CoroutineLib(LuaState state, Function function) {
        super(state, function);
    }

    public static void install(LuaState state) {
        Table module = newGlobalModule(state, "coroutine", 8);
        for (Function function : Function.values()) {
            new CoroutineLib(state, function).defineIn(module);
        }
        module.storeField("resume", new Resumer(state, null));
        module.storeField("yield", state.yielder);
        if (state.lua52) {
            state.registry.store(MAIN_THREAD, Coroutine.forMainThread(state));
        }
    }

    @Override
    protected LuaValue run(LuaValue[] args) {
        return switch (function) {
            case CREATE -> new Coroutine(state, Args.function(args, 1));
            case WRAP -> new Resumer(state, new Coroutine(state, Args.function(args, 1)));
            case ISYIELDABLE -> valueOf(CallStack.current(state).isYieldable());
            case RUNNING -> running();
            case STATUS -> status(args);
        };
    }

    private LuaValue running() {
        Coroutine running = state.execution.runningCoroutine();
        if (!state.lua52) {
            return running == null ? NIL : running;
        }
        return running == null
                ? MultiValue.of(state.registry.lookup(MAIN_THREAD), TRUE)
                : MultiValue.of(running, FALSE);
    }

    private static LuaValue status(LuaValue[] args) {
        if (Args.at(args, 1) instanceof LuaThread coroutine) {
            return Bytes.ofRaw(coroutine.getStatus());
        }
        throw new ArgumentError(1, "coroutine expected");
    }
}
