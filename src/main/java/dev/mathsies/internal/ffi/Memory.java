package dev.mathsies.internal.ffi;

import dev.mathsies.internal.ffi.Failures.Unconvertible;
import dev.mathsies.internal.ffi.type.CMember;
import dev.mathsies.internal.ffi.type.CType;
import dev.mathsies.internal.ffi.type.CType.Kind;
import dev.mathsies.internal.ffi.type.TypeTable;
import dev.mathsies.internal.value.Num;
import org.luaj.vm2.LuaValue;

/** Reads and writes a value of any C type at an offset in a block. */
final class Memory {
    private Memory() {}

    /** A number or bool becomes Lua's own; a struct or array is referred to; anything else is copied. */
    static LuaValue read(CType type, MemoryBlock block, long offset) {
        if (type.isAggregate()) {
            return new Pointer(type.ffi.types.referenceTo(type), block, offset);
        }
        return readValue(type, block, offset);
    }

    private static LuaValue readValue(CType type, MemoryBlock block, long offset) {
        switch (type.kind) {
            case POINTER -> {
                return readPointer(type, block, offset);
            }
            case REFERENCE -> {
                Pointer reference = readPointer(type, block, offset);
                return read(type.element(), reference.block(), reference.offset());
            }
            case COMPLEX, VECTOR -> {
                MemoryBlock copy = MemoryBlock.allocate(type.plain, type.size());
                copy.copy(0, block, offset, type.size());
                return copy;
            }
            default -> {
                Scalar scalar = readScalar(type, block, offset);
                if (type.kind == Kind.BOOL) {
                    return LuaValue.valueOf(scalar.raw != 0);
                }
                return type.format == Numbers.NONE ? scalar : scalar.numberValue();
            }
        }
    }

    static Scalar readScalar(CType type, MemoryBlock block, long offset) {
        int size = type.size();
        if (!type.isNumber() || size > Long.BYTES || size == CType.UNKNOWN_SIZE) {
            throw new Unconvertible(type.toString(), type.ffi.types.float64);
        }
        int at = block.check(offset, size);
        long raw = type.kind == Kind.FLOAT
                ? Double.doubleToRawLongBits(Numbers.read(type.format, block.bytes, at))
                : Numbers.readInteger(block.bytes, at, size, type.isUnsigned());
        return new Scalar(type.plain, raw);
    }

    static Pointer readPointer(CType type, MemoryBlock block, long offset) {
        int at = block.check(offset, type.size());
        long address = Numbers.readInteger(block.bytes, at, type.size(), true);
        MemoryBlock target = type.size() == TypeTable.POINTER_SIZE ? block.linked(at, address) : null;
        return target == null
                ? type.ffi.addresses.pointer(type.plain, address)
                : new Pointer(type.plain, target, address - target.baseAddress());
    }

    /** A member of the struct at an offset. */
    static LuaValue read(CMember member, MemoryBlock block, long offset) {
        if (member.isConstant) {
            return new Num((double) member.value);
        }
        if (member.bits == 0) {
            return read(member.type, block, offset + member.offset);
        }
        int unused = Long.SIZE - member.bits;
        long top = bitFieldBytes(member, block, offset) >>> (member.firstBit % 8) << unused;
        if (member.type.kind == Kind.BOOL) {
            return LuaValue.valueOf(top != 0);
        }
        return new Num((double) (member.type.isUnsigned() ? top >>> unused : top >> unused));
    }

    /** Assigns to a member of the struct at an offset, or through it if it is a reference. */
    static void assign(CMember member, MemoryBlock block, long offset, LuaValue value) {
        if (member.type.kind != Kind.REFERENCE) {
            write(member, block, offset, value);
        } else if (member.type.element().isReadOnly()) {
            throw Failures.constantLocation();
        } else {
            Pointer reference = readPointer(member.type, block, offset + member.offset);
            write(member.type.element(), reference.block(), reference.offset(), value);
        }
    }

    static void write(CMember member, MemoryBlock block, long offset, LuaValue value) {
        if (member.bits == 0) {
            write(member.type, block, offset + member.offset, value);
            return;
        }
        TypeTable types = member.type.ffi.types;
        CType via = member.type.kind == Kind.BOOL ? types.bool : member.type.isUnsigned() ? types.uint32 : types.int32;
        long mask = ((1L << member.bits) - 1) << (member.firstBit % 8);
        long shifted = CConversions.toRaw(via, value, false) << (member.firstBit % 8);
        long merged = (bitFieldBytes(member, block, offset) & ~mask) | (shifted & mask);
        int at = block.checkWritable(offset + member.offset + member.firstBit / 8, span(member));
        for (int i = 0; i < span(member); i++) {
            block.bytes[at + i] = (byte) (merged >>> (8 * i));
        }
    }

    /** Only the bytes that hold the field's bits, since a packed struct may end before its unit does. */
    private static long bitFieldBytes(CMember member, MemoryBlock block, long offset) {
        int at = block.check(offset + member.offset + member.firstBit / 8, span(member));
        long bytes = 0;
        for (int i = 0; i < span(member); i++) {
            bytes |= (block.bytes[at + i] & 0xffL) << (8 * i);
        }
        return bytes;
    }

    private static int span(CMember bitField) {
        return (bitField.firstBit % 8 + bitField.bits + 7) / 8;
    }

    /** Converts a value and stores it, whatever the type's qualifiers. */
    static void write(CType type, MemoryBlock block, long offset, LuaValue value) {
        if (type.isNumber()) {
            long raw = CConversions.toRaw(type, value, false);
            int at = block.checkWritable(offset, type.size());
            if (type.kind == Kind.FLOAT) {
                Numbers.write(type.format, block.bytes, at, Double.longBitsToDouble(raw));
            } else {
                Numbers.writeInteger(block.bytes, at, type.size(), raw);
            }
        } else if (type.kind == Kind.POINTER || type.kind == Kind.REFERENCE) {
            Pointer pointer = CConversions.toPointer(type, value, false);
            int at = block.checkWritable(offset, type.size());
            long address = pointer.block().exposeAddress() + pointer.offset();
            if (type.size() == TypeTable.POINTER_SIZE) {
                block.link(at, address, pointer.block());
            }
            Numbers.writeInteger(block.bytes, at, type.size(), address);
        } else {
            Initialisers.assign(type, block, offset, value);
        }
    }
}
