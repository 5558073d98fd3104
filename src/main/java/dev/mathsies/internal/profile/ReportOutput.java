package dev.mathsies.internal.profile;

import dev.mathsies.internal.lib.io.Errno;
import dev.mathsies.internal.lib.io.FileNames;
import dev.mathsies.internal.lib.os.Environment;
import dev.mathsies.internal.text.Bytes;
import dev.mathsies.internal.value.Failure;
import dev.mathsies.internal.vm.LuaState;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import org.jspecify.annotations.Nullable;
import org.luaj.vm2.LuaString;

/** Where a tool writes. A file is opened at once, so that a bad name fails before the work and not after. */
public final class ReportOutput implements AutoCloseable {
    /** The file's name as a raw string, or "-" for a standard stream. */
    final String name;

    private final OutputStream stream;

    private ReportOutput(String name, OutputStream stream) {
        this.name = name;
        this.stream = stream;
    }

    /** Opens a file by its raw name, or standard output for "-". */
    public static ReportOutput open(LuaState state, String name) {
        try {
            return new ReportOutput(
                    name,
                    name.equals("-")
                            ? state.streams.out
                            : Files.newOutputStream(FileNames.toPath(state.streams.locate(name))));
        } catch (IOException e) {
            throw failure(name, e);
        }
    }

    /** Opens the file named, or else the one that an environment variable names, or else gives a standard stream. */
    public static ReportOutput open(LuaState state, @Nullable String name, String variable, OutputStream fallback) {
        if (name != null) {
            return open(state, name);
        }
        String preset = Environment.get(variable);
        return preset == null ? new ReportOutput("-", fallback) : open(state, preset);
    }

    public void write(String raw) {
        LuaString bytes = Bytes.ofRaw(raw);
        try {
            stream.write(bytes.m_bytes, bytes.m_offset, bytes.m_length);
            stream.flush();
        } catch (IOException e) {
            throw failure(name, e);
        }
    }

    @Override
    public void close() {
        try {
            if (!name.equals("-")) {
                stream.close();
            }
        } catch (IOException e) {
            throw failure(name, e);
        }
    }

    private static Failure failure(String name, IOException e) {
        return new Failure(name + ": " + Errno.describe(e));
    }
}
