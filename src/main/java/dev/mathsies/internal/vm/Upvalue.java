package dev.mathsies.internal.vm;

import dev.mathsies.internal.value.InternalValue;
import dev.mathsies.internal.value.Num;
import org.jspecify.annotations.Nullable;
import org.luaj.vm2.LuaValue;

/** A captured variable. A number is kept unboxed. */
public final class Upvalue extends InternalValue {
    /** Null when the content is {@link #number}. */
    public @Nullable LuaValue reference;

    public double number;
    public int mark;

    /** Whether the interpreter has seen the function that declared it assign to it. */
    public boolean assigned;

    public Upvalue(LuaValue content) {
        set(content);
    }

    public Upvalue(double content) {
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
