package dev.mathsies.internal.save;

import static java.nio.file.StandardCopyOption.ATOMIC_MOVE;
import static java.nio.file.StandardCopyOption.REPLACE_EXISTING;
import static java.nio.file.StandardOpenOption.CREATE_NEW;
import static java.nio.file.StandardOpenOption.SYNC;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.AtomicMoveNotSupportedException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.attribute.AclFileAttributeView;
import java.nio.file.attribute.PosixFileAttributeView;
import java.nio.file.attribute.PosixFileAttributes;

/** Saves on disk. */
public final class SaveFiles {
    private SaveFiles() {}

    public static SaveImage read(Path file) throws IOException {
        SaveImage.checkSize(Files.size(file));
        // The size of a pipe, or of a file that is growing, says nothing.
        try (InputStream in = Files.newInputStream(file)) {
            return new SaveImage(in.readNBytes(SaveImage.MOST_BYTES + 1));
        }
    }

    /**
     * Writes a draft beside the file and moves it into place. Where a move is atomic, the file is therefore the whole
     * old save or the whole new one whenever the process or the machine stops.
     */
    public static void write(byte[] bytes, Path file) throws IOException {
        Path target = Files.exists(file) ? file.toRealPath() : file.toAbsolutePath();
        Drafts drafts = new Drafts(target);
        boolean written = false;
        while (!written) {
            written = writeThrough(drafts.next(), bytes, target);
        }
        drafts.clear();
    }

    /** False if another writer of the same file took the draft for a leftover, and cleared it. */
    private static boolean writeThrough(Path draft, byte[] bytes, Path target) throws IOException {
        boolean isOnlyCopy = false;
        try {
            // Not a FileChannel, which an interrupted thread cannot use: a game that is shutting down must still save.
            try (OutputStream out = Files.newOutputStream(draft, CREATE_NEW, WRITE, SYNC)) {
                copyAccess(target, draft);
                out.write(bytes);
            }
            boolean replaces = Files.exists(target);
            try {
                move(draft, target);
            } catch (IOException failure) {
                if (failure instanceof NoSuchFileException && Files.notExists(draft)) {
                    return false;
                }
                // A move that is not atomic may fail after it has removed the old save.
                isOnlyCopy = replaces && Files.notExists(target);
                throw isOnlyCopy
                        ? new IOException("cannot replace " + target + "; the save is in " + draft, failure)
                        : failure;
            }
            return true;
        } finally {
            if (!isOnlyCopy) {
                Files.deleteIfExists(draft);
            }
        }
    }

    static void move(Path draft, Path target) throws IOException {
        if (Files.isDirectory(target)) {
            throw new FileSystemException(target.toString(), null, "Is a directory");
        }
        try {
            Files.move(draft, target, ATOMIC_MOVE, REPLACE_EXISTING);
        } catch (AtomicMoveNotSupportedException | UnsupportedOperationException notHere) {
            Files.move(draft, target, REPLACE_EXISTING);
        }
    }

    /** Gives the draft the old save's permissions, group and owner, as far as the file system and our rights allow. */
    private static void copyAccess(Path old, Path draft) {
        PosixFileAttributeView posix = Files.getFileAttributeView(draft, PosixFileAttributeView.class);
        AclFileAttributeView acl = Files.getFileAttributeView(draft, AclFileAttributeView.class);
        try {
            if (posix != null) {
                PosixFileAttributes access = Files.readAttributes(old, PosixFileAttributes.class);
                posix.setPermissions(access.permissions());
                posix.setGroup(access.group());
                posix.setOwner(access.owner());
            } else if (acl != null) {
                acl.setAcl(Files.getFileAttributeView(old, AclFileAttributeView.class)
                        .getAcl());
            }
        } catch (IOException | UnsupportedOperationException refused) {
            // There is no old save, or this much cannot be kept. Neither is a reason to lose the new one.
        }
    }
}
