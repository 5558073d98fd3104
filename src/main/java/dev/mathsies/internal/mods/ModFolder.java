package dev.mathsies.internal.mods;

import dev.mathsies.internal.files.FileLog;
import dev.mathsies.internal.files.ModFiles;
import dev.mathsies.internal.files.ZipArchive;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.luaj.vm2.LuaValue;

/** The subfolders and zips of a folder, each with its manifest. A manifest is run again only when its file changes. */
public final class ModFolder {
    private static final int LARGEST_MANIFEST = 1 << 16;
    private static final String ZIP = ".zip";

    private final Path folder;
    private final Reader reader;
    private Map<Path, Entry> entries = Map.of();

    /** What the host does for this class. */
    public interface Reader {
        /** Runs a manifest in a sandbox, and gives its result; or reports why it failed, and gives null. */
        @Nullable
        LuaValue run(String modName, byte[] source);

        void reportWrongManifest(String modName, String problem);
    }

    /**
     * One subfolder or zip.
     *
     * @param manifest the latest one that could be read
     * @param isSound false if the manifest's file is wrong now, which has been reported
     */
    public record Entry(Path path, ModFiles files, Manifest manifest, boolean isSound, FileLog log) {}

    public ModFolder(Path folder, Reader reader) {
        this.folder = folder;
        this.reader = reader;
    }

    /** In order of file name. An entry that has not changed is the same object as last time. */
    public List<Entry> scan() throws IOException {
        Map<Path, Entry> found = new LinkedHashMap<>();
        for (Path path : list()) {
            Entry known = entries.get(path);
            found.put(path, known == null || known.log.hasChanged() ? read(path, known) : known);
        }
        entries = found;
        return List.copyOf(found.values());
    }

    /** Whether a mod has come or gone, or a manifest has changed, since the last scan. */
    public boolean hasChanged() throws IOException {
        return !entries.keySet().equals(Set.copyOf(list()))
                || entries.values().stream().anyMatch(entry -> entry.log.hasChanged());
    }

    private List<Path> list() throws IOException {
        try (Stream<Path> paths = Files.list(folder)) {
            return paths.filter(ModFolder::isMod)
                    .sorted(Comparator.comparing(ModFolder::fileName))
                    .toList();
        }
    }

    /** Version control and zip tools leave folders of their own. */
    private static boolean isMod(Path path) {
        String name = fileName(path);
        return !name.startsWith(".")
                && !name.equals("__MACOSX")
                && (Files.isDirectory(path)
                        || (Files.isRegularFile(path)
                                && name.toLowerCase(Locale.ROOT).endsWith(ZIP)));
    }

    private static String fileName(Path path) {
        return String.valueOf(path.getFileName());
    }

    private Entry read(Path path, @Nullable Entry before) {
        boolean isFolder = Files.isDirectory(path);
        String name = fileName(path).substring(0, fileName(path).length() - (isFolder ? 0 : ZIP.length()));
        ModFiles files = isFolder ? new ModFiles.Folder(path) : new ZipArchive(path);
        // The game has yet to say what the main file is, so a zip's top folder is the one with the manifest.
        FileLog log = new FileLog(files, Manifest.FILE, LARGEST_MANIFEST);
        Manifest manifest = readManifest(files, log, name);
        Manifest fallback = before == null ? Manifest.named(name) : before.manifest;
        return new Entry(path, files, manifest == null ? fallback : manifest, manifest != null, log);
    }

    private @Nullable Manifest readManifest(ModFiles files, FileLog log, String name) {
        String problem;
        try {
            byte[] source = log.read(Manifest.FILE);
            if (source == null) {
                checkNotMisnamed(files, log);
                return Manifest.named(name);
            }
            LuaValue data = reader.run(name, source);
            return data == null ? null : Manifest.of(data, name);
        } catch (IOException unreadable) {
            problem = "cannot read its files: " + unreadable.getMessage();
        } catch (IllegalArgumentException wrong) {
            problem = Manifest.FILE + ": " + wrong.getMessage();
        }
        reader.reportWrongManifest(name, problem);
        return null;
    }

    /** Windows hides an extension that Notepad adds, and ignores capitals, so the mod's author may see nothing wrong. */
    private static void checkNotMisnamed(ModFiles files, FileLog log) throws IOException {
        for (String name : new FileLog(files, null, 0).list("")) {
            if (name.equalsIgnoreCase(Manifest.FILE) || name.equalsIgnoreCase(Manifest.FILE + ".txt")) {
                // So that deleting it counts as a change.
                log.read(name);
                throw new IllegalArgumentException("no such file (found " + name + ")");
            }
        }
    }
}
