package dev.mathsies.internal.lib.os;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.mathsies.internal.lib.io.FileNames;
import dev.mathsies.internal.text.Bytes;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/** Environment variables as raw strings. */
public final class Environment {
    private Environment() {}

    public static @Nullable String get(String name) {
        String value = System.getenv(Bytes.rawToText(name));
        if (value == null || FileNames.isAscii(value)) {
            return value;
        }
        // The JVM decoded it by the locale, which may have lost bytes. Linux still has them.
        try {
            for (String entry :
                    Files.readString(Path.of("/proc/self/environ"), ISO_8859_1).split("\0", 0)) {
                if (entry.startsWith(name + "=")) {
                    return entry.substring(name.length() + 1);
                }
            }
        } catch (IOException notLinux) {
            // The JVM's reading is the best there is.
        }
        return Bytes.textToRaw(value);
    }

    /** A variable such as {@code LUA_PATH}. Lua 5.2 prefers one whose name ends in its version. */
    public static @Nullable String setting(String name, boolean lua52) {
        String versioned = lua52 ? get(name + "_5_2") : null;
        return versioned != null ? versioned : get(name);
    }
}
