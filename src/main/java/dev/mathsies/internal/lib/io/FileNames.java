package dev.mathsies.internal.lib.io;

import dev.mathsies.internal.text.Bytes;
import java.io.File;
import java.io.IOException;
import java.net.URI;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.HexFormat;

/**
 * File names as scripts see them: raw bytes. {@code Path.of(String)} goes through the locale's charset, which under
 * {@code LANG=C} is ASCII, but a {@code file:} URI carries any bytes to a Unix path unchanged.
 */
public final class FileNames {
    public static final boolean WINDOWS = File.separatorChar == '\\';

    private FileNames() {}

    public static Path toPath(String rawName) throws IOException {
        if (rawName.isEmpty()) throw Errno.NO_FILE.exception();
        if (rawName.indexOf('\0') >= 0) throw Errno.INVALID.exception();
        try {
            if (WINDOWS) return Path.of(Bytes.rawToText(rawName));
            Path path = isAscii(rawName) ? Path.of(rawName) : throughUri(rawName);
            return path.isAbsolute() ? path : inWorkingFolder(path);
        } catch (InvalidPathException e) {
            throw Errno.INVALID.exception();
        }
    }

    /** For a file that should exist. A {@code Path} drops a final slash, which in C asks for a folder. */
    public static Path toExistingPath(String rawName, LinkOption... links) throws IOException {
        Path path = toPath(rawName);
        if (rawName.endsWith("/") && Files.exists(path, links) && !Files.isDirectory(path, links)) {
            throw Errno.NOT_DIRECTORY.exception();
        }
        return path;
    }

    /** A relative name in a folder of any file system. Unlike {@code Path.resolve}, it is UTF-8 in every locale. */
    public static Path resolve(Path folder, String text) {
        return WINDOWS || isAscii(text) || folder.getFileSystem() != FileSystems.getDefault()
                ? folder.resolve(text)
                : folder.resolve(throughUri(Bytes.textToRaw(text)));
    }

    /** The absolute name of a path, as raw bytes. */
    public static String toRaw(Path path) {
        if (WINDOWS) return Bytes.textToRaw(path.toAbsolutePath().toString());
        String escaped = path.toUri().getRawPath();
        StringBuilder raw = new StringBuilder();
        int at = 0;
        while (at < escaped.length()) {
            boolean escape = escaped.charAt(at) == '%';
            raw.append(escape ? (char) HexFormat.fromHexDigits(escaped, at + 1, at + 3) : escaped.charAt(at));
            at += escape ? 3 : 1;
        }
        if (raw.length() > 1 && escaped.endsWith("/")) raw.setLength(raw.length() - 1);
        return raw.toString();
    }

    public static boolean isAscii(String text) {
        for (int i = 0; i < text.length(); i++) {
            if (text.charAt(i) > 127) return false;
        }
        return true;
    }

    private static Path throughUri(String rawName) {
        StringBuilder uri = new StringBuilder("file://");
        for (String part : rawName.split("/", 0)) {
            if (part.isEmpty()) continue;
            uri.append('/');
            for (int i = 0; i < part.length(); i++) {
                uri.append('%').append(HexFormat.of().toHexDigits((byte) part.charAt(i)));
            }
        }
        Path absolute = Path.of(URI.create(uri.toString()));
        return rawName.startsWith("/") ? absolute : absolute.subpath(0, absolute.getNameCount());
    }

    // When the JVM could not decode the working folder's name, it resolves relative paths against the garbled one.
    private static Path inWorkingFolder(Path relative) {
        String folder = System.getProperty("user.dir");
        if (folder.indexOf('\uFFFD') < 0 && folder.indexOf('?') < 0) return relative;
        Path link = Path.of("/proc/self/cwd");
        return Files.isDirectory(link) ? link.resolve(relative) : relative;
    }
}
