package dev.mathsies.internal.ffi.type;

import dev.mathsies.internal.ffi.Failures;
import dev.mathsies.internal.ffi.Numbers;
import dev.mathsies.internal.ffi.declaration.Attributes;
import dev.mathsies.internal.ffi.declaration.CLexer;
import dev.mathsies.internal.ffi.declaration.CParser;
import dev.mathsies.internal.ffi.type.CType.Kind;
import java.util.ArrayList;
import java.util.List;

/** Places the fields of a struct or union as GCC does on x64 Linux. */
public final class StructLayout {
    public static final int NOT_A_BIT_FIELD = -1;

    /** A field as written. */
    public record Field(String name, CType type, int bits, Attributes attributes) {}

    private final CLexer in;
    private final TypeTable types;
    private final CBody body;
    private final boolean packed;
    private final int packLimit;
    private final List<CMember> fields = new ArrayList<>();
    private final List<CMember> named;
    private int alignment;
    private long nextBit;
    private long endBit;

    /**
     * @param packLimit the greatest alignment that {@code #pragma pack} allows
     * @param constants those declared between the braces
     */
    public StructLayout(
            CLexer in, TypeTable types, CBody body, Attributes attributes, int packLimit, List<CMember> constants) {
        this.in = in;
        this.types = types;
        this.body = body;
        this.packed = attributes.packed;
        this.packLimit = packLimit;
        this.alignment = Math.max(1, attributes.alignment);
        this.named = new ArrayList<>(constants);
    }

    /** Fills in the body, or fails and leaves it as it was. */
    public void complete(List<Field> declared) {
        int depth = 0;
        for (Field field : declared) {
            place(field);
            boolean inline = field.type.kind != Kind.POINTER && field.type.kind != Kind.REFERENCE;
            depth = Math.max(depth, inline ? field.type.depth() : 0);
        }
        if (depth >= CParser.MAX_TYPE_DEPTH) {
            throw in.tooDeep();
        }
        body.size = bytes(roundUp(endBit, alignment));
        body.alignment = alignment;
        body.depth = depth + 1;
        body.fields = fields;
        body.name(named);
        boolean allNumbers = !body.isUnion();
        boolean allDoubles = body.size == fields.size() * Double.BYTES;
        for (CMember field : fields) {
            allDoubles &= field.format == Numbers.DOUBLE;
            allNumbers &= field.format != Numbers.NONE;
            body.hasConst |= field.type.isReadOnly();
            if (field.type.isVariable()) {
                body.variableElement = field.type.body == null ? field.type.element() : field.type.body.variableElement;
            }
        }
        body.numberFields = allNumbers ? fields.toArray(new CMember[0]) : null;
        body.doubles = allNumbers && allDoubles ? fields.size() : 0;
    }

    private void place(Field field) {
        CType type = field.type;
        boolean isOpenArray = type.kind == Kind.ARRAY && !body.isUnion();
        if (type.size() == CType.UNKNOWN_SIZE && !isOpenArray) {
            throw in.error(Failures.UNKNOWN_SIZE);
        }
        long unitBits = 8L * Math.max(0, type.size());
        boolean tight = packed || field.attributes.packed;
        int wanted = Math.min(packLimit, Math.max(tight ? 1 : type.alignment(), field.attributes.alignment));
        alignment = Math.max(alignment, wanted);

        long bits = field.bits == NOT_A_BIT_FIELD ? unitBits : field.bits;
        boolean straddles = !tight && nextBit % (8L * wanted) + bits > unitBits;
        if (field.bits <= 0 || field.attributes.alignment != 0 || straddles) {
            nextBit = roundUp(nextBit, wanted);
        }
        if (field.bits == NOT_A_BIT_FIELD || (bits == unitBits && nextBit % (8L * wanted) == 0)) {
            add(CMember.field(field.name, type, bytes(nextBit), 0, 0));
        } else if (bits > 0) {
            int firstBit = (int) (nextBit % unitBits);
            add(CMember.field(field.name, type, bytes(nextBit - firstBit), firstBit, field.bits));
        }
        endBit = Math.max(endBit, nextBit + bits);
        nextBit = body.isUnion() ? 0 : nextBit + bits;
    }

    private void add(CMember member) {
        if (!member.name.isEmpty()) {
            fields.add(member);
            named.add(member);
        } else if (member.type.kind == Kind.STRUCT) {
            fields.add(member);
            for (CMember inner : member.type.body().members()) {
                types.charge(inner.name);
                named.add(inner.inside(member, types));
            }
        }
    }

    private static long roundUp(long bit, int alignment) {
        return (bit + 8L * alignment - 1) & -(8L * alignment);
    }

    private int bytes(long bits) {
        if (bits / 8 > Integer.MAX_VALUE) {
            throw in.error(Failures.UNKNOWN_SIZE);
        }
        return (int) (bits / 8);
    }
}
