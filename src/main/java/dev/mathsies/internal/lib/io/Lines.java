package dev.mathsies.internal.lib.io;

import dev.mathsies.internal.value.Failure;
import dev.mathsies.internal.value.MultiValue;
import dev.mathsies.internal.vm.Builtin;
import dev.mathsies.internal.vm.gc.Marker;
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
        if (state.lua52 && !file.isOpen()) {
            throw new Failure("file is already closed");
        }
        try {
            LuaValue results = new Reading(state, file.stream()).read(formats, 1);
            if (closesAtEnd && MultiValue.first(results) == NIL) {
                files.close(file);
                return MultiValue.EMPTY;
            }
            return results;
        } catch (IOException failure) {
            throw new Failure(Errno.describe(failure));
        }
    }

    @Override
    public void trace(Marker marker) {
        marker.visit(file);
        for (LuaValue format : formats) {
            marker.visit(format);
        }
    }
}
