package dev.mathsies.internal.lib.io;

import static java.nio.file.StandardOpenOption.APPEND;
import static java.nio.file.StandardOpenOption.CREATE;
import static java.nio.file.StandardOpenOption.CREATE_NEW;
import static java.nio.file.StandardOpenOption.DELETE_ON_CLOSE;
import static java.nio.file.StandardOpenOption.READ;
import static java.nio.file.StandardOpenOption.TRUNCATE_EXISTING;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.StandardOpenOption;
import java.util.EnumSet;
import java.util.Set;

/**
 * A file on disk.
 *
 * @param writesAtEnd for mode {@code a+}, which a channel cannot be opened in
 */
record FileDevice(FileChannel channel, boolean readable, boolean writable, boolean writesAtEnd) implements Device {
    /** Opens a file as {@code fopen} does. */
    static FileDevice open(String name, String mode) throws IOException {
        boolean update = mode.indexOf('+') > 0;
        char kind = mode.isEmpty() ? ' ' : mode.charAt(0);
        Set<StandardOpenOption> options = switch (kind) {
            case 'r' -> EnumSet.of(READ);
            case 'w' -> EnumSet.of(WRITE, CREATE, TRUNCATE_EXISTING);
            case 'a' -> EnumSet.of(update ? WRITE : APPEND, CREATE);
            default -> throw Errno.INVALID.exception();
        };
        if (update) options.addAll(EnumSet.of(READ, WRITE));
        if (kind != 'r' && mode.indexOf('x') > 0) options.add(CREATE_NEW);
        FileChannel channel = FileChannel.open(FileNames.toPath(name), options);
        return new FileDevice(channel, update || kind == 'r', update || kind != 'r', update && kind == 'a');
    }

    static FileDevice temporary() throws IOException {
        return new FileDevice(
                FileChannel.open(Files.createTempFile("lua_", ""), READ, WRITE, DELETE_ON_CLOSE), true, true, false);
    }

    @Override
    public int read(byte[] buffer) throws IOException {
        return despiteInterrupt(() -> channel.read(ByteBuffer.wrap(buffer)));
    }

    @Override
    public void write(byte[] bytes, int offset, int length) throws IOException {
        if (writesAtEnd) seek(size());
        ByteBuffer rest = ByteBuffer.wrap(bytes, offset, length);
        while (rest.hasRemaining()) despiteInterrupt(() -> channel.write(rest));
    }

    @Override
    public long position() throws IOException {
        return despiteInterrupt(channel::position);
    }

    @Override
    public long size() throws IOException {
        return despiteInterrupt(channel::size);
    }

    @Override
    public void seek(long position) throws IOException {
        if (position < 0) throw Errno.INVALID.exception();
        despiteInterrupt(() -> channel.position(position));
    }

    @Override
    public void close() throws IOException {
        channel.close();
    }

    private interface Operation<T> {
        T run() throws IOException;
    }

    /** A channel closes itself when an interrupted thread uses it, and a game that is shutting down still has to write. */
    private static <T> T despiteInterrupt(Operation<T> operation) throws IOException {
        boolean interrupted = Thread.interrupted();
        try {
            return operation.run();
        } finally {
            if (interrupted) Thread.currentThread().interrupt();
        }
    }
}
