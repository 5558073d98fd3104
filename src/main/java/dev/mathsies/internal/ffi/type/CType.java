package dev.mathsies.internal.ffi.type;

import dev.mathsies.internal.ffi.Ffi;
import dev.mathsies.internal.ffi.Numbers;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A C type. A state's {@link TypeTable} makes each one once, so types compare by identity. */
public final class CType {
    public enum Kind {
        VOID,
        BOOL,
        INTEGER,
        FLOAT,
        ENUM,
        POINTER,
        REFERENCE,
        ARRAY,
        COMPLEX,
        VECTOR,
        STRUCT,
        FUNCTION
    }

    public static final int CONST = 1;
    public static final int VOLATILE = 2;
    public static final int QUALIFIERS = CONST | VOLATILE;
    public static final int UNSIGNED = 4;
    /** Tells {@code long} from {@code long long}, which are different types of the same size. */
    public static final int LONG = 8;
    /** An array declared with {@code [?]}. */
    static final int VARIABLE = 16;

    public static final int UNKNOWN_SIZE = -1;

    public final Ffi ffi;
    public final int id;
    public final Kind kind;
    public final int flags;
    /** How {@link Numbers} reads and writes a value of this type as a Lua number, if it is one. */
    public final int format;
    /** This type without qualifiers or an alignment attribute. */
    public final CType plain;
    /** The plain type whose members and metamethods a value has: a reference or pointer takes its target's. */
    public final CType subject;
    /** The members of a struct, union or enum. */
    public final @Nullable CBody body;

    // What indexing a value reaches, worked out once: by name a struct, and by number plain numbers or aggregates.
    public final @Nullable CBody indexedStruct;
    public final @Nullable CType indexedNumber;
    public final @Nullable CType indexedAggregate;
    public final boolean indexesConstants;

    private final @Nullable CType element;
    private final int size;
    private final int alignment;
    private final int depth;

    /** Set on the plain type only. */
    public @Nullable Metatype metatype;

    // Derived types that indexing and arithmetic need on every use.
    @Nullable
    CType pointer;

    @Nullable
    CType reference;

    /** The key under which a type is interned. An alignment of 0 means the body's alignment. */
    record Descriptor(
            Kind kind,
            int flags,
            int size,
            int alignment,
            @Nullable CType element,
            @Nullable CBody body) {
        // Written out, because the generated pair takes tens of milliseconds to link.
        @Override
        public boolean equals(@Nullable Object other) {
            return other instanceof Descriptor that
                    && kind == that.kind
                    && flags == that.flags
                    && size == that.size
                    && alignment == that.alignment
                    && element == that.element
                    && body == that.body;
        }

        @Override
        public int hashCode() {
            return Objects.hash(kind, flags, size, alignment, element, body);
        }
    }

    CType(Ffi ffi, int id, Descriptor descriptor, @Nullable CType plain) {
        this.ffi = ffi;
        this.id = id;
        this.kind = descriptor.kind;
        this.flags = descriptor.flags;
        this.size = descriptor.size;
        this.alignment = descriptor.alignment;
        this.element = descriptor.element;
        this.body = descriptor.body;
        this.plain = plain == null ? this : plain;
        this.format = Numbers.format(kind, size, has(UNSIGNED));
        this.depth = element == null ? 0 : element.depth() + 1;

        CType referent = referent();
        CType target = kind == Kind.POINTER || referent.kind == Kind.ARRAY ? referent.element() : referent;
        this.indexedStruct = target.kind == Kind.STRUCT && referent.kind != Kind.ARRAY ? target.body : null;
        this.indexedNumber = target != referent && target.format != Numbers.NONE ? target : null;
        this.indexedAggregate = target != referent && target.isAggregate() ? target : null;
        this.subject = (referent.kind == Kind.POINTER ? referent.element() : referent).plain;
        this.indexesConstants = target.has(CONST);
    }

    Descriptor descriptor(int newFlags, int newAlignment) {
        return new Descriptor(kind, newFlags, size, newAlignment, element, body);
    }

    Descriptor descriptor(int newFlags) {
        return descriptor(newFlags, alignment);
    }

    public boolean has(int flag) {
        return (flags & flag) != 0;
    }

    /** What a pointer points to, an array holds or a function returns. */
    public CType element() {
        return Objects.requireNonNull(element);
    }

    public CBody body() {
        return Objects.requireNonNull(body);
    }

    /** In bytes, or {@link #UNKNOWN_SIZE}. A variable-length struct counts without its last array. */
    public int size() {
        return body == null ? size : body.size;
    }

    public int alignment() {
        return alignment == 0 ? body().alignment : alignment;
    }

    /** How many types lie inside this one, which bounds the recursion of whatever walks it. */
    public int depth() {
        return body == null ? depth : body.depth;
    }

    /** Whether each instance is given its own length. */
    public boolean isVariable() {
        return body == null ? has(VARIABLE) : body.variableElement != null;
    }

    /** The size of an instance of a variable-length type, or {@link #UNKNOWN_SIZE} if it is too large. */
    public int size(int count) {
        long total = body == null
                ? (long) element().size() * count
                : body.size
                        + (long) Objects.requireNonNull(body.variableElement).size() * count;
        return count < 0 || total > Integer.MAX_VALUE ? UNKNOWN_SIZE : (int) total;
    }

    public boolean isUnsigned() {
        return kind == Kind.ENUM ? !body().hasNegative : has(UNSIGNED);
    }

    public boolean isInteger() {
        return kind == Kind.INTEGER || kind == Kind.ENUM;
    }

    public boolean isNumber() {
        return isInteger() || kind == Kind.FLOAT || kind == Kind.BOOL;
    }

    public boolean isAggregate() {
        return kind == Kind.STRUCT || kind == Kind.ARRAY;
    }

    /** Whether a value is a run of elements: an array, a complex number or a vector. */
    public boolean hasElements() {
        return kind == Kind.ARRAY || kind == Kind.COMPLEX || kind == Kind.VECTOR;
    }

    /** Whether assigning a whole value would overwrite something constant. */
    public boolean isReadOnly() {
        return has(CONST) || (body != null && body.hasConst);
    }

    /** The type that a reference stands for, or else this type. */
    public CType referent() {
        return kind == Kind.REFERENCE ? element() : this;
    }

    @Override
    public String toString() {
        return CTypeNames.of(this);
    }

    /** Gives the action that puts back what a later declaration may change. */
    Runnable checkpoint() {
        Metatype oldMetatype = metatype;
        Runnable oldBody = body != null && plain == this ? body.checkpoint() : null;
        return () -> {
            metatype = oldMetatype;
            pointer = null;
            reference = null;
            if (oldBody != null) {
                oldBody.run();
            }
        };
    }
}
