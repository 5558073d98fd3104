package dev.mathsies.internal.lib.io;

import dev.mathsies.internal.text.Bytes;
import dev.mathsies.internal.value.MultiValue;
import dev.mathsies.internal.value.Num;
import dev.mathsies.internal.vm.StandardStreams;
import java.io.IOException;
import java.io.InputStream;
import java.io.InterruptedIOException;
import java.io.OutputStream;
import java.lang.ProcessBuilder.Redirect;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.luaj.vm2.LuaValue;

/** A command that runs in the system's shell, in a state's working folder. */
public final class SystemShell {
    /** How long to wait for the end of a command's output. What the command left running may never close it. */
    private static final int LAST_OUTPUT_MILLIS = 1000;

    final Process process;

    /** The threads that copy its output to the state's streams. There are none unless the state captures commands. */
    private final List<Thread> copiers = new ArrayList<>();

    /** Starts a raw command. The mode is {@code r} if the script will read from it, {@code w} if it will write to it, or empty. */
    public SystemShell(StandardStreams streams, String raw, String mode) throws IOException {
        ProcessBuilder builder = builder(raw, streams.workingFolder);
        if (!streams.capturesCommands) {
            process = builder.redirectInput(mode.equals("w") ? Redirect.PIPE : Redirect.INHERIT)
                    .redirectOutput(mode.equals("r") ? Redirect.PIPE : Redirect.INHERIT)
                    .redirectError(Redirect.INHERIT)
                    .start();
            return;
        }
        process = builder.start();
        if (!mode.equals("w")) {
            process.getOutputStream().close();
        }
        if (!mode.equals("r")) {
            copy(process.getInputStream(), streams.out);
        }
        copy(process.getErrorStream(), streams.err);
    }

    private static ProcessBuilder builder(String raw, @Nullable String folder) throws IOException {
        if (FileNames.WINDOWS) {
            return new ProcessBuilder("cmd.exe", "/c", Bytes.rawToText(raw))
                    .directory(folder == null ? null : FileNames.toPath(folder).toFile());
        }
        // The shell changes folder, because the JVM would encode the folder's name by the locale.
        String line = folder == null ? raw : "cd '" + folder.replace("'", "'\\''") + "' || exit\n" + raw;
        return new ProcessBuilder("/bin/sh", "-c", FileNames.isAscii(line) ? line : inAscii(line));
    }

    private void copy(InputStream from, OutputStream to) {
        Thread copier = new Thread(
                () -> {
                    try (from) {
                        from.transferTo(to);
                    } catch (IOException closed) {
                        // There is no more to copy.
                    }
                },
                "mathsies-command");
        copier.setDaemon(true);
        copier.start();
        copiers.add(copier);
    }

    /** What Lua 5.2 gives for a command that has ended. The JVM reports a signal as a shell does, so that reads as an exit. */
    public static LuaValue resultsInLua52(int exitCode) {
        return MultiValue.of(exitCode == 0 ? LuaValue.TRUE : LuaValue.NIL, Bytes.ofRaw("exit"), Num.of(exitCode));
    }

    /** Gives the exit code. An interrupt during the wait ends the command, but one from before it does not. */
    public int await() throws IOException {
        boolean interrupted = Thread.interrupted();
        try {
            int code = process.waitFor();
            for (Thread copier : copiers) {
                copier.join(LAST_OUTPUT_MILLIS);
            }
            return code;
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
