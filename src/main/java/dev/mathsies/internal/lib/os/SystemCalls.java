package dev.mathsies.internal.lib.os;

import dev.mathsies.internal.lib.io.Errno;
import dev.mathsies.internal.lib.io.FileNames;
import dev.mathsies.internal.lib.io.OpenFiles;
import dev.mathsies.internal.lib.io.SystemShell;
import dev.mathsies.internal.text.Bytes;
import dev.mathsies.internal.value.Failure;
import dev.mathsies.internal.value.Num;
import dev.mathsies.internal.vm.LuaState;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.StandardCopyOption;
import org.luaj.vm2.LuaValue;

/** The functions of {@code os} that touch files and processes. */
final class SystemCalls {
    private SystemCalls() {}

    /** Gives the status as {@code system} does: on Unix the exit code is its second byte. */
    static LuaValue execute(LuaState state, String command) {
        OpenFiles.flushAll(state);
        try {
            int code = SystemShell.await(SystemShell.command(command).start());
            return Num.of(FileNames.WINDOWS ? code : code << 8);
        } catch (IOException failure) {
            return Num.of(-1);
        }
    }

    static LuaValue remove(String name) {
        try {
            Files.delete(FileNames.toPath(name));
            return LuaValue.TRUE;
        } catch (IOException failure) {
            return Errno.results(failure, name);
        }
    }

    static LuaValue rename(String from, String to) {
        try {
            Files.move(FileNames.toPath(from), FileNames.toPath(to), StandardCopyOption.ATOMIC_MOVE);
            return LuaValue.TRUE;
        } catch (IOException failure) {
            return Errno.results(failure, from);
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
