package dev.mathsies.internal.ffi.type;

import dev.mathsies.internal.ffi.Numbers;
import dev.mathsies.internal.text.Bytes;
import org.luaj.vm2.LuaString;

/** A field of a struct or union, or a constant declared in a struct or an enum. */
public final class CMember {
    /** Empty for padding, and for a nested struct whose fields count as the outer one's. */
    public final String name;

    public final CType type;
    /** In bytes; for a bit field, that of the aligned unit where it starts. */
    public final int offset;

    public final int firstBit;
    /** 0 unless this is a bit field. */
    public final int bits;

    public final boolean isConstant;
    public final long value;
    /** The type's number format for an ordinary field, which is all that the fast paths need to ask. */
    public final int format;

    public final int size;
    public final boolean isReadOnly;

    /** The name as a script last spelled it, so that the next look-up is a comparison of references. */
    public LuaString key;

    private CMember(String name, CType type, int offset, int firstBit, int bits, boolean isConstant, long value) {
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

    public static CMember field(String name, CType type, int offset, int firstBit, int bits) {
        return new CMember(name, type, offset, firstBit, bits, false, 0);
    }

    public static CMember constant(String name, CType type, long value) {
        return new CMember(name, type, 0, 0, 0, true, value);
    }

    /** This member as seen from the struct that holds its own without a name. */
    CMember inside(CMember holder, TypeTable types) {
        CType qualified = types.qualified(type, holder.type.flags & CType.QUALIFIERS);
        return new CMember(name, qualified, holder.offset + offset, firstBit, bits, isConstant, value);
    }
}
