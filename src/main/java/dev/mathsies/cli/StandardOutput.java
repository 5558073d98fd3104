package dev.mathsies.cli;

import dev.mathsies.internal.vm.StandardStreams;
import java.io.BufferedOutputStream;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;

/** Standard output as C has it: buffered by line on a terminal, by block otherwise, and fatal once nobody reads. */
final class StandardOutput extends BufferedOutputStream {
    private static final int KILLED_BY_SIGPIPE = 141;

    private final boolean byLine = StandardStreams.isTerminal(1);

    StandardOutput() {
        super(new FileOutputStream(FileDescriptor.out));
    }

    @Override
    public synchronized void write(int b) throws IOException {
        if (count == buf.length) {
            flush();
        }
        buf[count++] = (byte) b;
        if (byLine && b == '\n') {
            flush();
        }
    }

    @Override
    public synchronized void write(byte[] bytes, int offset, int length) throws IOException {
        try {
            super.write(bytes, offset, length);
        } catch (IOException e) {
            throw failed(e);
        }
        for (int i = 0; byLine && i < length; i++) {
            if (bytes[offset + i] == '\n') {
                flush();
                break;
            }
        }
    }

    @Override
    public synchronized void flush() throws IOException {
        try {
            super.flush();
        } catch (IOException e) {
            throw failed(e);
        }
    }

    /** The JVM ignores SIGPIPE, so without this a script that is piped into {@code head} would never end. */
    private IOException failed(IOException e) {
        if ("Broken pipe".equals(e.getMessage())) {
            Runtime.getRuntime().halt(KILLED_BY_SIGPIPE);
        }
        count = 0;
        return e;
    }
}
