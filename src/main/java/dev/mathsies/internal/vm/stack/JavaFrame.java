package dev.mathsies.internal.vm.stack;

import dev.mathsies.internal.value.record.RecordIn;
import dev.mathsies.internal.value.record.RecordKind;
import dev.mathsies.internal.value.record.RecordOut;
import dev.mathsies.internal.value.record.Recordable;
import dev.mathsies.internal.vm.Builtin;
import dev.mathsies.internal.vm.debug.Activation;
import org.jspecify.annotations.Nullable;
import org.luaj.vm2.LuaValue;

/** A Java function on the heap: one that has yet to run, has failed, or will pass on the result of a call. */
public final class JavaFrame extends Frame implements Recordable {
    private final @Nullable LuaValue function;
    private final LuaValue @Nullable [] pendingArgs;

    public JavaFrame(@Nullable LuaValue function, LuaValue @Nullable [] pendingArgs, int depth) {
        super(depth);
        this.function = function;
        this.pendingArgs = pendingArgs;
    }

    public static Unwind pending(Builtin function, LuaValue[] args, int depth) {
        return new Unwind(Unwind.Reason.INSPECT, NIL, null).push(new JavaFrame(function, args, depth));
    }

    public static Unwind failed(LuaValue function, Throwable thrown, int depth) {
        return Unwind.raising(thrown).push(new JavaFrame(function, null, depth));
    }

    @Override
    public LuaValue resume(LuaValue result, int depth) {
        return pendingArgs != null && function instanceof Builtin builtin ? builtin.runAt(pendingArgs, depth) : result;
    }

    @Override
    public Activation activation() {
        return Activation.ofJava(function);
    }

    @Override
    public RecordKind recordKind() {
        return RecordKind.JAVA_FRAME;
    }

    /** One that has yet to run is never left waiting, so there are no arguments to store. */
    @Override
    public void write(RecordOut out) {
        FrameRecords.writeDepth(this, out);
        out.weakValue(function);
    }

    public static JavaFrame read(RecordIn in) {
        int depth = FrameRecords.readDepth(in);
        return new JavaFrame(in.optional(LuaValue.class), null, depth);
    }
}
