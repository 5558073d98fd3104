package dev.mathsies.internal.vm.stack;

import dev.mathsies.internal.value.MultiValue;
import dev.mathsies.internal.vm.Builtin;
import dev.mathsies.internal.vm.LuaState;
import org.luaj.vm2.LuaValue;

/** {@code coroutine.yield}. */
public final class Yielder extends Builtin {
    public Yielder(LuaState state) {
        super(state, "yield");
    }

    @Override
    protected LuaValue run(LuaValue[] args) {
        return Unwind.yielding(MultiValue.ofTail(args, 0));
    }

    @Override
    public LuaValue enter(LuaValue[] args, int depth) {
        return run(args);
    }
}
