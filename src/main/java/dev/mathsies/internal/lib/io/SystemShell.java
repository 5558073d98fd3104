package dev.mathsies.internal.lib.io;

import dev.mathsies.internal.text.Bytes;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.util.List;

/** Runs commands in the system's shell, on the process's own standard streams. */
public final class SystemShell {
    private SystemShell() {}

    public static ProcessBuilder command(String raw) {
        List<String> words = FileNames.WINDOWS
                ? List.of("cmd.exe", "/c", Bytes.rawToText(raw))
                : List.of("/bin/sh", "-c", FileNames.isAscii(raw) ? raw : inAscii(raw));
        return new ProcessBuilder(words).inheritIO();
    }

    /** Gives the exit code. An interrupt during the wait ends the command, but one from before it does not. */
    public static int await(Process process) throws IOException {
        boolean interrupted = Thread.interrupted();
        try {
            return process.waitFor();
        } catch (InterruptedException interrupt) {
            interrupted = true;
            process.destroy();
            throw new InterruptedIOException("Interrupted system call");
        } finally {
            if (interrupted) Thread.currentThread().interrupt();
        }
    }

    /** The JVM would encode bytes outside ASCII by the locale, so they are passed as escapes for the shell to expand. */
    private static String inAscii(String raw) {
        StringBuilder octal = new StringBuilder();
        for (int i = 0; i < raw.length(); i++) {
            octal.append('\\').append(Integer.toOctalString(raw.charAt(i)));
        }
        return "eval \"$(printf '" + octal + "')\"";
    }
}
