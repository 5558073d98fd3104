package dev.mathsies.internal.lib.load;

import dev.mathsies.internal.text.Bytes;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One search for a module along a path such as {@code ./?.lua;./?/init.lua}. */
final class PathSearch {
    /** A file is worth far more than its name's bytes. */
    private static final int WORK_PER_FILE = 1024;

    private final Loader loader;
    private final String name;
    private final String[] templates;
    private final StringBuilder misses = new StringBuilder();

    /** @param name what takes the place of each question mark */
    PathSearch(Loader loader, String name, String path) {
        this.loader = loader;
        this.name = name;
        // Enough for the most that the name could grow to.
        long longest = path.length()
                + (long) name.length() * (path.length() - path.replace("?", "").length());
        loader.state.meter.allocate(4 * longest + 32L * path.length());
        loader.state.meter.work(longest);
        templates = path.split(";", 0);
    }

    /** The first file that exists, or null. */
    @Nullable
    String find() {
        for (String template : templates) {
            if (!template.isEmpty()) {
                loader.state.meter.work(WORK_PER_FILE);
                String file = template.replace("?", name);
                if (loader.files.exists(file)) {
                    return file;
                }
                misses.append("\n\tno file '").append(file).append('\'');
            }
        }
        return null;
    }

    /** A line for each file that {@link #find} tried. */
    String misses() {
        return misses.toString();
    }

    /** A line for a file that would have been found on Windows, or "". */
    String letterCaseHint() {
        for (String template : templates) {
            String folder = template.substring(0, template.lastIndexOf('/', template.indexOf('?')) + 1);
            String file = respell(folder, template.substring(folder.length()).replace("?", name));
            if (file != null && loader.files.exists(file)) {
                return "\n\tfile '" + file + "' differs only by letter case";
            }
        }
        return "";
    }

    private @Nullable String respell(String folder, String rest) {
        String wanted = rest.indexOf('/') < 0 ? rest : rest.substring(0, rest.indexOf('/'));
        List<String> entries = new ArrayList<>(loader.files.list(folder));
        loader.state.meter.work(WORK_PER_FILE);
        entries.sort(null);
        for (String entry : entries) {
            if (Bytes.rawToText(entry).equalsIgnoreCase(Bytes.rawToText(wanted))) {
                String file = wanted.equals(rest)
                        ? folder + entry
                        : respell(folder + entry + "/", rest.substring(wanted.length() + 1));
                if (file != null) {
                    return file;
                }
            }
        }
        return null;
    }
}
