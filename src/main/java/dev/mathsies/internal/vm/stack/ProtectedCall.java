package dev.mathsies.internal.vm.stack;

import dev.mathsies.internal.value.MultiValue;
import dev.mathsies.internal.value.record.RecordKind;
import dev.mathsies.internal.value.record.RecordOut;
import dev.mathsies.internal.value.record.Recordable;
import dev.mathsies.internal.vm.Args;
import dev.mathsies.internal.vm.Builtin;
import dev.mathsies.internal.vm.LuaState;
import dev.mathsies.internal.vm.debug.Activation;
import dev.mathsies.internal.vm.error.ArgumentError;
import dev.mathsies.internal.vm.gc.Marker;
import dev.mathsies.internal.vm.ops.Calls;
import org.jspecify.annotations.Nullable;
import org.luaj.vm2.LuaFunction;
import org.luaj.vm2.LuaValue;

/** {@code pcall} and {@code xpcall}. They cost nothing more than a call until something unwinds through them. */
public final class ProtectedCall extends Builtin {
    private final boolean withHandler;

    public ProtectedCall(LuaState state, boolean withHandler) {
        super(state, withHandler ? "xpcall" : "pcall");
        this.withHandler = withHandler;
    }

    @Override
    protected LuaValue run(LuaValue[] args) {
        return call(args, state.execution.depth);
    }

    @Override
    public LuaValue enter(LuaValue[] args, int depth) {
        if (!state.shadowStack.hasRoom(depth)) {
            return JavaFrame.pending(this, args, depth);
        }
        return call(args, depth);
    }

    private LuaValue call(LuaValue[] args, int depth) {
        int first = withHandler ? 2 : 1;
        if (args.length < first || (withHandler && !(args[1] instanceof LuaFunction) && !state.lua52)) {
            ArgumentError error = withHandler && !state.lua52
                    ? Args.expected(args, 2, "function")
                    : new ArgumentError(first, "value expected");
            return JavaFrame.failed(this, error, depth);
        }
        if (state.execution.overflows(depth)) {
            // As a __call handler it can recurse with no Lua function in between.
            return Unwind.raising(state.execution.overflow());
        }
        state.meter.noteWork(args.length);
        LuaValue result;
        try {
            result = Calls.call(
                    state,
                    args[0],
                    args,
                    first,
                    args.length - first,
                    state.shadowStack.enterYieldable(depth, Calls.DISPATCH_LEVELS));
        } catch (VirtualMachineError exhausted) {
            result = Unwind.raising(exhausted);
        }
        return result instanceof Unwind unwind
                ? unwind.push(new Catch(this, withHandler ? args[1] : null, depth))
                : succeeded(result);
    }

    private LuaValue succeeded(LuaValue multiValue) {
        state.meter.noteList(multiValue);
        return MultiValue.prefixed(TRUE, multiValue);
    }

    /** Where the trampoline stops an error. */
    public static final class Catch extends Frame implements Recordable {
        private final ProtectedCall function;
        final @Nullable LuaValue handler;

        Catch(ProtectedCall function, @Nullable LuaValue handler, int depth) {
            super(depth);
            this.function = function;
            this.handler = handler;
        }

        @Override
        public LuaValue resume(LuaValue result, int depth) {
            return function.succeeded(result);
        }

        @Override
        public Activation activation() {
            return Activation.ofJava(function);
        }

        @Override
        public void trace(Marker marker) {
            marker.visit(handler);
        }

        @Override
        public RecordKind recordKind() {
            return RecordKind.PCALL_FRAME;
        }

        @Override
        public void write(RecordOut out) {
            out.value(function);
            out.label("<message handler>").value(handler);
            FrameRecords.writeDepth(this, out);
        }
    }
}
