package dev.mathsies.cli;

import dev.mathsies.syntax.FrontEnd;
import dev.mathsies.value.Bytes;
import dev.mathsies.value.Num;
import dev.mathsies.value.NumberText;
import dev.mathsies.value.Values;
import dev.mathsies.vm.ExitRequest;
import dev.mathsies.vm.LuaState;
import dev.mathsies.vm.ScriptError;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import org.jspecify.annotations.Nullable;
import org.luaj.vm2.LuaError;
import org.luaj.vm2.LuaString;
import org.luaj.vm2.LuaValue;

/** The command line's state: loads chunks into it, and tells the user what went wrong in them. */
final class Session {
    final LuaState state;

    Session(LuaState state) {
        this.state = state;
    }

    LuaValue global(String name) {
        return state.index(state.environment(), Bytes.ofRaw(name));
    }

    LuaValue loadString(LuaString source, String chunkName) {
        return state.newClosure(FrontEnd.compile(source, chunkName), state.environment());
    }

    /** Null stands for standard input. */
    LuaValue loadFile(@Nullable String path) {
        try (InputStream in = path == null ? state.stdin : new FileInputStream(path)) {
            return loadString(
                    LuaString.valueUsing(in.readAllBytes()), path == null ? "=stdin" : "@" + Bytes.textToRaw(path));
        } catch (IOException e) {
            throw new CommandError("cannot open " + e.getMessage());
        }
    }

    /** Writes raw text to standard output at once. */
    void show(String raw) {
        LuaString bytes = Bytes.ofRaw(raw);
        try {
            state.stdout.write(bytes.m_bytes, bytes.m_offset, bytes.m_length);
            state.stdout.flush();
        } catch (IOException e) {
            // As in luajit, a prompt or a banner that cannot be written stops nothing.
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
        show("");
        complain(prefix + message);
    }

    /** Writes a line of raw text to standard error. */
    static void complain(String raw) {
        LuaString bytes = Bytes.ofRaw(raw + "\n");
        System.err.write(bytes.m_bytes, bytes.m_offset, bytes.m_length);
        System.err.flush();
    }

    private @Nullable String describe(LuaValue value) {
        LuaValue text = value;
        LuaValue handler = state.metamethod(value, LuaValue.TOSTRING);
        if (rawText(value) == null && !handler.isnil()) {
            try {
                text = Values.first(state.call(handler, value));
            } catch (ScriptError e) {
                return "error in error handling";
            }
        }
        return rawText(text);
    }

    /** Null unless it is a string or a number. */
    static @Nullable String rawText(LuaValue value) {
        if (value instanceof Num number) {
            return Bytes.raw(NumberText.toLua(number.value));
        }
        return value instanceof LuaString string ? Bytes.raw(string) : null;
    }
}
