package dev.mathsies.internal.engine;

import static dev.mathsies.internal.lib.load.Loader.ANY_MODE;

import dev.mathsies.internal.text.Bytes;
import dev.mathsies.internal.value.MultiValue;
import dev.mathsies.internal.value.table.GlobalsView;
import dev.mathsies.internal.vm.HostTask;
import dev.mathsies.internal.vm.LuaState;
import dev.mathsies.internal.vm.error.ScriptError;
import dev.mathsies.internal.vm.stack.StockThreads;
import java.io.IOException;
import java.io.InputStream;
import java.io.Reader;
import java.io.StringWriter;
import org.jspecify.annotations.Nullable;
import org.luaj.vm2.LuaError;
import org.luaj.vm2.LuaString;
import org.luaj.vm2.LuaTable;
import org.luaj.vm2.LuaThread;
import org.luaj.vm2.LuaValue;
import org.luaj.vm2.Prototype;
import org.luaj.vm2.Varargs;
import org.luaj.vm2.lib.PackageLib;

/** A state's globals as LuaJ's {@code Globals}, whose {@code load} methods make functions of this runtime. */
public final class RuntimeGlobals extends GlobalsView {
    private final LuaState state;
    private boolean prepared;

    public RuntimeGlobals(LuaState state) {
        super(state.globals);
        this.state = state;
        package_ = new Packages();
    }

    public LuaState state() {
        return state;
    }

    /** Sets up what only a host's LuaJ code needs. It loads classes of LuaJ's, so it waits until a host asks. */
    public RuntimeGlobals prepareForLuaJ() {
        if (!prepared) {
            prepared = true;
            StockParts.install(this);
            StockLibraries.provideStringMethods();
        }
        return this;
    }

    @Override
    public LuaValue load(LuaValue library) {
        return open(library, EMPTYSTRING);
    }

    /** Calls a library that was written for LuaJ: see {@link StockLibraries}. */
    public LuaValue open(LuaValue library, LuaValue name) {
        return StockLibraries.open(library, name, prepareForLuaJ());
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
        return compileForHost(Bytes.ofText(script), chunkName, ANY_MODE, environment);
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
    public LuaValue load(@Nullable InputStream stream, String chunkName, String mode, LuaValue environment) {
        if (stream == null) {
            // Hosts pass on what getResourceAsStream gave them.
            throw new LuaError("cannot open " + chunkName + ": the stream is null");
        }
        try {
            return compileForHost(LuaString.valueUsing(stream.readAllBytes()), chunkName, mode, environment);
        } catch (IOException failure) {
            throw new LuaError(failure);
        }
    }

    @Override
    public LuaValue loadfile(String fileName) {
        checkNoDebugLib();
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
    public Prototype loadPrototype(InputStream stream, String chunkName, String mode) {
        throw StockParts.noPrototypes();
    }

    @Override
    public Prototype compilePrototype(InputStream stream, String chunkName) {
        throw StockParts.noPrototypes();
    }

    @Override
    public Varargs yield(Varargs values) {
        LuaThread thread = StockThreads.resumed(state);
        if (thread != null) {
            return thread.state.lua_yield(values);
        }
        throw new LuaError(
                "Globals.yield needs a thread, and coroutines here have none: return Mod.yielding(...) instead");
    }

    private LuaValue compileForHost(LuaString source, String chunkName, String mode, LuaValue environment) {
        checkNoDebugLib();
        return state.callFromHost(compilation(
                source, chunkName, mode, MultiValue.canonical(environment).checktable()));
    }

    /** A host that has put a {@code DebugLib} in the field expects it to stop scripts, and it would never be called. */
    private void checkNoDebugLib() {
        if (debuglib != null && !(debuglib instanceof StockParts)) {
            throw StockParts.noDebugLib();
        }
    }

    /** The task of making a function of source. The chunk's name is text, not raw bytes. */
    public HostTask compilation(LuaString source, String chunkName, LuaTable environment) {
        return compilation(source, chunkName, ANY_MODE, environment);
    }

    private HostTask compilation(LuaString source, String chunkName, String mode, LuaTable environment) {
        return new HostTask(
                state, chunkName.startsWith("@") || chunkName.startsWith("=") ? chunkName.substring(1) : chunkName) {
            @Override
            protected LuaValue run(LuaValue[] args) {
                return state.giveToHost(loader().load(source, Bytes.textToRaw(chunkName), mode, environment));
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
