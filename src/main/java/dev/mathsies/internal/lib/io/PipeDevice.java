package dev.mathsies.internal.lib.io;

import dev.mathsies.internal.vm.StandardStreams;
import java.io.IOException;

/** A command's output or input. */
record PipeDevice(SystemShell shell, boolean readable) implements Device {
    /** Starts a command as {@code popen} does. */
    static PipeDevice open(StandardStreams streams, String command, String mode) throws IOException {
        if (!mode.equals("r") && !mode.equals("w")) {
            throw Errno.INVALID.exception();
        }
        return new PipeDevice(new SystemShell(streams, command, mode), mode.equals("r"));
    }

    @Override
    public boolean writable() {
        return !readable;
    }

    @Override
    public int read(byte[] buffer) throws IOException {
        return shell.process.getInputStream().read(buffer);
    }

    @Override
    public void write(byte[] bytes, int offset, int length) throws IOException {
        shell.process.getOutputStream().write(bytes, offset, length);
        shell.process.getOutputStream().flush();
    }

    @Override
    public void close() throws IOException {
        if (readable) {
            shell.process.getInputStream().close();
        }
        shell.process.getOutputStream().close();
        shell.await();
    }
}
