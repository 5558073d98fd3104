package dev.mathsies.internal.profile;

import dev.mathsies.internal.code.Chunk;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * One level of a sampled stack.
 *
 * @param name what the caller called the function, if anything
 * @param chunk null for a Java function
 * @param firstLine where the function is defined
 * @param line where it was running
 */
record SampledFrame(@Nullable String name, @Nullable Chunk chunk, int firstLine, int line) {
    private static final String JAVA = "[C]";

    @Override
    public boolean equals(@Nullable Object object) {
        return object instanceof SampledFrame other
                && Objects.equals(name, other.name)
                && chunk == other.chunk
                && firstLine == other.firstLine
                && line == other.line;
    }

    @Override
    public int hashCode() {
        return (Objects.hashCode(name) * 31 + firstLine) * 31 + line;
    }

    SampledFrame atLine(int other) {
        return new SampledFrame(name, chunk, firstLine, other);
    }

    /** Describes this as {@code f} (function), {@code F} (module:function) or {@code l} (module:line). */
    String describe(char detail, boolean fullPath) {
        if (detail != 'l' && name != null) {
            return detail == 'F' && chunk != null ? module(chunk, fullPath) + ":" + name : name;
        }
        return chunk == null ? JAVA : module(chunk, fullPath) + ":" + (detail == 'l' ? line : firstLine);
    }

    static String module(Chunk chunk, boolean fullPath) {
        String source = chunk.name();
        if (!source.startsWith("@") && !source.startsWith("=")) {
            return "[string]";
        }
        int folderEnd = fullPath ? 0 : Math.max(source.lastIndexOf('/'), source.lastIndexOf('\\'));
        return source.substring(Math.max(folderEnd, 0) + 1);
    }
}
