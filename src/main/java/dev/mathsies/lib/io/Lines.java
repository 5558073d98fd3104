package dev.mathsies.lib.io;

import dev.mathsies.value.Failure;
import dev.mathsies.value.Values;
import dev.mathsies.vm.Builtin;
import dev.mathsies.vm.Tracer;
import java.io.IOException;
import org.luaj.vm2.LuaValue;

/** The iterator that {@code io.lines} and {@code file:lines} give. */
final class Lines extends Builtin {
    private final OpenFiles files;
    private final FileHandle file;
    private final LuaValue[] formats;
    private final boolean closesAtEnd;

    Lines(OpenFiles files, FileHandle file, LuaValue[] formats, boolean closesAtEnd) {
        super(files.state, "lines");
        this.files = files;
        this.file = file;
        this.formats = formats;
        this.closesAtEnd = closesAtEnd;
    }

    @Override
    protected LuaValue run(LuaValue[] args) {
        try {
            LuaValue results = new Reading(state, file.stream()).read(formats, 1);
            if (closesAtEnd && Values.first(results) == NIL) {
                files.close(file);
                return Values.EMPTY;
            }
            return results;
        } catch (IOException failure) {
            throw new Failure(Errno.describe(failure));
        }
    }

    @Override
    public void trace(Tracer tracer) {
        tracer.visit(file);
        for (LuaValue format : formats) {
            tracer.visit(format);
        }
    }
}
