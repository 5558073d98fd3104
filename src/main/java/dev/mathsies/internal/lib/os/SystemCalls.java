package dev.mathsies.internal.lib.os;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;

import dev.mathsies.internal.lib.io.Errno;
import dev.mathsies.internal.lib.io.FileNames;
import dev.mathsies.internal.lib.io.OpenFiles;
import dev.mathsies.internal.lib.io.SystemShell;
import dev.mathsies.internal.text.Bytes;
import dev.mathsies.internal.value.Failure;
import dev.mathsies.internal.value.Num;
import dev.mathsies.internal.vm.LuaState;
import dev.mathsies.internal.vm.StandardStreams;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import org.luaj.vm2.LuaValue;

/** The functions of {@code os} that touch files and processes. */
final class SystemCalls {
    private SystemCalls() {}

    /** LuaJIT gives the status as {@code system} does: on Unix the exit code is its second byte. */
    static LuaValue execute(LuaState state, String command) {
        OpenFiles.flushAll(state);
        try {
            int code = new SystemShell(state.streams, command, "").await();
            return state.lua52 ? SystemShell.resultsInLua52(code) : Num.of(FileNames.WINDOWS ? code : code << 8);
        } catch (IOException failure) {
            return state.lua52 ? Errno.results(failure, null) : Num.of(-1);
        }
    }

    static LuaValue remove(StandardStreams streams, String name) {
        try {
            Files.delete(FileNames.toExistingPath(streams.locate(name), NOFOLLOW_LINKS));
            return LuaValue.TRUE;
        } catch (IOException failure) {
            return Errno.results(failure, name);
        }
    }

    static LuaValue rename(LuaState state, String from, String to) {
        StandardStreams streams = state.streams;
        try {
            Path source = FileNames.toExistingPath(streams.locate(from), NOFOLLOW_LINKS);
            if (to.endsWith("/")
                    && Files.exists(source, NOFOLLOW_LINKS)
                    && !Files.isDirectory(source, NOFOLLOW_LINKS)) {
                throw Errno.NOT_DIRECTORY.exception();
            }
            Files.move(source, FileNames.toPath(streams.locate(to)), StandardCopyOption.ATOMIC_MOVE);
            return LuaValue.TRUE;
        } catch (IOException failure) {
            return Errno.results(failure, state.lua52 ? null : from);
        }
    }

    static LuaValue temporaryName() {
        try {
            return Bytes.ofRaw(FileNames.toRaw(Files.createTempFile("lua_", "")));
        } catch (IOException failure) {
            throw new Failure("unable to generate a unique filename");
        }
    }
}
