package dev.mathsies.internal.lib.io;

import java.io.IOException;

/** The unbuffered thing under a {@link Stream}: what a file descriptor is to C. */
interface Device {
    boolean readable();

    boolean writable();

    /** Reads at least one byte into the start of the buffer and returns how many, or -1 at the end. */
    int read(byte[] buffer) throws IOException;

    void write(byte[] bytes, int offset, int length) throws IOException;

    default void flush() throws IOException {}

    default long position() throws IOException {
        throw Errno.ILLEGAL_SEEK.exception();
    }

    default long size() throws IOException {
        throw Errno.ILLEGAL_SEEK.exception();
    }

    default void seek(long position) throws IOException {
        throw Errno.ILLEGAL_SEEK.exception();
    }

    void close() throws IOException;
}
