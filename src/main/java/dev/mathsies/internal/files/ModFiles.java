package dev.mathsies.internal.files;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.mathsies.internal.lib.io.FileNames;
import java.io.IOException;
import java.io.InputStream;
import java.net.JarURLConnection;
import java.net.URISyntaxException;
import java.net.URL;
import java.net.URLConnection;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Where a mod's files are. Every kind finds the same names on every platform, and keeps nothing open. */
public interface ModFiles {
    /** At most so many bytes of the file with a {@link #normalise normal} name, or null if there is no such file. */
    byte @Nullable [] read(String name, int most) throws IOException;

    /** The names in a folder, which is "" or a normal name and a slash. They serve only to explain a miss. */
    default List<String> list(String folder) throws IOException {
        return List.of();
    }

    /** The same files for one loading of a mod, whose main file has a normal name or is null. */
    default ModFiles forMod(@Nullable String main) {
        return this;
    }

    /** Lets a reader look at many files as they are now, for the cost of reaching them once. */
    default boolean inOneVisit(Predicate<ModFiles> reader) {
        return reader.test(this);
    }

    /** Why the place itself is not there, or null if it may be. */
    default @Nullable String whyAbsent() {
        return null;
    }

    /** A name without ".", ".." or backslashes, or null if it leads out of the mod. */
    public static @Nullable String normalise(String name) {
        String slashed = name.replace('\\', '/');
        if (slashed.startsWith("/") || slashed.indexOf(':') >= 0 || slashed.indexOf('\0') >= 0) {
            return null;
        }
        Deque<String> parts = new ArrayDeque<>();
        for (String part : slashed.split("/", -1)) {
            if (part.equals("..")) {
                if (parts.pollLast() == null) {
                    return null;
                }
            } else if (!part.isEmpty() && !part.equals(".")) {
                parts.add(part);
            }
        }
        return parts.isEmpty() ? null : String.join("/", parts);
    }

    record Folder(Path root) implements ModFiles {
        @Override
        public byte @Nullable [] read(String name, int most) throws IOException {
            Path file;
            try {
                file = FileNames.resolve(root, name);
            } catch (InvalidPathException notAName) {
                return null;
            }
            // Reading a pipe or a device might never end.
            if (!Files.isRegularFile(file)) {
                return null;
            }
            Path realRoot = root.toRealPath();
            Path real = file.toRealPath();
            if (!real.startsWith(realRoot) || differsOnlyInCase(name, realRoot.relativize(real))) {
                return null;
            }
            try (InputStream stream = Files.newInputStream(real)) {
                return stream.readNBytes(most);
            }
        }

        @Override
        public List<String> list(String folder) throws IOException {
            Path real = FileNames.resolve(root, folder).toRealPath();
            if (!real.startsWith(root.toRealPath()) || !Files.isDirectory(real)) {
                return List.of();
            }
            try (Stream<Path> entries = Files.list(real)) {
                return entries.map(entry -> entry.getFileName().toString()).toList();
            }
        }

        @Override
        public @Nullable String whyAbsent() {
            return Files.isDirectory(root)
                    ? null
                    : Files.exists(root) ? "it is a file, not a folder" : "no such folder";
        }

        /** Windows and macOS would find a file that Linux and a zip do not. */
        private static boolean differsOnlyInCase(String asked, Path found) {
            String name = found.toString().replace('\\', '/');
            return !name.equals(asked) && name.equalsIgnoreCase(asked);
        }

        @Override
        public String toString() {
            return root.toString();
        }
    }

    record Resources(ClassLoader loader, String folder) implements ModFiles {
        @Override
        public byte @Nullable [] read(String name, int most) throws IOException {
            URL url = loader.getResource(String.valueOf(normalise("./" + folder + "/" + name)));
            if (url == null) {
                return null;
            }
            if (url.getProtocol().equals("file")) {
                return folderOf(url, name).read(name, most);
            }
            URLConnection connection = url.openConnection();
            connection.setUseCaches(false);
            try (InputStream stream = connection.getInputStream()) {
                if (connection instanceof JarURLConnection jar) {
                    return jar.getJarEntry().isDirectory()
                            ? null
                            : ZipArchive.readChecked(stream, jar.getJarEntry(), most);
                }
                return stream.readNBytes(most);
            }
        }

        private static Folder folderOf(URL file, String name) throws IOException {
            try {
                Path up = Path.of(file.toURI()).resolve("../".repeat(name.split("/", -1).length));
                return new Folder(up.normalize());
            } catch (URISyntaxException malformed) {
                throw new IOException(malformed);
            }
        }

        @Override
        public String toString() {
            return folder + " on the classpath";
        }
    }

    record Script(String fileName, String source) implements ModFiles {
        @Override
        public byte @Nullable [] read(String name, int most) {
            return name.equals(normalise(fileName)) ? source.getBytes(UTF_8) : null;
        }

        /** The generated form would put the whole source in a message. */
        @Override
        public String toString() {
            return "the script " + fileName;
        }
    }
}
