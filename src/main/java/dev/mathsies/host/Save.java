package dev.mathsies.host;

import dev.mathsies.internal.engine.Engine;
import dev.mathsies.internal.save.Diff;
import dev.mathsies.internal.save.SaveFiles;
import dev.mathsies.internal.save.SaveImage;
import dev.mathsies.internal.save.SaveRefusal;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Optional;

/**
 * A Lua value and the state of {@code math.random}, as {@link Mod#save()} took them. It never changes, and any thread
 * may use it.
 */
public final class Save {
    final SaveImage image;

    Save(SaveImage image) {
        this.image = image;
    }

    /**
     * Copies and checks what {@link #toBytes} gave.
     *
     * @throws SaveException if it is damaged, of a later version, or over 64 MB
     */
    public static Save fromBytes(byte[] bytes) {
        return SaveException.unlessRefused(() -> {
            SaveImage.checkSize(bytes.length);
            return new Save(new SaveImage(bytes.clone()));
        });
    }

    /**
     * Reads and checks a file.
     *
     * @throws SaveException if it is damaged, of a later version, or over 64 MB
     */
    public static Save read(Path file) throws IOException {
        try {
            return new Save(SaveFiles.read(file));
        } catch (SaveRefusal refusal) {
            throw new SaveException(file + ": " + refusal.reason());
        }
    }

    public byte[] toBytes() {
        return image.toBytes();
    }

    /** Replaces a file atomically: after a crash it holds either the old save or this one. */
    public void write(Path file) throws IOException {
        SaveFiles.write(image.toBytes(), file);
    }

    /** A hash that peers compare to detect a desync. It is the same on every machine. */
    public long checksum() {
        return image.checksum();
    }

    /**
     * Where this and another save first differ, as in {@code state.ships[2].fuel: 10 vs 9.5}; empty if they agree.
     *
     * @throws SaveException if one of them is too large for the heap
     */
    public Optional<String> diff(Save other) {
        return SaveException.unlessRefused(() -> Diff.between(image, other.image, Engine::newBareState));
    }
}
