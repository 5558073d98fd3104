package dev.mathsies.internal.jit.codegen;

import dev.mathsies.internal.vm.interpreter.TypeSet;
import org.jspecify.annotations.Nullable;
import org.luaj.vm2.LuaValue;

/** What a register holds at one point. A constant is in no local: it is pushed where it is needed. */
final class AbstractValue {
    final Representation representation;
    final @Nullable LuaValue constant;

    private AbstractValue(Representation representation, @Nullable LuaValue constant) {
        this.representation = representation;
        this.constant = constant;
    }

    static AbstractValue of(Representation representation) {
        return new AbstractValue(representation, null);
    }

    static AbstractValue of(LuaValue constant) {
        int types = TypeSet.of(constant);
        return new AbstractValue(
                types == TypeSet.INT
                        ? Representation.INT
                        : types == TypeSet.FLOAT ? Representation.DOUBLE : Representation.admitting(types),
                constant);
    }

    /** The {@link TypeSet} that it can be. */
    int types() {
        return constant != null ? TypeSet.of(constant) : representation.types;
    }

    AbstractValue merge(AbstractValue other) {
        return equals(other) ? this : of(representation.merge(other.representation));
    }

    @Override
    public boolean equals(@Nullable Object object) {
        return object instanceof AbstractValue other
                && representation == other.representation
                && constant == other.constant;
    }

    @Override
    public int hashCode() {
        return representation.hashCode() + 31 * System.identityHashCode(constant);
    }
}
