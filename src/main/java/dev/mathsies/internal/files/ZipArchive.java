package dev.mathsies.internal.files;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.Closeable;
import java.io.EOFException;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.Charset;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;
import java.util.zip.CRC32;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;
import org.jspecify.annotations.Nullable;

/** A zip or jar on any file system. It keeps an index of the names, so asking for an absent file opens nothing. */
public final class ZipArchive implements ModFiles {
    private final Path file;
    private final @Nullable String main;

    /** Null until the zip has been opened. */
    private @Nullable Directory contents;

    /** The names in the zip, and the charset that they are in, while the file has a certain stamp. */
    private record Directory(List<?> stamp, Charset charset, ZipIndex index) {}

    public ZipArchive(Path file) {
        this(file, null);
    }

    private ZipArchive(Path file, @Nullable String main) {
        this.file = file;
        this.main = main;
    }

    @Override
    public ModFiles forMod(@Nullable String mainFile) {
        return new ZipArchive(file, mainFile);
    }

    @Override
    public byte @Nullable [] read(String name, int most) throws IOException {
        try (Reads visit = new Reads()) {
            return visit.read(name, most);
        }
    }

    @Override
    public List<String> list(String folder) throws IOException {
        try (Reads visit = new Reads()) {
            return visit.contents().index().list(folder);
        }
    }

    @Override
    public boolean inOneVisit(Predicate<ModFiles> reader) {
        contents = null;
        try (Reads visit = new Reads()) {
            return reader.test(visit);
        }
    }

    @Override
    public String toString() {
        return file.toString();
    }

    /** Reads the start of an entry, and checks it if that is all of it. {@link ZipFile} checks nothing. */
    static byte[] readChecked(InputStream stream, ZipEntry entry, int most) throws IOException {
        String damage = "the archive is damaged (the file's checksum is wrong)";
        byte[] bytes;
        try {
            bytes = stream.readNBytes(most);
        } catch (ZipException | EOFException failure) {
            throw new IOException(damage, failure);
        }
        CRC32 crc = new CRC32();
        crc.update(bytes);
        if (bytes.length < most && crc.getValue() != entry.getCrc()) {
            throw new IOException(damage);
        }
        return bytes;
    }

    /** Any number of reads, for which the zip is opened at most once. */
    private final class Reads implements ModFiles, Closeable {
        private @Nullable Directory seen;
        private @Nullable ZipFile zip;

        /** {@link ZipFile} reads only from the machine's own file system, so any other zip is copied there. */
        private @Nullable Path copy;

        @Override
        public byte @Nullable [] read(String name, int most) throws IOException {
            Directory known = contents();
            String stored = known.index().find(name);
            if (stored == null) {
                return null;
            }
            ZipFile open = zip != null ? zip : open(known.charset());
            ZipEntry entry = open.getEntry(stored);
            if (entry == null) {
                return null;
            }
            try (InputStream stream = open.getInputStream(entry)) {
                return readChecked(stream, entry, most);
            }
        }

        Directory contents() throws IOException {
            if (seen == null) {
                if (!Files.isRegularFile(file)) {
                    throw new IOException(Files.isDirectory(file) ? "it is a folder, not a zip" : "no such archive");
                }
                BasicFileAttributes now = Files.readAttributes(file, BasicFileAttributes.class);
                List<?> stamp = Arrays.asList(now.size(), now.lastModifiedTime(), now.fileKey());
                seen = contents != null && contents.stamp().equals(stamp) ? contents : scan(stamp);
                contents = seen;
            }
            return seen;
        }

        /** Unix tools write UTF-8 without saying so. Names that are not UTF-8 are in the format's own code page. */
        private Directory scan(List<?> stamp) throws IOException {
            try {
                return new Directory(stamp, UTF_8, new ZipIndex(open(UTF_8), main));
            } catch (ZipException | IllegalArgumentException notUtf8) {
                Charset legacy = Charset.forName("IBM437");
                try {
                    return new Directory(stamp, legacy, new ZipIndex(open(legacy), main));
                } catch (ZipException | EOFException | IllegalArgumentException failure) {
                    throw new IOException("not a readable zip (" + failure.getMessage() + ")", failure);
                }
            }
        }

        private ZipFile open(Charset charset) throws IOException {
            if (zip != null) {
                zip.close();
            }
            if (copy == null && !file.getFileSystem().equals(FileSystems.getDefault())) {
                copy = Files.createTempFile("mod", ".zip");
                try (OutputStream out = Files.newOutputStream(copy)) {
                    Files.copy(file, out);
                }
            }
            try {
                zip = new ZipFile((copy != null ? copy : file).toFile(), charset);
            } catch (FileNotFoundException failure) {
                // Its message has the full path, which is not a script's business.
                throw new IOException("the archive is unreadable", failure);
            }
            return zip;
        }

        @Override
        public void close() {
            try {
                if (zip != null) {
                    zip.close();
                }
                if (copy != null) {
                    Files.deleteIfExists(copy);
                }
            } catch (IOException ignored) {
                // What was read is sound, and nothing was written to the zip.
            }
        }
    }
}
