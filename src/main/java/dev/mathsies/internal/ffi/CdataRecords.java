package dev.mathsies.internal.ffi;

import dev.mathsies.internal.ffi.type.CType;
import dev.mathsies.internal.value.record.RecordIn;
import dev.mathsies.internal.value.record.RecordKind;
import dev.mathsies.internal.vm.LuaState;

/** Reads the records that {@link Ffi} and its values have written into a snapshot. */
public final class CdataRecords {
    private CdataRecords() {}

    public static Object read(RecordKind kind, LuaState state, RecordIn in) {
        in.check(state.hasUsedCdata());
        Ffi ffi = Ffi.of(state);
        if (kind == RecordKind.FFI) {
            ffi.read(in);
            return ffi;
        }
        CType type = ffi.history.readType(in);
        return switch (kind) {
            case C_SCALAR -> readScalar(type, in);
            case C_POINTER -> readPointer(type, in);
            case C_BLOCK -> MemoryBlock.read(type, in);
            default -> new TypeValue(type);
        };
    }

    private static Scalar readScalar(CType type, RecordIn in) {
        in.check(type.isNumber());
        long raw = in.whole();
        return in.flag() ? type.ffi.internedIntegers.get(type.ffi.types.int64, raw) : new Scalar(type, raw);
    }

    private static Pointer readPointer(CType type, RecordIn in) {
        in.check(type.kind == CType.Kind.POINTER
                || type.kind == CType.Kind.REFERENCE
                || type.kind == CType.Kind.FUNCTION);
        return new Pointer(type, in.value(MemoryBlock.class), in.whole());
    }
}
