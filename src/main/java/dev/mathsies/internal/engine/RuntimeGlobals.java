package dev.mathsies.internal.engine;

import static dev.mathsies.internal.lib.load.Loader.ANY_MODE;

import dev.mathsies.internal.text.Bytes;
import dev.mathsies.internal.value.MultiValue;
import dev.mathsies.internal.value.table.GlobalsView;
import dev.mathsies.internal.vm.HostTask;
import dev.mathsies.internal.vm.LuaState;
import dev.mathsies.internal.vm.error.ScriptError;
import java.io.IOException;
import java.io.InputStream;
import java.io.Reader;
import java.io.StringWriter;
import org.luaj.vm2.LuaError;
import org.luaj.vm2.LuaString;
import org.luaj.vm2.LuaTable;
import org.luaj.vm2.LuaValue;
import org.luaj.vm2.Varargs;
import org.luaj.vm2.lib.PackageLib;

/** A state's globals as LuaJ's {@code Globals}, whose {@code load} methods make functions of this runtime. */
public final class RuntimeGlobals extends GlobalsView {
    private final LuaState state;

    public RuntimeGlobals(LuaState state) {
        super(state.globals);
        this.state = state;
        package_ = new Packages();
    }

    public LuaState state() {
        return state;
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
        return compileForHost(Bytes.ofText(script), chunkName, environment);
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
            return compileForHost(LuaString.valueUsing(stream.readAllBytes()), chunkName, environment);
        } catch (IOException failure) {
            throw new LuaError(failure);
        }
    }

    @Override
    public LuaValue loadfile(String fileName) {
        return state.callFromHost(new HostTask(state, fileName) {
            @Override
            protected LuaValue run(LuaValue[] args) {
                return state.giveToHost(findAndLoad(fileName));
            }
        });
    }

    private LuaValue findAndLoad(String fileName) {
        try (InputStream stream = finder == null ? null : finder.findResource(fileName)) {
            String name = Bytes.textToRaw(fileName);
            return stream == null
                    ? loader().loadFile(name, ANY_MODE, state.globals)
                    : loader().load(LuaString.valueUsing(stream.readAllBytes()), "@" + name, ANY_MODE, state.globals);
        } catch (IOException failure) {
            throw new ScriptError(Bytes.ofText("cannot open " + fileName), failure);
        }
    }

    @Override
    public Varargs yield(Varargs values) {
        throw new LuaError(
                "Globals.yield needs a thread, and coroutines here have none: return Mod.yielding(...) instead");
    }

    private LuaValue compileForHost(LuaString source, String chunkName, LuaValue environment) {
        return state.callFromHost(
                compilation(source, chunkName, MultiValue.canonical(environment).checktable()));
    }

    /** The task of making a function of source. The chunk's name is text, not raw bytes. */
    public HostTask compilation(LuaString source, String chunkName, LuaTable environment) {
        return new HostTask(
                state, chunkName.startsWith("@") || chunkName.startsWith("=") ? chunkName.substring(1) : chunkName) {
            @Override
            protected LuaValue run(LuaValue[] args) {
                return state.giveToHost(loader().load(source, Bytes.textToRaw(chunkName), ANY_MODE, environment));
            }
        };
    }

    /** The type is spelled in full because {@code Globals} has a nested {@code Loader}. */
    private dev.mathsies.internal.lib.load.Loader loader() {
        return dev.mathsies.internal.lib.load.Loader.of(state);
    }

    /** What libraries written for LuaJ call to register themselves. */
    private final class Packages extends PackageLib {
        @Override
        public void setIsLoaded(String name, LuaTable module) {
            state.loaded.rawset(name, module);
        }

        @Override
        public void setLuaPath(String path) {
            state.loaded.get("package").set("path", path);
        }
    }
}
