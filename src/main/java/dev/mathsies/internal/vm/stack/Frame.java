package dev.mathsies.internal.vm.stack;

import dev.mathsies.internal.value.InternalValue;
import dev.mathsies.internal.vm.debug.Activation;
import dev.mathsies.internal.vm.gc.Marker;
import dev.mathsies.internal.vm.gc.Traceable;
import org.jspecify.annotations.Nullable;
import org.luaj.vm2.LuaValue;

/** A call that waits on the heap for a result. */
public abstract class Frame extends InternalValue implements Traceable {
    public @Nullable Frame parent;

    /** Its {@link Depth}, without a level. */
    final int frames;

    public Frame(int depth) {
        this.frames = depth & ~Depth.LEVEL_MASK;
    }

    /** Goes on with a multi-value, and gives its own result or an {@link Unwind}. */
    public abstract LuaValue resume(LuaValue result, int depth);

    /** How a script sees it, or null if it is only plumbing. */
    public @Nullable Activation activation() {
        return null;
    }

    @Override
    public void trace(Marker marker) {}
}
