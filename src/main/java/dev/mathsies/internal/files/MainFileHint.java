package dev.mathsies.internal.files;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.TreeSet;
import org.apache.commons.lang3.StringUtils;

/** Says what a mod has in place of its main file. */
final class MainFileHint {
    private static final int MOST_NAMED = 5;
    private static final int MOST_FOLDERS = 50;

    private final ModFiles files;

    /** The main file's folder, which is "" or ends in a slash, and its name there. */
    private final String folder;

    private final String name;

    private MainFileHint(ModFiles files, String main) {
        this.files = files;
        folder = main.substring(0, main.lastIndexOf('/') + 1);
        name = main.substring(folder.length());
    }

    /** Words the absence of the file with a normal name. */
    static String explain(ModFiles files, String main) {
        String absent = files.whyAbsent();
        if (absent != null) {
            return absent;
        }
        List<String> found = new MainFileHint(files, main).candidates();
        if (found.isEmpty()) {
            return "no such file";
        }
        String named = String.join(", ", found.subList(0, Math.min(found.size(), MOST_NAMED)));
        return "no such file (found " + named + (found.size() > MOST_NAMED ? ", ...)" : ")");
    }

    /** Near misses beside it, or else one folder down, or else whatever scripts there are. */
    private List<String> candidates() {
        List<String> found = nearMissesIn(folder);
        if (found.isEmpty()) {
            namesIn(folder).stream()
                    .limit(MOST_FOLDERS)
                    .forEach(inner -> found.addAll(nearMissesIn(folder + inner + "/")));
        }
        if (found.isEmpty()) {
            namesIn(folder).stream()
                    .filter(other -> other.endsWith(".lua"))
                    .forEach(other -> found.add(folder + other));
        }
        return found;
    }

    private List<String> nearMissesIn(String place) {
        Set<String> names = namesIn(place);
        if (names.isEmpty()) {
            // Resources cannot be listed, so the usual mistakes are tried.
            for (String guess : List.of(StringUtils.capitalize(name), name + ".txt", "init.lua")) {
                if (exists(place + guess)) {
                    names.add(guess);
                }
            }
        }
        String stem = StringUtils.substringBeforeLast(name, ".").toLowerCase(Locale.ROOT);
        List<String> found = new ArrayList<>();
        for (String other : names) {
            String lower = other.toLowerCase(Locale.ROOT);
            if (lower.startsWith(stem + ".") || lower.equals("init.lua")) {
                found.add(place + other);
            }
        }
        return found;
    }

    private Set<String> namesIn(String place) {
        return new TreeSet<>(FileLog.namesIn(files, place));
    }

    private boolean exists(String file) {
        try {
            return files.read(file, 1) != null;
        } catch (IOException unreadable) {
            return false;
        }
    }
}
