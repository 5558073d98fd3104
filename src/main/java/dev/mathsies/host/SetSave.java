package dev.mathsies.host;

import dev.mathsies.internal.save.Bundle;
import dev.mathsies.internal.save.SaveFiles;
import dev.mathsies.internal.save.SaveRefusal;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;

/** A {@link Save} of each mod of a {@link ModSet}. It never changes, and any thread may use it. */
public final class SetSave {
    private final SortedMap<String, Save> saves;

    SetSave(SortedMap<String, Save> saves) {
        this.saves = Collections.unmodifiableSortedMap(saves);
    }

    /**
     * Checks what {@link #toBytes} gave.
     *
     * @throws SaveException if it is damaged, of a later version, or over 256 MB
     */
    public static SetSave fromBytes(byte[] bytes) {
        return SaveException.unlessRefused(() -> new SetSave(Bundle.SAVES.read(bytes, Save::fromBytes)));
    }

    /**
     * Reads and checks a file.
     *
     * @throws SaveException as {@link #fromBytes} does
     */
    public static SetSave read(Path file) throws IOException {
        try (InputStream in = Files.newInputStream(file)) {
            Bundle.SAVES.checkSize(Files.size(file));
            return fromBytes(in.readNBytes(Bundle.MOST_BYTES + 1));
        } catch (SaveRefusal refusal) {
            throw new SaveException(file + ": " + refusal.reason());
        } catch (SaveException refused) {
            throw new SaveException(file + ": " + refused.getMessage());
        }
    }

    public byte[] toBytes() {
        return SaveException.unlessRefused(() -> Bundle.SAVES.write(saves, Save::toBytes));
    }

    /** Replaces a file atomically, as {@link Save#write} does. */
    public void write(Path file) throws IOException {
        SaveFiles.write(toBytes(), file);
    }

    /** Each mod's own save, by its name. */
    public Map<String, Save> saves() {
        return saves;
    }

    /** A hash of the mods' names and {@linkplain Save#checksum checksums}. */
    public long checksum() {
        return Bundle.checksum(saves, Save::checksum);
    }

    /** Where this and another first differ, as in {@code fleet: state.fuel: 10 vs 9.5}; empty if they agree. */
    public Optional<String> diff(SetSave other) {
        return Bundle.diff(saves, other.saves, Save::diff);
    }
}
