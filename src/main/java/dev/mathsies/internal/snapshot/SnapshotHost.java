package dev.mathsies.internal.snapshot;

import dev.mathsies.internal.mods.Endpoint;
import java.util.SortedMap;
import org.jspecify.annotations.Nullable;
import org.luaj.vm2.LuaValue;

/** What a stored snapshot needs of the mod round a state. File names are text. */
public interface SnapshotHost {
    /** The sum of each file that the mod has read, or has looked for. */
    SortedMap<String, Long> fileSums();

    /** The sum of a file as the mod read it, or else as it is now. */
    long sumOf(String file);

    /** Null if the file is missing or unreadable. */
    byte @Nullable [] read(String file);

    /** The functions that Java has handles for, by name. A restore replaces the entries. */
    SortedMap<String, LuaValue> handles();

    /** The unfinished line of the mod's output. */
    byte[] pendingOutput();

    void setPendingOutput(byte[] line);

    /** Null unless the mod is in a set. */
    @Nullable
    Endpoint endpoint();
}
