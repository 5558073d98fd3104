package dev.mathsies.host;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import org.luaj.vm2.Globals;

/** A mod's standard input and error, which follow the fields of its {@code Globals} as a host sets them. */
final class HostStreams {
    private HostStreams() {}

    static final class Input extends InputStream {
        private final Globals globals;

        Input(Globals globals) {
            this.globals = globals;
            globals.STDIN = System.in;
        }

        @Override
        public int read() throws IOException {
            return globals.STDIN == null ? -1 : globals.STDIN.read();
        }

        @Override
        public int read(byte[] bytes, int offset, int length) throws IOException {
            return globals.STDIN == null ? -1 : globals.STDIN.read(bytes, offset, length);
        }
    }

    static final class ErrorOutput extends OutputStream {
        private final Globals globals;

        ErrorOutput(Globals globals) {
            this.globals = globals;
        }

        @Override
        public void write(int value) {
            globals.STDERR.write(value);
        }

        @Override
        public void write(byte[] bytes, int offset, int length) {
            globals.STDERR.write(bytes, offset, length);
        }

        @Override
        public void flush() {
            globals.STDERR.flush();
        }
    }
}
