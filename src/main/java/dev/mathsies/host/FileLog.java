package dev.mathsies.host;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.FileSystemException;
import java.nio.file.NoSuchFileException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.zip.CRC32;
import org.jspecify.annotations.Nullable;

/** Reads a mod's files, and remembers enough of each to tell when it has changed. */
final class FileLog {
    /** A script can ask for any number of names. */
    private static final int MOST_REMEMBERED = 2000;

    private static final int LONGEST_NAME = 1000;
    private static final long MISSING = -1;

    private final @Nullable ModFiles files;
    private final int largest;
    private final Map<String, Long> sums = new HashMap<>();

    FileLog(@Nullable ModFiles files, int largest) {
        this.files = files;
        this.largest = largest;
    }

    /** Null if the mod has no such file. */
    byte @Nullable [] read(String name) throws IOException {
        String normal = name.length() > LONGEST_NAME ? null : ModFiles.normalise(name);
        if (files == null || normal == null) {
            return null;
        }
        byte[] bytes = null;
        try {
            bytes = files.read(normal, largest + 1);
        } catch (FileSystemException failure) {
            // Its message has the full path, which is not a script's business.
            throw new IOException(
                    failure instanceof NoSuchFileException ? "no such file" : "file is unreadable", failure);
        } finally {
            if (sums.size() < MOST_REMEMBERED) {
                sums.putIfAbsent(normal, sum(bytes));
            }
        }
        if (bytes != null && bytes.length > largest) {
            throw new IOException("larger than " + largest + " bytes");
        }
        return bytes;
    }

    /** The names in a folder, which is "" or ends in a slash. */
    List<String> list(String folder) {
        // A file's name stands in, since the top folder has no normal name.
        String inside = folder.length() > LONGEST_NAME ? null : ModFiles.normalise(folder + "-");
        try {
            return files == null || inside == null ? List.of() : files.list(inside.substring(0, inside.length() - 1));
        } catch (IOException | UncheckedIOException | IllegalArgumentException unlistable) {
            return List.of();
        }
    }

    void forget() {
        sums.clear();
    }

    boolean hasChanged() {
        for (Map.Entry<String, Long> known : sums.entrySet()) {
            if (currentSum(known.getKey()) != known.getValue()) {
                return true;
            }
        }
        return false;
    }

    private long currentSum(String name) {
        try {
            return sum(files == null ? null : files.read(name, largest + 1));
        } catch (IOException unreadable) {
            return MISSING;
        }
    }

    private static long sum(byte @Nullable [] bytes) {
        if (bytes == null) {
            return MISSING;
        }
        CRC32 crc = new CRC32();
        crc.update(bytes);
        return (long) bytes.length << 32 | crc.getValue();
    }
}
