package dev.mathsies.internal.lib.io;

import java.io.IOException;

/** A command's output or input. */
record PipeDevice(Process process, boolean readable) implements Device {
    /** Starts a command as {@code popen} does. */
    static PipeDevice open(String command, String mode) throws IOException {
        ProcessBuilder shell = SystemShell.command(command);
        return switch (mode) {
            case "r" ->
                new PipeDevice(
                        shell.redirectOutput(ProcessBuilder.Redirect.PIPE).start(), true);
            case "w" ->
                new PipeDevice(shell.redirectInput(ProcessBuilder.Redirect.PIPE).start(), false);
            default -> throw Errno.INVALID.exception();
        };
    }

    @Override
    public boolean writable() {
        return !readable;
    }

    @Override
    public int read(byte[] buffer) throws IOException {
        return process.getInputStream().read(buffer);
    }

    @Override
    public void write(byte[] bytes, int offset, int length) throws IOException {
        process.getOutputStream().write(bytes, offset, length);
        process.getOutputStream().flush();
    }

    @Override
    public void close() throws IOException {
        process.getInputStream().close();
        process.getOutputStream().close();
        SystemShell.await(process);
    }
}
