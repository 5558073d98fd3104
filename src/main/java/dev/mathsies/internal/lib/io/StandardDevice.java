package dev.mathsies.internal.lib.io;

import dev.mathsies.internal.vm.LuaState;
import java.io.FilterOutputStream;
import java.io.IOException;
import java.io.OutputStream;

/** One of the state's three streams, whichever the host has put there at the time. */
record StandardDevice(LuaState state, int descriptor) implements Device {
    static final int INPUT = 0;
    static final int OUTPUT = 1;
    static final int ERROR = 2;

    /** Flushes what is written, which {@code print} does not do by itself. */
    private static final class Eager extends FilterOutputStream {
        private final boolean onlyLines;

        Eager(OutputStream out, boolean onlyLines) {
            super(out);
            this.onlyLines = onlyLines;
        }

        @Override
        public void write(int value) throws IOException {
            write(new byte[] {(byte) value}, 0, 1);
        }

        @Override
        public void write(byte[] bytes, int offset, int length) throws IOException {
            out.write(bytes, offset, length);
            for (int i = offset; i < offset + length; i++) {
                if (!onlyLines || bytes[i] == '\n') {
                    out.flush();
                    return;
                }
            }
        }

        static OutputStream unwrap(OutputStream stream) {
            return stream instanceof Eager eager ? eager.out : stream;
        }
    }

    /** The buffer is the host's, which {@code print} shares, so this can only decide when it is flushed. */
    void setBuffering(Stream.Buffering buffering) {
        if (descriptor == OUTPUT) {
            OutputStream plain = Eager.unwrap(state.streams.out);
            state.streams.out =
                    buffering == Stream.Buffering.FULL ? plain : new Eager(plain, buffering == Stream.Buffering.LINE);
        }
    }

    @Override
    public boolean readable() {
        return descriptor == INPUT;
    }

    @Override
    public boolean writable() {
        return descriptor != INPUT;
    }

    @Override
    public int read(byte[] buffer) throws IOException {
        // A prompt must show before the wait for its answer.
        state.streams.out.flush();
        return state.streams.in.read(buffer);
    }

    @Override
    public void write(byte[] bytes, int offset, int length) throws IOException {
        if (descriptor == OUTPUT) {
            state.streams.out.write(bytes, offset, length);
        } else {
            state.streams.err.write(bytes, offset, length);
            state.streams.err.flush();
        }
    }

    @Override
    public void flush() throws IOException {
        if (descriptor == OUTPUT) {
            state.streams.out.flush();
        }
    }

    @Override
    public void close() throws IOException {
        throw Errno.NOT_PERMITTED.exception();
    }
}
