package dev.mathsies.internal.vm;

import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import org.jspecify.annotations.Nullable;

/**
 * Where {@code print} and {@code io} read and write, and where relative file names start. Whoever makes the state may
 * replace these at any time.
 */
public final class StandardStreams {
    public InputStream in = System.in;
    public OutputStream out = System.out;
    public OutputStream err = System.err;

    /** The absolute, raw name of the working folder, or null while it is the process's own. */
    public @Nullable String workingFolder;

    /** Whether the commands that scripts run must be kept off the process's streams, and write to these instead. */
    public boolean capturesCommands;

    StandardStreams() {}

    /** The raw name by which the process finds the file that a script names. */
    public String locate(String name) {
        return workingFolder == null || name.isEmpty() || name.startsWith("/") || new File(name).isAbsolute()
                ? name
                : workingFolder + "/" + name;
    }

    /** Java can only tell whether input and output are both terminals, so this asks Linux first. */
    @SuppressWarnings("SystemConsoleNull") // Wrong only on JDK 22 to 24, and Console.isTerminal is not in 17.
    public static boolean isTerminal(int descriptor) {
        File link = new File("/proc/self/fd/" + descriptor);
        try {
            if (link.exists()) {
                String device = link.getCanonicalPath();
                return device.startsWith("/dev/pts/") || device.startsWith("/dev/tty");
            }
        } catch (IOException e) {
            return false;
        }
        return System.console() != null;
    }
}
