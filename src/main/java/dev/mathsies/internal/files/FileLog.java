package dev.mathsies.internal.files;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.FileSystemException;
import java.nio.file.NoSuchFileException;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.zip.CRC32;
import org.jspecify.annotations.Nullable;

/** Reads a mod's files, and remembers enough of each to tell when it has changed. */
public final class FileLog {
    /** A script can ask for any number of names. */
    public static final int MOST_REMEMBERED = 2000;

    private static final int LONGEST_NAME = 1000;
    private static final long MISSING = -1;

    private @Nullable ModFiles files;
    private final @Nullable String main;
    private final int largest;

    /** Concurrent, because a game may watch for changes on one thread while the mod loads files on another. */
    private final Map<String, Long> sums = new ConcurrentHashMap<>();

    /** Takes the name of the mod's main file, if it has one, and the most bytes that a file may have. */
    public FileLog(@Nullable ModFiles files, @Nullable String main, int largest) {
        this.main = main == null ? null : ModFiles.normalise(main);
        this.files = files == null ? null : files.forMod(this.main);
        this.largest = largest;
    }

    /** Null if the mod has no such file. */
    public byte @Nullable [] read(String name) throws IOException {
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

    /** Says why {@link #read} finds no main file, and what is there instead. */
    public String explainMissingMain() {
        return files == null || main == null ? "no such file" : MainFileHint.explain(files, main);
    }

    /** The names in a folder, which is "" or ends in a slash. */
    public List<String> list(String folder) {
        // A file's name stands in, since the top folder has no normal name.
        String inside = folder.length() > LONGEST_NAME ? null : ModFiles.normalise(folder + "-");
        return files == null || inside == null ? List.of() : namesIn(files, inside.substring(0, inside.length() - 1));
    }

    static List<String> namesIn(ModFiles files, String folder) {
        try {
            return files.list(folder);
        } catch (IOException | UncheckedIOException | IllegalArgumentException unlistable) {
            return List.of();
        }
    }

    /** Starts afresh, for a new attempt to load. */
    public void forget() {
        sums.clear();
        files = files == null ? null : files.forMod(main);
    }

    /** Reads from another place from now on, as when a mod's zip is replaced by one with a new name. */
    public void moveTo(ModFiles place) {
        files = place.forMod(main);
    }

    public boolean hasChanged() {
        return files != null && files.inOneVisit(this::differsIn);
    }

    private boolean differsIn(ModFiles now) {
        for (Map.Entry<String, Long> known : sums.entrySet()) {
            if (currentSum(now, known.getKey()) != known.getValue()) {
                return true;
            }
        }
        return false;
    }

    private long currentSum(ModFiles now, String name) {
        try {
            return sum(now.read(name, largest + 1));
        } catch (IOException unreadable) {
            return MISSING;
        }
    }

    /** The sum of each file that has been read, or looked for. */
    public SortedMap<String, Long> sums() {
        return new TreeMap<>(sums);
    }

    /** The sum of a file as it was read, or else as it is now. */
    public long sumOf(String name) {
        Long known = sums.get(name);
        boolean isNormal = name.length() <= LONGEST_NAME && name.equals(ModFiles.normalise(name));
        return known != null ? known : files == null || !isNormal ? MISSING : currentSum(files, name);
    }

    private static long sum(byte @Nullable [] bytes) {
        return bytes == null ? MISSING : sum(bytes, 0, bytes.length);
    }

    public static long sum(byte[] bytes, int offset, int length) {
        CRC32 crc = new CRC32();
        crc.update(bytes, offset, length);
        return (long) length << 32 | crc.getValue();
    }
}
