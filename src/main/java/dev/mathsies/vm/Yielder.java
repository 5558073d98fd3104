package dev.mathsies.vm;

import dev.mathsies.value.Values;
import org.luaj.vm2.LuaValue;

/** {@code coroutine.yield}. */
final class Yielder extends Builtin {
    Yielder(LuaState state) {
        super(state, "yield");
    }

    @Override
    protected LuaValue run(LuaValue[] args) {
        return Unwind.yielding(Values.packFrom(args, 0));
    }

    @Override
    public LuaValue enter(LuaValue[] args, int depth) {
        return run(args);
    }
}
