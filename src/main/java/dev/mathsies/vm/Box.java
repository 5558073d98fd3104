package dev.mathsies.vm;

import dev.mathsies.value.Internal;
import dev.mathsies.value.Num;
import org.jspecify.annotations.Nullable;
import org.luaj.vm2.LuaValue;

/** A captured variable. A number is kept unboxed. */
public final class Box extends Internal {
    /** Null when the content is {@link #number}. */
    public @Nullable LuaValue reference;

    public double number;
    int mark;

    /** Whether the interpreter has seen the function that declared it assign to it. */
    boolean assigned;

    public Box(LuaValue content) {
        set(content);
    }

    public Box(double content) {
        number = content;
    }

    public LuaValue get() {
        LuaValue content = reference;
        return content != null ? content : new Num(number);
    }

    public void set(LuaValue content) {
        if (content instanceof Num value) {
            set(value.value);
        } else {
            reference = content;
        }
    }

    public void set(double content) {
        number = content;
        reference = null;
    }
}
