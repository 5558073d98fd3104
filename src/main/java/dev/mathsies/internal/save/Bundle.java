package dev.mathsies.internal.save;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.ToLongFunction;

/** The stored form of a set's saves or snapshots: one part for each mod, by name. It is under the same promise as they are. */
public enum Bundle {
    /** "MODSSAVE". */
    SAVES(0x4d4f_4453_5341_5645L, "save"),
    /** "MODSSNAP". */
    SNAPSHOTS(0x4d4f_4453_534e_4150L, "snapshot");

    public static final int MOST_BYTES = 256 << 20;

    private static final int VERSION = 1;
    private static final int ENVELOPE_BYTES = Long.BYTES + 2 * Integer.BYTES;

    private final long magic;
    private final String noun;

    Bundle(long magic, String noun) {
        this.magic = magic;
        this.noun = noun;
    }

    public <T> byte[] write(SortedMap<String, T> parts, Function<T, byte[]> toBytes) {
        List<byte[]> pieces = new ArrayList<>();
        long size = ENVELOPE_BYTES;
        for (Map.Entry<String, T> part : parts.entrySet()) {
            for (byte[] piece : List.of(part.getKey().getBytes(UTF_8), toBytes.apply(part.getValue()))) {
                pieces.add(piece);
                size += Integer.BYTES + piece.length;
                checkSize(size);
            }
        }
        ByteBuffer out = ByteBuffer.allocate((int) size).putLong(magic).putInt(VERSION);
        pieces.forEach(piece -> out.putInt(piece.length).put(piece));
        return out.putInt(SaveImage.crc(out.array(), out.position())).array();
    }

    public <T> SortedMap<String, T> read(byte[] bytes, Function<byte[], T> fromBytes) {
        checkSize(bytes.length);
        ByteBuffer in = ByteBuffer.wrap(bytes);
        if (bytes.length < ENVELOPE_BYTES || in.getLong() != magic) {
            throw new SaveRefusal("not the " + noun + " of a set of mods");
        }
        int version = in.getInt();
        if (version != VERSION) {
            throw new SaveRefusal("the set's " + noun + " is of version " + Integer.toUnsignedString(version)
                    + ", and this release reads version " + VERSION);
        }
        int end = bytes.length - Integer.BYTES;
        if (in.getInt(end) != SaveImage.crc(bytes, end)) {
            throw damaged("its checksum is wrong");
        }
        in.limit(end);
        SortedMap<String, T> parts = new TreeMap<>();
        while (in.hasRemaining()) {
            if (parts.put(new String(piece(in), UTF_8), fromBytes.apply(piece(in))) != null) {
                throw damaged("it has a mod twice");
            }
        }
        return parts;
    }

    private byte[] piece(ByteBuffer in) {
        int length = in.remaining() < Integer.BYTES ? -1 : in.getInt();
        if (length < 0 || length > in.remaining()) {
            throw damaged("a part runs past its end");
        }
        byte[] piece = new byte[length];
        in.get(piece);
        return piece;
    }

    public void checkSize(long size) {
        if (size > MOST_BYTES) {
            throw new SaveRefusal("the set's " + noun + " is larger than " + (MOST_BYTES >> 20) + " MB");
        }
    }

    private SaveRefusal damaged(String problem) {
        return new SaveRefusal("the set's " + noun + " is damaged: " + problem);
    }

    /** The first 8 bytes of the SHA-256 of each name's length and bytes, and its part's checksum. */
    public static <T> long checksum(SortedMap<String, T> parts, ToLongFunction<T> checksum) {
        try {
            MessageDigest digest = MessageDigest.getInstance("SHA-256");
            parts.forEach((name, part) -> {
                byte[] text = name.getBytes(UTF_8);
                ByteBuffer entry = ByteBuffer.allocate(Integer.BYTES + text.length + Long.BYTES);
                digest.update(entry.putInt(text.length)
                        .put(text)
                        .putLong(checksum.applyAsLong(part))
                        .array());
            });
            return ByteBuffer.wrap(digest.digest()).getLong();
        } catch (NoSuchAlgorithmException impossible) {
            throw new IllegalStateException("every JVM has SHA-256", impossible);
        }
    }

    /** The first difference by the mods' names, with the name before it. */
    public static <T> Optional<String> diff(
            SortedMap<String, T> left, SortedMap<String, T> right, BiFunction<T, T, Optional<String>> diff) {
        Set<String> names = new TreeSet<>(left.keySet());
        names.addAll(right.keySet());
        for (String name : names) {
            T a = left.get(name);
            T b = right.get(name);
            Optional<String> difference = a != null && b != null
                    ? diff.apply(a, b)
                    : Optional.of(a == null ? "absent vs present" : "present vs absent");
            if (difference.isPresent()) {
                return Optional.of(name + ": " + difference.get());
            }
        }
        return Optional.empty();
    }
}
