package dev.mathsies.internal.jit.codegen;

import dev.mathsies.internal.vm.interpreter.TypeSet;
import org.jspecify.annotations.Nullable;
import org.luaj.vm2.LuaValue;

/** What a register holds at one point. A constant is in no local: it is pushed where it is needed. */
final class AbstractValue {
    final Representation kind;
    final @Nullable LuaValue constant;

    private AbstractValue(Representation kind, @Nullable LuaValue constant) {
        this.kind = kind;
        this.constant = constant;
    }

    static AbstractValue of(Representation kind) {
        return new AbstractValue(kind, null);
    }

    static AbstractValue of(LuaValue constant) {
        int kinds = TypeSet.of(constant);
        return new AbstractValue(
                kinds == TypeSet.INT
                        ? Representation.INT
                        : kinds == TypeSet.FLOAT ? Representation.DOUBLE : Representation.admitting(kinds),
                constant);
    }

    /** The {@link TypeSet} that it can be. */
    int kinds() {
        return constant != null ? TypeSet.of(constant) : kind.kinds;
    }

    AbstractValue merge(AbstractValue other) {
        return equals(other) ? this : of(kind.merge(other.kind));
    }

    @Override
    public boolean equals(@Nullable Object object) {
        return object instanceof AbstractValue other && kind == other.kind && constant == other.constant;
    }

    @Override
    public int hashCode() {
        return kind.hashCode() + 31 * System.identityHashCode(constant);
    }
}
