package dev.mathsies.cli;

import dev.mathsies.internal.lib.load.DiskFiles;
import dev.mathsies.internal.lib.load.Loader;
import dev.mathsies.internal.lib.load.ScriptFiles;
import dev.mathsies.internal.text.Bytes;
import dev.mathsies.internal.text.NumberText;
import dev.mathsies.internal.value.MultiValue;
import dev.mathsies.internal.value.Num;
import dev.mathsies.internal.value.table.Tables;
import dev.mathsies.internal.vm.LuaState;
import dev.mathsies.internal.vm.error.ExitRequest;
import dev.mathsies.internal.vm.error.ScriptError;
import java.io.IOException;
import org.jspecify.annotations.Nullable;
import org.luaj.vm2.LuaError;
import org.luaj.vm2.LuaString;
import org.luaj.vm2.LuaValue;

/** The command line's state: loads chunks into it, and tells the user what went wrong. Strings are raw. */
final class Session {
    final LuaState state;
    final Interrupts interrupts;

    Session(LuaState state) {
        this.state = state;
        this.interrupts = new Interrupts(state);
    }

    /** Reads a global without metamethods, since a script may have made undefined globals an error. */
    LuaValue global(String name) {
        return Tables.lookup(state.environment(), Bytes.ofRaw(name));
    }

    LuaValue load(String source, String chunkName) {
        return Loader.of(state).load(Bytes.ofRaw(source), chunkName, Loader.ANY_MODE, state.environment());
    }

    /** Loads a file, or standard input if the path is null. */
    LuaValue loadFile(@Nullable String path) {
        // A sandbox confines what scripts ask for, not what the user names.
        Loader loader = Loader.of(state);
        ScriptFiles confined = loader.files;
        loader.files = new DiskFiles(state.streams);
        try {
            return loader.loadFile(path, Loader.ANY_MODE, state.environment());
        } finally {
            loader.files = confined;
        }
    }

    /** Calls a function so that Ctrl-C stops it, and gives its multi-value. */
    LuaValue run(LuaValue function, LuaValue... args) {
        interrupts.reset();
        return state.call(function, args);
    }

    /** Writes raw text to standard output at once. */
    void show(String raw) {
        LuaString bytes = Bytes.ofRaw(raw);
        try {
            state.streams.out.write(bytes.m_bytes, bytes.m_offset, bytes.m_length);
            state.streams.out.flush();
        } catch (IOException e) {
            // As in luajit, a prompt or a banner that cannot be written stops nothing.
        }
    }

    /** Allocates nothing, and so works when the heap is full. */
    void flush() {
        try {
            state.streams.out.flush();
        } catch (IOException e) {
            // As in luajit, output that cannot be written stops nothing.
        }
    }

    /** Writes an error to standard error, after a prefix. A request to exit is no error, and is thrown on. */
    void report(String prefix, LuaError error) {
        if (error instanceof ExitRequest) {
            throw error;
        }
        LuaValue value = error.getMessageObject();
        if (value.isnil()) {
            return;
        }
        String message = describe(value);
        if (message == null) {
            message = "(error object is not a string)";
        } else if (error instanceof ScriptError raised && !raised.luaTraceback().isEmpty()) {
            message += "\n" + Bytes.textToRaw(raised.luaTraceback());
        }
        flush();
        complain(error instanceof CommandError command && command.isUsage ? message : prefix + message);
    }

    /** Writes a line of raw text to standard error. */
    static void complain(String raw) {
        LuaString bytes = Bytes.ofRaw(raw + "\n");
        System.err.write(bytes.m_bytes, bytes.m_offset, bytes.m_length);
        System.err.flush();
    }

    private @Nullable String describe(LuaValue value) {
        LuaValue text = value;
        LuaValue handler = state.metatables.metamethod(value, LuaValue.TOSTRING);
        if (rawText(value) == null && !handler.isnil()) {
            try {
                text = MultiValue.first(state.call(handler, value));
            } catch (ScriptError e) {
                return "error in error handling";
            }
        }
        return rawText(text);
    }

    /** A string or a number as a raw string, and null for any other value. */
    static @Nullable String rawText(LuaValue value) {
        if (value instanceof Num number) {
            return Bytes.raw(NumberText.toLua(number.value));
        }
        return value instanceof LuaString string ? Bytes.raw(string) : null;
    }
}
