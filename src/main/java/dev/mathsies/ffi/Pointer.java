package dev.mathsies.ffi;

import dev.mathsies.vm.Tracer;

/**
 * A pointer, or a reference such as an element of an array of structs. It keeps its block alive and may stray outside
 * it: only an access is checked.
 */
final class Pointer extends Located {
    private static final int BYTES = 32;

    private final Block target;
    private final long offset;

    Pointer(CType type, Block target, long offset) {
        super(type);
        this.target = target;
        this.offset = offset;
    }

    @Override
    Block block() {
        return target;
    }

    @Override
    long offset() {
        return offset;
    }

    @Override
    public void trace(Tracer tracer) {
        tracer.count(BYTES);
        tracer.visit(target);
    }
}
