package dev.mathsies.internal.ffi;

import dev.mathsies.internal.ffi.type.CType;
import dev.mathsies.internal.value.record.RecordKind;
import dev.mathsies.internal.value.record.RecordOut;
import dev.mathsies.internal.vm.gc.Marker;

/**
 * A pointer, or a reference such as an element of an array of structs. It keeps its block alive and may stray outside
 * it: only an access is checked.
 */
final class Pointer extends Addressable {
    private static final int BYTES = 32;

    private final MemoryBlock target;
    private final long offset;

    Pointer(CType type, MemoryBlock target, long offset) {
        super(type);
        this.target = target;
        this.offset = offset;
    }

    @Override
    MemoryBlock block() {
        return target;
    }

    @Override
    long offset() {
        return offset;
    }

    @Override
    public void trace(Marker marker) {
        marker.count(BYTES);
        marker.visit(target);
    }

    @Override
    public RecordKind recordKind() {
        return RecordKind.C_POINTER;
    }

    @Override
    public void write(RecordOut out) {
        out.label("<ctype>").whole(type.id);
        out.value(target);
        out.label("<offset>").whole(offset);
    }
}
