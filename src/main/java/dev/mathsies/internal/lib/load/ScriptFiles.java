package dev.mathsies.internal.lib.load;

import java.io.IOException;
import java.util.List;

/** Where {@code require}, {@code dofile} and {@code loadfile} find files. Names are raw, and as the script gave them. */
public interface ScriptFiles {
    /** The message of a failure is shown to the script; a {@code NoSuchFileException} reads as C's does. */
    byte[] read(String name) throws IOException;

    boolean exists(String name);

    /**
     * The names in a folder, or none if it cannot be listed. It serves to explain a miss by letter case.
     *
     * @param folder empty for the working folder, and otherwise ending in a slash
     */
    List<String> list(String folder);
}
