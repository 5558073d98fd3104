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
import java.nio.channels.ClosedByInterruptException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.HashSet;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * A file on disk.
 *
 * <p>A channel closes itself when its thread is interrupted, and a game that is shutting down still has to write. So each
 * operation puts the thread's flag aside, and opens the file again if an interrupt arrives in the middle.
 */
final class FileDevice implements Device {
    private final Path path;
    private final Set<StandardOpenOption> access;

    /** For mode {@code a+}, which a channel cannot be opened in. */
    private final boolean writesAtEnd;

    /** What tells the file from another that takes its name, or null if it cannot be opened again. */
    private final @Nullable Object identity;

    private FileChannel channel;

    /** Where the channel stands, which it cannot say once it is closed. */
    private long offset;

    private FileDevice(Path path, Set<StandardOpenOption> options, boolean writesAtEnd) throws IOException {
        this.path = path;
        this.writesAtEnd = writesAtEnd;
        channel = FileChannel.open(path, options);
        identity = identityOf(path);
        access = new HashSet<>(Set.of(READ, WRITE, APPEND));
        access.retainAll(options);
    }

    /** Opens a file as {@code fopen} does. */
    static FileDevice open(String name, String mode) throws IOException {
        boolean update = mode.indexOf('+') > 0;
        char kind = mode.isEmpty() ? ' ' : mode.charAt(0);
        Set<StandardOpenOption> options = new HashSet<>(
                switch (kind) {
                    case 'r' -> Set.of(READ);
                    case 'w' -> Set.of(WRITE, CREATE, TRUNCATE_EXISTING);
                    case 'a' -> Set.of(update ? WRITE : APPEND, CREATE);
                    default -> throw Errno.INVALID.exception();
                });
        if (update) options.addAll(Set.of(READ, WRITE));
        if (kind != 'r' && mode.indexOf('x') > 0) options.add(CREATE_NEW);
        if (kind != 'r' && name.endsWith("/")) throw Errno.DIRECTORY.exception();
        return new FileDevice(FileNames.toExistingPath(name), options, update && kind == 'a');
    }

    static FileDevice temporary() throws IOException {
        return new FileDevice(Files.createTempFile("lua_", ""), Set.of(READ, WRITE, DELETE_ON_CLOSE), false);
    }

    private static @Nullable Object identityOf(Path path) {
        try {
            BasicFileAttributes file = Files.readAttributes(path, BasicFileAttributes.class);
            return file.isRegularFile() ? Objects.requireNonNullElse(file.fileKey(), file.creationTime()) : null;
        } catch (IOException gone) {
            return null;
        }
    }

    @Override
    public boolean readable() {
        return access.contains(READ);
    }

    @Override
    public boolean writable() {
        return access.contains(WRITE) || access.contains(APPEND);
    }

    @Override
    public int read(byte[] buffer) throws IOException {
        int count = (int) despiteInterrupt(Operation.READ, ByteBuffer.wrap(buffer));
        offset += Math.max(0, count);
        return count;
    }

    @Override
    public void write(byte[] bytes, int from, int length) throws IOException {
        if (writesAtEnd) seek(size());
        ByteBuffer rest = ByteBuffer.wrap(bytes, from, length);
        while (rest.hasRemaining()) despiteInterrupt(Operation.WRITE, rest);
    }

    /** An interrupted write may have written some bytes or all, and those must not be appended twice. */
    private int writeSome(ByteBuffer rest) throws IOException {
        int before = rest.position();
        try {
            return channel.write(rest);
        } finally {
            offset += rest.position() - before;
        }
    }

    @Override
    public long position() throws IOException {
        return despiteInterrupt(Operation.POSITION, null);
    }

    @Override
    public long size() throws IOException {
        return despiteInterrupt(Operation.SIZE, null);
    }

    @Override
    public void seek(long position) throws IOException {
        if (position < 0) throw Errno.INVALID.exception();
        long before = offset;
        offset = position;
        try {
            despiteInterrupt(Operation.SEEK, null);
        } catch (IOException refused) {
            offset = before;
            throw refused;
        }
    }

    @Override
    public void close() throws IOException {
        channel.close();
    }

    /** Not lambdas, nor are the options an {@code EnumSet}: linking the first of either costs a fifth of a short run. */
    private enum Operation {
        READ,
        WRITE,
        POSITION,
        SIZE,
        SEEK
    }

    private long despiteInterrupt(Operation operation, @Nullable ByteBuffer bytes) throws IOException {
        boolean interrupted = Thread.interrupted();
        try {
            for (boolean again = false; ; again = true) {
                try {
                    if (again) {
                        channel = FileChannel.open(path, access);
                        channel.position(offset);
                    }
                    return switch (operation) {
                        // An interrupted read may have filled the buffer already.
                        case READ -> channel.read(Objects.requireNonNull(bytes).clear());
                        case WRITE -> writeSome(Objects.requireNonNull(bytes));
                        case POSITION -> channel.position();
                        case SIZE -> channel.size();
                        case SEEK -> {
                            channel.position(offset);
                            yield offset;
                        }
                    };
                } catch (ClosedByInterruptException closed) {
                    interrupted |= Thread.interrupted();
                    if (identity == null || !identity.equals(identityOf(path))) throw closed;
                }
            }
        } finally {
            if (interrupted) Thread.currentThread().interrupt();
        }
    }
}
