package dev.mathsies.internal.lib.io;

import dev.mathsies.internal.text.Bytes;
import dev.mathsies.internal.text.NumberText;
import dev.mathsies.internal.value.Failure;
import dev.mathsies.internal.value.MultiValue;
import dev.mathsies.internal.value.Num;
import dev.mathsies.internal.vm.Args;
import dev.mathsies.internal.vm.LuaState;
import dev.mathsies.internal.vm.error.ArgumentError;
import java.io.IOException;
import org.luaj.vm2.LuaString;
import org.luaj.vm2.LuaUserdata;
import org.luaj.vm2.LuaValue;

/** One call of an {@code io} function or a file's method. */
final class FileCalls {
    private final OpenFiles files;
    private final LuaState state;
    private final LuaValue[] args;

    FileCalls(OpenFiles files, LuaValue[] args) {
        this.files = files;
        this.state = files.state;
        this.args = args;
    }

    LuaValue chooseInput() {
        files.input = chooseDefault(files.input, "r");
        return files.input;
    }

    LuaValue chooseOutput() {
        files.output = chooseDefault(files.output, "w");
        return files.output;
    }

    LuaValue linesOfNamedFile() {
        return Args.isNil(args, 1) ? lines(files.input, false) : lines(openOrRaise("r"), true);
    }

    LuaValue open() throws IOException {
        String name = Args.raw(args, 1);
        String mode = Args.raw(args, 2, "r");
        if (state.lua52 && !mode.matches("[rwa][+]?b?")) {
            throw new ArgumentError(2, "invalid mode");
        }
        return files.adopt(FileDevice.open(state.streams.locate(name), mode));
    }

    LuaValue read(Stream stream, int first) throws IOException {
        return new Reading(state, stream).read(args, first);
    }

    LuaValue closeIfOpen() throws IOException {
        return self().isOpen() && !self().isStandard() ? close() : MultiValue.EMPTY;
    }

    LuaValue describe() {
        return Bytes.ofRaw("file (" + (self().isOpen() ? state.addresses.of(self()) : "closed") + ")");
    }

    FileHandle self() {
        if (Args.at(args, 1) instanceof FileHandle file) {
            return file;
        }
        throw Args.expected(args, 1, "FILE*");
    }

    static Stream defaultStream(FileHandle file) {
        if (!file.isOpen()) {
            throw new Failure("standard file is closed");
        }
        return file.stream();
    }

    private FileHandle chooseDefault(FileHandle current, String mode) {
        if (Args.isNil(args, 1)) {
            return current;
        }
        if (!(args[0] instanceof LuaUserdata)) {
            return openOrRaise(mode);
        }
        self().stream();
        return self();
    }

    private FileHandle openOrRaise(String mode) {
        String name = Args.raw(args, 1);
        try {
            return files.adopt(FileDevice.open(state.streams.locate(name), mode));
        } catch (IOException failure) {
            throw state.lua52
                    ? new Failure("cannot open file '" + name + "' (" + Errno.describe(failure) + ")")
                    : new ArgumentError(1, name + ": " + Errno.describe(failure));
        }
    }

    LuaValue openPipe() throws IOException {
        String command = Args.raw(args, 1);
        String mode = Args.raw(args, 2, "r");
        OpenFiles.flushAll(state);
        return files.adopt(PipeDevice.open(state.streams, command, mode));
    }

    LuaValue lines(FileHandle file, boolean closesAtEnd) {
        file.stream();
        return new Lines(files, file, args.length > 1 ? MultiValue.tail(args, 1) : LuaValue.NOVALS, closesAtEnd);
    }

    LuaValue close() throws IOException {
        FileHandle file = args.length == 0 ? files.output : self();
        if (file.isStandard()) {
            return MultiValue.of(LuaValue.NIL, Bytes.ofRaw("cannot close standard file"));
        }
        Device device = file.stream().device();
        files.close(file);
        return state.lua52 && device instanceof PipeDevice pipe
                ? SystemShell.resultsInLua52(pipe.shell().process.exitValue())
                : LuaValue.TRUE;
    }

    LuaValue write(FileHandle file, int first) throws IOException {
        Stream stream = first == 1 ? defaultStream(file) : file.stream();
        for (int position = first; position <= args.length; position++) {
            LuaString text = args[position - 1] instanceof Num number
                    ? NumberText.toLua(number.value, state.lua52)
                    : Args.string(args, position);
            state.meter.work(text.m_length + 16L);
            stream.write(text.m_bytes, text.m_offset, text.m_length);
        }
        return state.lua52 ? file : LuaValue.TRUE;
    }

    static LuaValue flush(Stream stream) throws IOException {
        stream.flush();
        return LuaValue.TRUE;
    }

    LuaValue seek(Stream stream) throws IOException {
        String origin = Args.raw(args, 2, "cur");
        long offset = (long) Args.number(args, 3, 0);
        long position = offset
                + switch (origin) {
                    case "set" -> 0;
                    case "cur" -> stream.position();
                    case "end" -> stream.size();
                    default -> throw invalidOption(origin);
                };
        stream.moveTo(position);
        return new Num((double) position);
    }

    LuaValue setBuffering(Stream stream) throws IOException {
        String mode = Args.raw(args, 2);
        Args.integer(args, 3, 0);
        stream.setBuffering(
                switch (mode) {
                    case "full" -> Stream.Buffering.FULL;
                    case "line" -> Stream.Buffering.LINE;
                    case "no" -> Stream.Buffering.NONE;
                    default -> throw invalidOption(mode);
                });
        return LuaValue.TRUE;
    }

    LuaValue type() {
        return Args.any(args, 1) instanceof FileHandle file
                ? Bytes.ofRaw(file.isOpen() ? "file" : "closed file")
                : LuaValue.NIL;
    }

    private static ArgumentError invalidOption(String option) {
        return new ArgumentError(2, "invalid option '" + option + "'");
    }
}
