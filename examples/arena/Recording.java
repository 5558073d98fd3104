package arena;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Properties;
import java.util.stream.Stream;

/**
 * All that came into a run from outside, by frame: the beacon's moves and the mods' code. With a checksum for each
 * second, that is enough to play it again and to know that it went the same way.
 */
final class Recording {
    /** Of a mod or a Lua file. Nothing else is recorded, so a recording cannot name a path outside its folder. */
    private static final String NAME = "[\\w-]+(\\.lua)?";

    private final Properties entries = new Properties();

    static Recording read(Path file) throws IOException {
        Recording recording = new Recording();
        try (InputStream in = Files.newInputStream(file)) {
            recording.entries.load(in);
        }
        if (recording.get(0, "mods").isEmpty()) {
            throw new IOException(file + " is not a recording");
        }
        return recording;
    }

    void write(Path file) throws IOException {
        try (OutputStream out = Files.newOutputStream(file)) {
            entries.store(out, "Mathsies arena");
        }
    }

    void put(int frame, String subject, String value) {
        entries.setProperty(frame + "/" + subject, value);
    }

    /** Empty if there is none. */
    String get(int frame, String subject) {
        return entries.getProperty(frame + "/" + subject, "");
    }

    /** The names in an entry. */
    List<String> names(int frame, String subject) {
        return Stream.of(get(frame, subject).split(" "))
                .filter(name -> name.matches(NAME))
                .toList();
    }

    /** What a folder holds, in an order that is the same on every machine. */
    static List<String> list(Path folder) throws IOException {
        try (Stream<Path> files = Files.list(folder)) {
            return files.map(file -> file.getFileName().toString())
                    .filter(name -> name.matches(NAME))
                    .sorted()
                    .toList();
        }
    }

    /** Keeps the Lua files at the top of a mod's folder. */
    void putCode(int frame, Path mod) throws IOException {
        List<String> names = new ArrayList<>();
        for (String name : list(mod)) {
            if (name.endsWith(".lua")) {
                put(frame, "code/" + mod.getFileName() + "/" + name, Files.readString(mod.resolve(name), ISO_8859_1));
                names.add(name);
            }
        }
        put(frame, "code/" + mod.getFileName(), String.join(" ", names));
    }

    /** Writes those files out again; false if the mod did not change in this frame. */
    boolean unpackCode(int frame, Path mod) throws IOException {
        List<String> names = names(frame, "code/" + mod.getFileName());
        if (names.isEmpty()) {
            return false;
        }
        for (String stale : list(Files.createDirectories(mod))) {
            Files.delete(mod.resolve(stale));
        }
        for (String name : names) {
            Files.writeString(mod.resolve(name), get(frame, "code/" + mod.getFileName() + "/" + name), ISO_8859_1);
        }
        return true;
    }
}
