package dev.mathsies.internal.ffi;

import dev.mathsies.internal.ffi.type.CType;
import dev.mathsies.internal.value.Failure;
import org.luaj.vm2.LuaValue;

/** The arguments of one call of a {@link CFunction}, counted from 0, and the ways to make its result. */
final class CCall {
    final Ffi ffi;
    private final CValue[] args;

    CCall(Ffi ffi, CValue[] args) {
        this.ffi = ffi;
        this.args = args;
    }

    private CValue at(int index) {
        if (index >= args.length) {
            throw new Failure("the function is declared with too few parameters");
        }
        return args[index];
    }

    long integer(int index) {
        return CConversions.toRaw(ffi.types.int64, at(index), true);
    }

    /** A {@code size_t}. One too large for a {@code long} is too large for any block, and so is capped. */
    long size(int index) {
        long size = integer(index);
        return size < 0 ? Long.MAX_VALUE : size;
    }

    /** A {@code size_t} that counts bytes at a place, which must all be there. */
    int sizeAt(Pointer place, int index) {
        long size = size(index);
        if (size > Integer.MAX_VALUE) {
            throw place.block().outside(place.offset(), size);
        }
        if (size > 0) {
            place.block().check(place.offset(), (int) size);
        }
        return (int) size;
    }

    double real(int index) {
        return Double.longBitsToDouble(CConversions.toRaw(ffi.types.float64, at(index), false));
    }

    Pointer pointer(int index) {
        return CConversions.toPointer(ffi.types.voidPointer, at(index), true);
    }

    /** The pointer that an argument points to. */
    Pointer pointerAt(int index) {
        Pointer place = pointer(index);
        return Memory.readPointer(ffi.types.voidPointer, place.block(), place.offset());
    }

    /** Reads one byte, and charges for it. */
    int byteAt(Pointer start, long distance) {
        ffi.work(1);
        MemoryBlock block = start.block();
        return block.bytes[block.check(start.offset() + distance, 1)] & 0xff;
    }

    /** Stores through an argument that points to a place for a further result. */
    void output(int index, CType type, LuaValue value) {
        Pointer place = pointer(index);
        Memory.write(type, place.block(), place.offset(), value);
    }

    boolean isNull(Pointer pointer) {
        return pointer.block() == ffi.nowhere && pointer.offset() == 0;
    }

    Pointer nullPointer() {
        return new Pointer(ffi.types.voidPointer, ffi.nowhere, 0);
    }

    Pointer advance(Pointer start, long distance) {
        return new Pointer(ffi.types.voidPointer, start.block(), start.offset() + distance);
    }

    Scalar whole(long value) {
        return new Scalar(ffi.types.int64, value);
    }
}
