package dev.mathsies.internal.lib.load;

import dev.mathsies.internal.lib.io.FileNames;
import dev.mathsies.internal.vm.StandardStreams;
import java.io.File;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.DirectoryIteratorException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** The machine's own files. Plain names go through {@code java.io}, which starts faster than {@code java.nio}. */
public final class DiskFiles implements ScriptFiles {
    private final StandardStreams streams;

    public DiskFiles(StandardStreams streams) {
        this.streams = streams;
    }

    /** {@code File} would drop a final slash, and since JDK 25 takes an empty name for the working folder. */
    private static boolean isPlain(String name) {
        return FileNames.isAscii(name) && !name.isEmpty() && !name.endsWith("/");
    }

    @Override
    public byte[] read(String scriptsName) throws IOException {
        String name = streams.locate(scriptsName);
        if (isPlain(name) && new File(name).isFile() && new File(name).canRead()) {
            try (InputStream file = new FileInputStream(name)) {
                return file.readAllBytes();
            }
        }
        return Files.readAllBytes(FileNames.toExistingPath(name));
    }

    @Override
    public boolean exists(String scriptsName) {
        String name = streams.locate(scriptsName);
        try {
            return isPlain(name) ? new File(name).canRead() : Files.isReadable(FileNames.toExistingPath(name));
        } catch (IOException unusableName) {
            return false;
        }
    }

    @Override
    public List<String> list(String folder) {
        List<String> names = new ArrayList<>();
        try (DirectoryStream<Path> entries = Files.newDirectoryStream(FileNames.toPath(streams.locate(folder + ".")))) {
            for (Path entry : entries) {
                String name = FileNames.toRaw(entry);
                names.add(name.substring(name.lastIndexOf(File.separatorChar) + 1));
            }
            return names;
        } catch (IOException | DirectoryIteratorException unreadable) {
            return List.of();
        }
    }
}
