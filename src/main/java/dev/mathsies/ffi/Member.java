package dev.mathsies.ffi;

import dev.mathsies.value.Bytes;
import org.luaj.vm2.LuaString;

/** A field of a struct or union, or a constant declared in a struct or an enum. */
final class Member {
    /** Empty for padding, and for a nested struct whose fields count as the outer one's. */
    final String name;

    final CType type;
    /** In bytes; for a bit field, that of the aligned unit where it starts. */
    final int offset;

    final int firstBit;
    /** 0 unless this is a bit field. */
    final int bits;

    final boolean isConstant;
    final long value;
    /** The type's number format for an ordinary field, which is all that the fast paths need to ask. */
    final int format;

    final int size;
    final boolean isReadOnly;

    /** The name as a script last spelled it, so that the next look-up is a comparison of references. */
    LuaString key;

    private Member(String name, CType type, int offset, int firstBit, int bits, boolean isConstant, long value) {
        this.name = name;
        this.type = type;
        this.offset = offset;
        this.firstBit = firstBit;
        this.bits = bits;
        this.isConstant = isConstant;
        this.value = value;
        this.format = isConstant || bits > 0 ? Numbers.NONE : type.format;
        this.size = type.size();
        this.isReadOnly = isConstant || type.isReadOnly();
        this.key = Bytes.ofRaw(name);
    }

    static Member field(String name, CType type, int offset, int firstBit, int bits) {
        return new Member(name, type, offset, firstBit, bits, false, 0);
    }

    static Member constant(String name, CType type, long value) {
        return new Member(name, type, 0, 0, 0, true, value);
    }

    /** This member as seen from the struct that holds its own without a name. */
    Member inside(Member holder, TypeTable types) {
        CType qualified = types.qualified(type, holder.type.flags & CType.QUALIFIERS);
        return new Member(name, qualified, holder.offset + offset, firstBit, bits, isConstant, value);
    }
}
