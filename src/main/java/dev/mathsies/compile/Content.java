package dev.mathsies.compile;

import dev.mathsies.vm.Kinds;
import org.jspecify.annotations.Nullable;
import org.luaj.vm2.LuaValue;

/** What a register holds at one point. A constant is in no local: it is pushed where it is needed. */
final class Content {
    final Kind kind;
    final @Nullable LuaValue constant;

    private Content(Kind kind, @Nullable LuaValue constant) {
        this.kind = kind;
        this.constant = constant;
    }

    static Content of(Kind kind) {
        return new Content(kind, null);
    }

    static Content of(LuaValue constant) {
        int kinds = Kinds.of(constant);
        return new Content(
                kinds == Kinds.INT ? Kind.INT : kinds == Kinds.FLOAT ? Kind.DOUBLE : Kind.admitting(kinds), constant);
    }

    /** The {@link Kinds} that it can be. */
    int kinds() {
        return constant != null ? Kinds.of(constant) : kind.kinds;
    }

    Content merge(Content other) {
        return equals(other) ? this : of(kind.merge(other.kind));
    }

    @Override
    public boolean equals(@Nullable Object object) {
        return object instanceof Content other && kind == other.kind && constant == other.constant;
    }

    @Override
    public int hashCode() {
        return kind.hashCode() + 31 * System.identityHashCode(constant);
    }
}
