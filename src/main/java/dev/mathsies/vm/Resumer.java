package dev.mathsies.vm;

import dev.mathsies.value.Sizes;
import dev.mathsies.value.Values;
import org.jspecify.annotations.Nullable;
import org.luaj.vm2.LuaValue;

/** {@code coroutine.resume}, or a function that {@code coroutine.wrap} made. */
public final class Resumer extends Builtin {
    private final @Nullable Coroutine wrapped;

    public Resumer(LuaState state, @Nullable Coroutine wrapped) {
        super(state, wrapped == null ? "resume" : "wrap");
        this.wrapped = wrapped;
    }

    @Override
    protected LuaValue run(LuaValue[] args) {
        return enter(args, state.depth);
    }

    @Override
    public LuaValue enter(LuaValue[] args, int depth) {
        if (wrapped != null) {
            return wrapped.resumeWrapped(Values.packFrom(args, 0), depth);
        }
        if (Args.at(args, 1) instanceof Coroutine coroutine && coroutine.belongsTo(state)) {
            return coroutine.resume(Values.packFrom(args, 1), depth);
        }
        return JavaFrame.failed(this, new ArgumentError(1, "coroutine expected"), depth);
    }

    @Override
    public void trace(Tracer tracer) {
        tracer.count(Sizes.CLOSURE);
        tracer.visit(wrapped);
    }
}
