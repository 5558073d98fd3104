package dev.mathsies.internal.lib.system;

import dev.mathsies.internal.lib.io.Errno;
import dev.mathsies.internal.text.Bytes;
import dev.mathsies.internal.value.Num;
import dev.mathsies.internal.value.table.Table;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.NotLinkException;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import org.luaj.vm2.LuaString;

/** A file's attributes, by LuaFileSystem's names. */
final class FileStatus {
    /** Java does not tell a file's blocks, so they are worked out for this usual size. */
    private static final int BLOCK_BYTES = 4096;

    private static final int SECTOR_BYTES = 512;

    private FileStatus() {}

    /** Stores them all in a table: those of a symbolic link itself, or else of what it leads to. */
    static void fill(Table table, Path file, boolean ofLink) throws IOException {
        boolean unix = file.getFileSystem().supportedFileAttributeViews().contains("unix");
        LinkOption[] options = ofLink ? new LinkOption[] {LinkOption.NOFOLLOW_LINKS} : new LinkOption[0];
        Map<String, Object> status = Files.readAttributes(file, unix ? "unix:*" : "*", options);
        int mode = unix ? (int) number(status, "mode") : modeElsewhere(status, file);
        long size = number(status, "size");

        table.storeField("mode", Bytes.ofRaw(kind(mode)));
        for (String name : List.of("dev", "ino", "nlink", "uid", "gid", "rdev")) {
            table.storeField(name, new Num((double) number(status, name)));
        }
        table.storeField("access", seconds(status, "lastAccessTime"));
        table.storeField("modification", seconds(status, "lastModifiedTime"));
        table.storeField("change", seconds(status, unix ? "ctime" : "creationTime"));
        table.storeField("size", new Num((double) size));
        table.storeField("permissions", Bytes.ofRaw(permissions(mode)));
        table.storeField("blocks", new Num(Math.ceil((double) size / BLOCK_BYTES) * BLOCK_BYTES / SECTOR_BYTES));
        table.storeField("blksize", new Num(BLOCK_BYTES));
        if (Boolean.TRUE.equals(status.get("isSymbolicLink"))) {
            table.storeField("target", target(file));
        }
    }

    /** What a symbolic link holds. */
    static LuaString target(Path link) throws IOException {
        try {
            return Bytes.ofText(Files.readSymbolicLink(link).toString());
        } catch (NotLinkException plainFile) {
            throw Errno.INVALID.exception();
        }
    }

    private static long number(Map<String, Object> status, String name) {
        return status.get(name) instanceof Number number ? number.longValue() : 0;
    }

    private static Num seconds(Map<String, Object> status, String name) {
        return new Num(status.get(name) instanceof FileTime time ? (double) time.to(TimeUnit.SECONDS) : 0);
    }

    private static int modeElsewhere(Map<String, Object> status, Path file) {
        int permissions = Files.isWritable(file) ? 0666 : 0444;
        if (Boolean.TRUE.equals(status.get("isSymbolicLink"))) {
            return 0120000 | permissions;
        }
        return Boolean.TRUE.equals(status.get("isDirectory")) ? 0040111 | permissions : 0100000 | permissions;
    }

    /** The numbers are those of POSIX's {@code S_IFMT} bits. */
    private static String kind(int mode) {
        return switch (mode & 0170000) {
            case 0100000 -> "file";
            case 0040000 -> "directory";
            case 0120000 -> "link";
            case 0140000 -> "socket";
            case 0010000 -> "named pipe";
            case 0020000 -> "char device";
            case 0060000 -> "block device";
            default -> "other";
        };
    }

    private static String permissions(int mode) {
        StringBuilder letters = new StringBuilder();
        for (int i = 0; i < 9; i++) {
            letters.append((mode & (0400 >> i)) != 0 ? "rwx".charAt(i % 3) : '-');
        }
        return letters.toString();
    }
}
