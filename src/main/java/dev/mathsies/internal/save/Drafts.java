package dev.mathsies.internal.save;

import java.io.DataInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.nio.file.DirectoryIteratorException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.HexFormat;
import java.util.UUID;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Names the temporary files through which a save is written, and clears those that a crash has left. */
final class Drafts {
    /** The first release wrote no tag. */
    private static final Pattern NAME =
            Pattern.compile("\\.(save-\\p{XDigit}{8}-)?\\p{XDigit}{8}(?:-\\p{XDigit}{4}){3}-\\p{XDigit}{12}\\.tmp");

    /** No write takes this long. */
    private static final Duration ABANDONED_AFTER = Duration.ofMinutes(10);

    private final Path target;

    /** Tells this save's drafts from others. The name itself might make a draft's name too long. */
    private final String tag;

    /** Takes the absolute path of the save. */
    Drafts(Path target) {
        this.target = target;
        tag = "save-"
                + HexFormat.of()
                        .toHexDigits(String.valueOf(target.getFileName()).hashCode()) + "-";
    }

    Path next() {
        return target.resolveSibling("." + tag + UUID.randomUUID() + ".tmp");
    }

    /** Deletes every draft of this save, and the old drafts of others in its folder. */
    void clear() {
        try (DirectoryStream<Path> files = Files.newDirectoryStream(target.resolveSibling(""), ".*.tmp")) {
            for (Path file : files) {
                if (Files.isRegularFile(file, LinkOption.NOFOLLOW_LINKS) && isLeftOver(file)) {
                    Files.deleteIfExists(file);
                }
            }
        } catch (IOException | DirectoryIteratorException failure) {
            // The save is written, and the next one will try again.
        }
    }

    private boolean isLeftOver(Path file) throws IOException {
        Matcher name = NAME.matcher(String.valueOf(file.getFileName()));
        if (!name.matches()) {
            return false;
        }
        if (tag.equals(name.group(1))) {
            return true;
        }
        Instant abandoned = Files.getLastModifiedTime(file).toInstant().plus(ABANDONED_AFTER);
        return abandoned.isBefore(Instant.now()) && (name.group(1) != null || startsAsSave(file));
    }

    /** Other programs name their files as the first release did. */
    private static boolean startsAsSave(Path file) throws IOException {
        try (DataInputStream in = new DataInputStream(Files.newInputStream(file))) {
            return in.readLong() == Format.MAGIC;
        } catch (EOFException tooShort) {
            return false;
        }
    }
}
