package dev.mathsies.internal.vm.stack;

import dev.mathsies.internal.value.MultiValue;
import dev.mathsies.internal.value.Sizes;
import dev.mathsies.internal.value.record.RecordKind;
import dev.mathsies.internal.value.record.RecordOut;
import dev.mathsies.internal.value.record.Recordable;
import dev.mathsies.internal.vm.Args;
import dev.mathsies.internal.vm.Builtin;
import dev.mathsies.internal.vm.LuaState;
import dev.mathsies.internal.vm.error.ArgumentError;
import dev.mathsies.internal.vm.gc.Marker;
import org.jspecify.annotations.Nullable;
import org.luaj.vm2.LuaValue;

/** {@code coroutine.resume}, or a function that {@code coroutine.wrap} made. */
public final class Resumer extends Builtin implements Recordable {
    /** Null for {@code coroutine.resume} itself. */
    public final @Nullable Coroutine wrapped;

    public Resumer(LuaState state, @Nullable Coroutine wrapped) {
        super(state, wrapped == null ? "resume" : "wrap");
        this.wrapped = wrapped;
    }

    @Override
    protected LuaValue run(LuaValue[] args) {
        return enter(args, state.execution.depth);
    }

    @Override
    public LuaValue enter(LuaValue[] args, int depth) {
        if (wrapped != null) {
            return wrapped.resumeWrapped(MultiValue.ofTail(args, 0), depth);
        }
        if (Args.at(args, 1) instanceof Coroutine coroutine && coroutine.belongsTo(state)) {
            return coroutine.resume(MultiValue.ofTail(args, 1), depth);
        }
        boolean madeByJava = Args.at(args, 1).isthread() && !(args[0] instanceof Coroutine);
        String hint = madeByJava ? ", got a LuaThread that only Java can resume: make it with coroutine.create" : "";
        return JavaFrame.failed(this, new ArgumentError(1, "coroutine expected".concat(hint)), depth);
    }

    @Override
    public void trace(Marker marker) {
        marker.count(Sizes.CLOSURE);
        marker.visit(wrapped);
    }

    @Override
    public RecordKind recordKind() {
        return RecordKind.WRAPPED_COROUTINE;
    }

    @Override
    public void write(RecordOut out) {
        out.value(wrapped);
    }
}
