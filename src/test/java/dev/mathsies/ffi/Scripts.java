package dev.mathsies.ffi;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.mathsies.syntax.FrontEnd;
import dev.mathsies.value.Bytes;
import dev.mathsies.value.Values;
import dev.mathsies.vm.LuaState;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import org.luaj.vm2.LuaValue;

/** Runs Lua for the tests of this package. */
final class Scripts {
    private Scripts() {}

    static LuaValue load(LuaState state, String source) {
        return state.newClosure(FrontEnd.compile(Bytes.ofRaw(source), "=test"), state.globals);
    }

    /** The first result of a chunk that has {@code ffi} at hand. */
    static LuaValue run(LuaState state, String source, LuaValue... args) {
        return Values.first(state.call(load(state, "local ffi = require 'ffi' " + source), args));
    }

    static String resource(String name) {
        try (InputStream in = Scripts.class.getResourceAsStream(name)) {
            return new String(in.readAllBytes(), ISO_8859_1);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
