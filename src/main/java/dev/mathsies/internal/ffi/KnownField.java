package dev.mathsies.internal.ffi;

import dev.mathsies.internal.ffi.type.CType;
import dev.mathsies.internal.vm.Cdata;
import dev.mathsies.internal.vm.NumberField;
import org.luaj.vm2.LuaString;

/**
 * A numeric field of a known struct type, as an inline cache holds it. It is a record because HotSpot trusts the fields
 * of records not to change, so in compiled code the offset and the format become constants.
 */
record KnownField(CType owner, LuaString name, int format, int offset, int size, boolean isWritable)
        implements NumberField {
    @Override
    public double read(Cdata value) {
        if (value instanceof MemoryBlock block && block.type == owner) {
            return Numbers.read(format, block.bytes, offset);
        }
        if (value instanceof Pointer pointer && pointer.type == owner) {
            return pointer.block().readNumber(format, pointer.offset() + offset, size);
        }
        return value.readNumber(name);
    }

    @Override
    public boolean write(Cdata value, double number) {
        if (isWritable && value instanceof MemoryBlock block && block.type == owner) {
            return block.writeNumber(format, offset, size, number);
        }
        if (isWritable && value instanceof Pointer pointer && pointer.type == owner) {
            return pointer.block().writeNumber(format, pointer.offset() + offset, size, number);
        }
        return value.writeNumber(name, number);
    }
}
