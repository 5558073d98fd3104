package dev.mathsies.vm;

import dev.mathsies.value.Internal;
import org.jspecify.annotations.Nullable;
import org.luaj.vm2.LuaValue;

/** A call that waits on the heap for a result. */
public abstract class Frame extends Internal implements Traceable {
    @Nullable
    Frame parent;

    /** Its {@link Depth}, without a level. */
    final int frames;

    Frame(int depth) {
        this.frames = depth & ~Depth.LEVEL_MASK;
    }

    /** Goes on with a pack, and gives its own result or an {@link Unwind}. */
    abstract LuaValue resume(LuaValue result, int depth);

    /** How a script sees it, or null if it is only plumbing. */
    @Nullable
    Activation activation() {
        return null;
    }

    @Override
    public void trace(Tracer tracer) {}
}
