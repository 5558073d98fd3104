package dev.mathsies.internal.vm;

import org.jspecify.annotations.Nullable;

/** What {@code string.buffer} needs of the {@code ffi} module. */
public interface CdataBytes {
    /** A {@code uint8_t *} into the array, which it shares. */
    Cdata bytePointer(byte[] bytes, int offset);

    /** A copy of the memory that a value points at. Throws a {@code Failure} if there is not that much. */
    byte[] bytesAt(Cdata pointer, int length);

    /** The real and imaginary parts of a complex double, or null for any other value. */
    double @Nullable [] complexParts(Cdata value);

    Cdata complex(double real, double imaginary);
}
