package dev.mathsies.internal.files;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.text.Normalizer;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.jspecify.annotations.Nullable;

/** The files of a zip by the names that scripts use, whichever tool wrote it. */
final class ZipIndex {
    /** What file managers and {@code jar} put beside the folder that they were asked to pack. */
    private static final Set<String> CLUTTER = Set.of("__MACOSX", ".DS_Store", "Thumbs.db", "desktop.ini", "META-INF");

    /** Info-ZIP's extra field: a version byte, a sum of the stored name, and then the name in UTF-8. */
    private static final short UNICODE_PATH = 0x7075;

    private static final int UNICODE_PATH_HEADER = 5;
    private static final int MOST_WRAPPERS = 8;

    /** Each entry's name in the zip, by its normal name. */
    private final Map<String, String> stored = new HashMap<>();

    /** The folders that a name is looked for in, each "" or ending in a slash. */
    private final List<String> roots;

    ZipIndex(ZipFile zip, @Nullable String main) {
        for (ZipEntry entry : Collections.list(zip.entries())) {
            String name = nameOf(entry).replace('\\', '/');
            String normal = name.endsWith("/") ? null : ModFiles.normalise("./" + name);
            if (normal != null) {
                stored.putIfAbsent(normal, entry.getName());
                // macOS stores an accent apart from its letter, and editors do not.
                stored.putIfAbsent(Normalizer.normalize(normal, Normalizer.Form.NFC), entry.getName());
            }
            if (entry.getName().equals(normal)) {
                stored.put(normal, normal);
            }
        }
        roots = findRoots(main);
    }

    /** The name of a file's entry, or null. */
    @Nullable
    String find(String name) {
        for (String root : roots) {
            String found = stored.get(root + name);
            if (found != null) {
                return found;
            }
        }
        return null;
    }

    /** See {@link ModFiles#list}. */
    List<String> list(String folder) {
        return roots.stream()
                .flatMap(root -> namesIn(root + folder).stream())
                .distinct()
                .toList();
    }

    private List<String> namesIn(String folder) {
        return stored.keySet().stream()
                .filter(name -> name.startsWith(folder))
                .map(name -> name.substring(folder.length()).split("/", 2)[0])
                .distinct()
                .sorted()
                .toList();
    }

    /**
     * Looks inside folders that stand alone until it meets the main file. Without a main file, nothing tells a wrapper
     * from a folder of modules, so both readings hold.
     */
    private List<String> findRoots(@Nullable String main) {
        if (main == null) {
            String inner = onlyFolderIn("");
            return inner == null ? List.of("") : List.of("", inner);
        }
        String root = "";
        for (int wrappers = 0; root != null && wrappers <= MOST_WRAPPERS; wrappers++) {
            if (stored.containsKey(root + main)) {
                return List.of(root);
            }
            root = onlyFolderIn(root);
        }
        return List.of("");
    }

    private @Nullable String onlyFolderIn(String folder) {
        List<String> names = namesIn(folder).stream()
                .filter(name -> !CLUTTER.contains(name) && !name.startsWith("._"))
                .map(name -> Normalizer.normalize(name, Normalizer.Form.NFC))
                .distinct()
                .toList();
        return names.size() == 1 && !stored.containsKey(folder + names.get(0)) ? folder + names.get(0) + "/" : null;
    }

    private static String nameOf(ZipEntry entry) {
        byte[] extra = entry.getExtra();
        ByteBuffer fields = ByteBuffer.wrap(extra == null ? new byte[0] : extra).order(ByteOrder.LITTLE_ENDIAN);
        while (fields.remaining() >= 2 * Short.BYTES) {
            short id = fields.getShort();
            int size = Math.min(Short.toUnsignedInt(fields.getShort()), fields.remaining());
            if (id == UNICODE_PATH && size > UNICODE_PATH_HEADER) {
                return UTF_8.decode(fields.slice(fields.position() + UNICODE_PATH_HEADER, size - UNICODE_PATH_HEADER))
                        .toString();
            }
            fields.position(fields.position() + size);
        }
        return entry.getName();
    }
}
