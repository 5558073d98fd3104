package dev.mathsies.cli;

import java.io.BufferedOutputStream;
import java.io.File;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;

/** Standard output as C has it: buffered by line on a terminal, by block otherwise, and fatal once nobody reads. */
final class StandardOutput extends BufferedOutputStream {
    private static final int KILLED_BY_SIGPIPE = 141;

    private final boolean byLine = isTerminal(1);

    StandardOutput() {
        super(new FileOutputStream(FileDescriptor.out));
    }

    /** Java can only tell whether input and output are both terminals, so this asks Linux first. */
    @SuppressWarnings("SystemConsoleNull") // Wrong only on JDK 22 to 24, and Console.isTerminal is not in 17.
    static boolean isTerminal(int descriptor) {
        File link = new File("/proc/self/fd/" + descriptor);
        try {
            if (link.exists()) {
                String device = link.getCanonicalPath();
                return device.startsWith("/dev/pts/") || device.startsWith("/dev/tty");
            }
        } catch (IOException e) {
            return false;
        }
        return System.console() != null;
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
