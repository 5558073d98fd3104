package dev.mathsies.ffi;

import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A C type. A state's {@link TypeTable} makes each one once, so types compare by identity. */
final class CType {
    enum Kind {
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

    static final int CONST = 1;
    static final int VOLATILE = 2;
    static final int QUALIFIERS = CONST | VOLATILE;
    static final int UNSIGNED = 4;
    /** Tells {@code long} from {@code long long}, which are different types of the same size. */
    static final int LONG = 8;
    /** An array declared with {@code [?]}. */
    static final int VARIABLE = 16;

    static final int UNKNOWN_SIZE = -1;

    final Ffi ffi;
    final int id;
    final Kind kind;
    final int flags;
    /** How {@link Numbers} reads and writes a value of this type as a Lua number, if it is one. */
    final int format;
    /** This type without qualifiers or an alignment attribute. */
    final CType plain;
    /** The plain type whose members and metamethods a value has: a reference or pointer takes its target's. */
    final CType subject;
    /** The members of a struct, union or enum. */
    final @Nullable Body body;

    // What indexing a value reaches, worked out once: by name a struct, and by number plain numbers or aggregates.
    final @Nullable Body indexedStruct;
    final @Nullable CType indexedNumber;
    final @Nullable CType indexedAggregate;
    final boolean indexesConstants;

    private final @Nullable CType element;
    private final int size;
    private final int alignment;
    private final int depth;

    /** Set on the plain type only. */
    @Nullable
    Metatype metatype;

    // Derived types that indexing and arithmetic need on every use.
    @Nullable
    CType pointer;

    @Nullable
    CType reference;

    /** What makes a type distinct. An alignment of 0 stands for that of the body. */
    record Shape(
            Kind kind,
            int flags,
            int size,
            int alignment,
            @Nullable CType element,
            @Nullable Body body) {
        // Written out, because the generated pair takes tens of milliseconds to link.
        @Override
        public boolean equals(@Nullable Object other) {
            return other instanceof Shape that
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

    CType(Ffi ffi, int id, Shape shape, @Nullable CType plain) {
        this.ffi = ffi;
        this.id = id;
        this.kind = shape.kind;
        this.flags = shape.flags;
        this.size = shape.size;
        this.alignment = shape.alignment;
        this.element = shape.element;
        this.body = shape.body;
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

    Shape shape(int newFlags, int newAlignment) {
        return new Shape(kind, newFlags, size, newAlignment, element, body);
    }

    Shape shape(int newFlags) {
        return shape(newFlags, alignment);
    }

    boolean has(int flag) {
        return (flags & flag) != 0;
    }

    /** What a pointer points to, an array holds or a function returns. */
    CType element() {
        return Objects.requireNonNull(element);
    }

    Body body() {
        return Objects.requireNonNull(body);
    }

    /** In bytes, or {@link #UNKNOWN_SIZE}. A variable-length struct counts without its last array. */
    int size() {
        return body == null ? size : body.size;
    }

    int alignment() {
        return alignment == 0 ? body().alignment : alignment;
    }

    /** How many types lie inside this one, which bounds the recursion of whatever walks it. */
    int depth() {
        return body == null ? depth : body.depth;
    }

    /** Whether each instance is given its own length. */
    boolean isVariable() {
        return body == null ? has(VARIABLE) : body.variableElement != null;
    }

    /** The size of an instance of a variable-length type, or {@link #UNKNOWN_SIZE} if it is too large. */
    int size(int count) {
        long total = body == null
                ? (long) element().size() * count
                : body.size
                        + (long) Objects.requireNonNull(body.variableElement).size() * count;
        return count < 0 || total > Integer.MAX_VALUE ? UNKNOWN_SIZE : (int) total;
    }

    boolean isUnsigned() {
        return kind == Kind.ENUM ? !body().hasNegative : has(UNSIGNED);
    }

    boolean isInteger() {
        return kind == Kind.INTEGER || kind == Kind.ENUM;
    }

    boolean isNumber() {
        return isInteger() || kind == Kind.FLOAT || kind == Kind.BOOL;
    }

    boolean isAggregate() {
        return kind == Kind.STRUCT || kind == Kind.ARRAY;
    }

    /** Whether a value is a run of elements: an array, a complex number or a vector. */
    boolean hasElements() {
        return kind == Kind.ARRAY || kind == Kind.COMPLEX || kind == Kind.VECTOR;
    }

    /** Whether assigning a whole value would overwrite something constant. */
    boolean isReadOnly() {
        return has(CONST) || (body != null && body.hasConst);
    }

    /** The type that a reference stands for, or else this type. */
    CType referent() {
        return kind == Kind.REFERENCE ? element() : this;
    }

    @Override
    public String toString() {
        return TypeNames.of(this);
    }
}
