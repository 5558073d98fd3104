package dev.mathsies.internal.userdata;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.mathsies.math.Version;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Recognises a game's own copy of Mathsies by its SHA-256 sum. Immutable. */
public final class Releases {
    /** The author's own versions. */
    public static final Releases PUBLISHED = new Releases(
            Map.of(
                    "e4991330194dea777c404293ebe9ed96c83b6c63b1a631e2454752fd486c81d9",
                    Version.V10,
                    "32f92a81c1dad1324bf2c2f10aab5787d8cc5206a337c09ba72c95d53519b957",
                    Version.V11,
                    "93bb47526290699859b50cc696fed26c86bde35774c2d45458d809c950783fa3",
                    Version.V12,
                    "6b3f1b7c9e2a5bd3cccb8a56a7d15ba79a14b2c23776ace1297e7fc1935bb5ad",
                    Version.V13),
            // Every version defines this function, and hardly any script calls it.
            "getRoundingMode");

    private static final String BYTE_ORDER_MARK = "\u00ef\u00bb\u00bf";
    private static final int SUM_BYTES = 32;

    /** By sum. */
    final Map<String, Version> versions;

    /** Text that every known file contains. Other files are spared the digest, which is slow to start. */
    private final String telltale;

    private Releases(Map<String, Version> versions, String telltale) {
        this.versions = versions;
        this.telltale = telltale;
    }

    /**
     * Returns a copy that also recognises the file with this sum. The sum is in hexadecimal, and is of the file without
     * carriage returns or a byte-order mark.
     */
    public Releases with(String sha256, Version version) {
        boolean isSum = sha256.length() == 2 * SUM_BYTES;
        for (int i = 0; isSum && i < sha256.length(); i++) {
            isSum = HexFormat.isHexDigit(sha256.charAt(i));
        }
        if (!isSum) {
            throw new IllegalArgumentException("not a SHA-256 sum (64 hexadecimal digits): " + sha256);
        }
        Map<String, Version> more = new HashMap<>(versions);
        more.put(sha256.toLowerCase(Locale.ROOT), version);
        return new Releases(more, "");
    }

    /** The version that a file's bytes are a copy of, or null. */
    public @Nullable Version recognise(byte[] file) {
        String text = new String(file, ISO_8859_1);
        if (!text.contains(telltale)) {
            return null;
        }
        String bare = text.substring(text.startsWith(BYTE_ORDER_MARK) ? BYTE_ORDER_MARK.length() : 0);
        return versions.get(Digest.sha256(bare.replace("\r", "").getBytes(ISO_8859_1)));
    }

    /** A class of its own, so that verifying {@code Releases} loads nothing from {@code java.security}. */
    private static final class Digest {
        static String sha256(byte[] bytes) {
            try {
                return HexFormat.of()
                        .formatHex(MessageDigest.getInstance("SHA-256").digest(bytes));
            } catch (NoSuchAlgorithmException e) {
                throw new IllegalStateException("every JVM has SHA-256", e);
            }
        }
    }
}
