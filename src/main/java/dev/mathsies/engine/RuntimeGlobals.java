package dev.mathsies.engine;

import dev.mathsies.code.Prototype;
import dev.mathsies.syntax.FrontEnd;
import dev.mathsies.syntax.SyntaxError;
import dev.mathsies.value.Bytes;
import dev.mathsies.value.GlobalsView;
import dev.mathsies.value.Values;
import dev.mathsies.vm.LuaState;
import dev.mathsies.vm.ScriptError;
import java.io.IOException;
import java.io.InputStream;
import java.io.Reader;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import org.luaj.vm2.LuaError;
import org.luaj.vm2.LuaString;
import org.luaj.vm2.LuaTable;
import org.luaj.vm2.LuaValue;
import org.luaj.vm2.Varargs;

/** A state's globals as LuaJ's {@code Globals}, whose {@code load} methods make functions of this runtime. */
public final class RuntimeGlobals extends GlobalsView {
    private final LuaState state;

    public RuntimeGlobals(LuaState state) {
        super(state.globals);
        this.state = state;
    }

    @Override
    public LuaValue load(String script) {
        return load(script, script);
    }

    @Override
    public LuaValue load(String script, String chunkName) {
        return load(script, chunkName, this);
    }

    @Override
    public LuaValue load(String script, String chunkName, LuaTable environment) {
        return compile(Bytes.ofText(script), chunkName, environment);
    }

    @Override
    public LuaValue load(Reader reader, String chunkName) {
        return load(reader, chunkName, this);
    }

    @Override
    public LuaValue load(Reader reader, String chunkName, LuaTable environment) {
        StringWriter script = new StringWriter();
        try {
            reader.transferTo(script);
        } catch (IOException failure) {
            throw new LuaError(failure);
        }
        return load(script.toString(), chunkName, environment);
    }

    @Override
    public LuaValue load(InputStream stream, String chunkName, String mode, LuaValue environment) {
        try {
            return compile(LuaString.valueUsing(stream.readAllBytes()), chunkName, environment);
        } catch (IOException failure) {
            throw new LuaError(failure);
        }
    }

    @Override
    public LuaValue loadfile(String fileName) {
        try (InputStream stream = finder == null ? null : finder.findResource(fileName)) {
            if (stream != null) {
                return load(stream, "@" + fileName, "bt", this);
            }
            return compile(LuaString.valueUsing(Files.readAllBytes(Path.of(fileName))), "@" + fileName, this);
        } catch (IOException failure) {
            throw new ScriptError(Bytes.ofText("cannot open " + fileName), failure);
        }
    }

    @Override
    public Varargs yield(Varargs values) {
        throw new LuaError("Globals.yield needs a thread, and coroutines here have none: return a yield instead");
    }

    private LuaValue compile(LuaString source, String chunkName, LuaValue environment) {
        try {
            Prototype prototype = FrontEnd.compile(source, Bytes.textToRaw(chunkName));
            return state.newClosure(prototype, Values.canonical(environment).checktable());
        } catch (SyntaxError error) {
            throw new ScriptError(Bytes.ofRaw(String.valueOf(error.getMessage())));
        }
    }
}
