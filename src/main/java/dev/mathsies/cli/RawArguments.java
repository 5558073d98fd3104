package dev.mathsies.cli;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.mathsies.internal.lib.io.FileNames;
import dev.mathsies.internal.text.Bytes;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;

/** The process's arguments as raw strings. The JVM decodes them by the locale, which can lose bytes. */
final class RawArguments {
    private RawArguments() {}

    static String[] of(String[] decoded) {
        String[] raw = decoded.clone();
        String[] given = null;
        for (int i = 0; i < raw.length; i++) {
            if (!FileNames.isAscii(decoded[i])) {
                given = given == null ? askLinux() : given;
                int index = given.length - 1 - raw.length + i;
                // The two lists differ if the JVM read some of its arguments from an @file.
                boolean same = index >= 0 && asciiPart(given[index]).equals(asciiPart(decoded[i]));
                raw[i] = same ? given[index] : Bytes.textToRaw(decoded[i]);
            }
        }
        return raw;
    }

    /**
     * The words of the process's whole command line, followed by an empty string. Other systems give an empty array.
     */
    private static String[] askLinux() {
        try (InputStream command = new FileInputStream("/proc/self/cmdline")) {
            return new String(command.readAllBytes(), ISO_8859_1).split("\0", -1);
        } catch (IOException notLinux) {
            return new String[0];
        }
    }

    private static String asciiPart(String word) {
        return word.replaceAll("\\P{ASCII}", "");
    }
}
