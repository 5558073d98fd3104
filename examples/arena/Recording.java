package arena;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.FileVisitOption;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Properties;
import java.util.stream.Stream;

/**
 * All that came into a run from outside, by frame: the beacon's moves and the mods' code. With a checksum for each
 * second, that is enough to play it again and to know that it went the same way.
 */
final class Recording {
    /** Of a zipped mod, or a Lua file at the top of a mod. Nothing else is recorded, so a recording cannot name a path outside its folder. */
    private static final String NAME = "\\w[\\w.-]*(\\.zip|/[\\w-]+\\.lua)";

    private final Properties entries = new Properties();

    static Recording read(Path file) throws IOException {
        Recording recording = new Recording();
        try (InputStream in = Files.newInputStream(file)) {
            recording.entries.load(in);
        }
        if (!recording.get(0, "mods").isEmpty()) {
            throw new IOException(file + " is from an earlier arena with other rules, and replays only there");
        }
        if (recording.get(0, "code").isEmpty()) {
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

    private static List<String> list(Path mods) throws IOException {
        try (Stream<Path> files = Files.walk(mods, 2, FileVisitOption.FOLLOW_LINKS)) {
            return files.map(file -> mods.relativize(file).toString().replace('\\', '/'))
                    .filter(name -> name.matches(NAME))
                    .sorted()
                    .toList();
        }
    }

    void putCode(int frame, Path mods) throws IOException {
        List<String> names = list(mods);
        for (String name : names) {
            put(frame, "code/" + name, Files.readString(mods.resolve(name), ISO_8859_1));
        }
        put(frame, "code", String.join(" ", names));
    }

    /** Writes those files out again; false if no mod changed in this frame. */
    boolean unpackCode(int frame, Path mods) throws IOException {
        List<String> names = Stream.of(get(frame, "code").split(" "))
                .filter(name -> name.matches(NAME))
                .toList();
        if (names.isEmpty()) {
            return false;
        }
        for (String stale : list(mods)) {
            Files.delete(mods.resolve(stale));
        }
        for (String name : names) {
            Files.createDirectories(mods.resolve(name).getParent());
            Files.writeString(mods.resolve(name), get(frame, "code/" + name), ISO_8859_1);
        }
        return true;
    }
}
