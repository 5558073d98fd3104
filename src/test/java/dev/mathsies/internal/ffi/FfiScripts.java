package dev.mathsies.internal.ffi;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.mathsies.internal.syntax.FrontEnd;
import dev.mathsies.internal.text.Bytes;
import dev.mathsies.internal.value.MultiValue;
import dev.mathsies.internal.vm.LuaState;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import org.luaj.vm2.LuaValue;

/** Runs Lua for the tests of this package. */
final class FfiScripts {
    private FfiScripts() {}

    static LuaValue load(LuaState state, String source) {
        return state.newClosure(FrontEnd.compile(Bytes.ofRaw(source), "=test"), state.globals);
    }

    /** The first result of a chunk that has {@code ffi} at hand. */
    static LuaValue run(LuaState state, String source, LuaValue... args) {
        return MultiValue.first(state.call(load(state, "local ffi = require 'ffi' " + source), args));
    }

    static String resource(String name) {
        try (InputStream in = FfiScripts.class.getResourceAsStream(name)) {
            return new String(in.readAllBytes(), ISO_8859_1);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
