package dev.mathsies.internal.save;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.UUID;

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

    /** Whenever the process or the machine stops, the file is the whole old save or the whole new one. */
    public static void write(SaveImage image, Path file) throws IOException {
        Path target = Files.exists(file) ? file.toRealPath() : file;
        Path draft = target.resolveSibling("." + UUID.randomUUID() + ".tmp");
        try {
            try (FileChannel out = FileChannel.open(draft, StandardOpenOption.CREATE_NEW, StandardOpenOption.WRITE)) {
                ByteBuffer bytes = ByteBuffer.wrap(image.bytes);
                while (bytes.hasRemaining()) {
                    out.write(bytes);
                }
                out.force(true);
            }
            Files.move(draft, target, StandardCopyOption.ATOMIC_MOVE);
        } finally {
            Files.deleteIfExists(draft);
        }
    }
}
