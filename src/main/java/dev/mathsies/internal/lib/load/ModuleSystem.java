package dev.mathsies.internal.lib.load;

import dev.mathsies.internal.lib.ValueText;
import dev.mathsies.internal.text.Bytes;
import dev.mathsies.internal.value.Failure;
import dev.mathsies.internal.value.MultiValue;
import dev.mathsies.internal.value.Sizes;
import dev.mathsies.internal.value.record.RecordKind;
import dev.mathsies.internal.value.record.RecordOut;
import dev.mathsies.internal.value.record.Recordable;
import dev.mathsies.internal.value.table.Table;
import dev.mathsies.internal.value.table.Tables;
import dev.mathsies.internal.vm.Args;
import dev.mathsies.internal.vm.Builtin;
import dev.mathsies.internal.vm.Catalogue;
import dev.mathsies.internal.vm.Closure;
import dev.mathsies.internal.vm.LuaState;
import dev.mathsies.internal.vm.debug.Activation;
import dev.mathsies.internal.vm.debug.CallStack;
import dev.mathsies.internal.vm.error.Abort;
import dev.mathsies.internal.vm.error.ScriptError;
import dev.mathsies.internal.vm.ops.Ops;
import org.jspecify.annotations.Nullable;
import org.luaj.vm2.LuaString;
import org.luaj.vm2.LuaTable;
import org.luaj.vm2.LuaUserdata;
import org.luaj.vm2.LuaValue;

/** The module system of either dialect, as set up by one {@code package} table. */
final class ModuleSystem {
    private static final String NO_NATIVE_CODE = "native code is not available on the JVM";

    /** What {@code package.loaded} holds for a module while it loads, and after it has failed to. */
    static final class Unfinished extends LuaUserdata implements Recordable {
        Unfinished() {
            super(new Object());
        }

        @Override
        public RecordKind recordKind() {
            return RecordKind.UNFINISHED_MODULE;
        }

        @Override
        public void write(RecordOut out) {}
    }

    private final Loader loader;
    private final LuaState state;
    private final Table settings;

    ModuleSystem(Loader loader, Table settings) {
        this.loader = loader;
        this.state = loader.state;
        this.settings = settings;
    }

    LuaValue require(LuaString name) {
        LuaValue known = state.loaded.metatable == null ? state.loaded.lookup(name) : state.index(state.loaded, name);
        if (known instanceof Unfinished) {
            throw new Failure("loop or previous error loading module '" + Bytes.raw(name) + "'");
        }
        if (Ops.isTrue(known)) {
            return known;
        }
        LuaValue found = find(name);
        LuaValue chunk = MultiValue.first(found);
        if (state.lua52) {
            return runInLua52(chunk, name, MultiValue.at(found, 1));
        }
        state.setIndex(state.loaded, name, new Unfinished());
        LuaValue module = MultiValue.first(state.call(chunk, name));
        if (chunk instanceof Builtin && !(chunk instanceof MathsiesChunk)) {
            Catalogue.noteModule(state, chunk, module);
        }
        if (module == LuaValue.NIL) {
            LuaValue stored = state.index(state.loaded, name);
            module = stored instanceof Unfinished ? LuaValue.TRUE : stored;
        }
        state.setIndex(state.loaded, name, module);
        return module;
    }

    /** Lua 5.2 does not mark a module while it loads, so one that has failed can be tried again. */
    private LuaValue runInLua52(LuaValue chunk, LuaString name, LuaValue origin) {
        LuaValue module = MultiValue.first(state.call(chunk, name, origin));
        if (module != LuaValue.NIL || state.index(state.loaded, name) == LuaValue.NIL) {
            state.setIndex(state.loaded, name, module == LuaValue.NIL ? LuaValue.TRUE : module);
        }
        return state.index(state.loaded, name);
    }

    /** The results of the first searcher that gives a function. */
    private LuaValue find(LuaString name) {
        String list = state.lua52 ? "searchers" : "loaders";
        if (!(setting(list) instanceof LuaTable searchers)) {
            throw new Failure("'package." + list + "' must be a table");
        }
        StringBuilder message = new StringBuilder("module '" + Bytes.raw(name) + "' not found:");
        for (int i = 1; Tables.lookup(searchers, i) != LuaValue.NIL; i++) {
            LuaValue results = state.call(Tables.lookup(searchers, i), name);
            LuaValue found = MultiValue.first(results);
            if (found.isfunction()) {
                return results;
            }
            if (found.isstring()) {
                LuaString miss = ValueText.plain(state, found);
                state.meter.allocate((long) message.length() + miss.m_length);
                state.meter.work(miss.m_length);
                message.append(Bytes.raw(miss));
            }
        }
        throw new Failure(message + (setting("path").isstring() ? letterCaseHint(Bytes.raw(name)) : ""));
    }

    private String letterCaseHint(String name) {
        return search(name, "path").letterCaseHint();
    }

    LuaValue findPreloaded(String name) {
        if (!((state.lua52 ? PackageLib.preload(state) : setting("preload")) instanceof LuaTable preload)) {
            throw new Failure("'package.preload' must be a table");
        }
        LuaValue chunk = state.index(preload, Bytes.ofRaw(name));
        return chunk != LuaValue.NIL ? chunk : Bytes.ofRaw("\n\tno field package.preload['" + name + "']");
    }

    LuaValue findLua(String name) {
        PathSearch search = search(name, "path");
        String file = search.find();
        // An installed LuaJIT has its own jit modules on the path, and they need its insides.
        if (loader.findsBundled && (file == null || name.startsWith("jit."))) {
            LuaValue bundled = loader.loadBundled(name);
            if (bundled != null) {
                return bundled;
            }
        }
        if (file == null) {
            LuaValue fallback = PackageLib.fallbacks(state).lookup(Bytes.ofRaw(name));
            return fallback != LuaValue.NIL ? fallback : Bytes.ofRaw(search.misses());
        }
        try {
            LuaValue chunk = loader.loadFile(file, Loader.ANY_MODE, state.environment());
            return state.lua52 ? MultiValue.of(chunk, Bytes.ofRaw(file)) : chunk;
        } catch (Abort abort) {
            throw abort;
        } catch (ScriptError error) {
            throw loadFailure(name, file, Bytes.raw(error.getMessageObject().checkstring()));
        }
    }

    LuaValue findNative(String name, String library) {
        PathSearch search = search(library, "cpath");
        String file = search.find();
        if (file != null) {
            throw loadFailure(name, file, NO_NATIVE_CODE);
        }
        return Bytes.ofRaw(search.misses());
    }

    LuaValue findNativeRoot(String name) {
        int dot = name.indexOf('.');
        return dot < 0 ? MultiValue.EMPTY : findNative(name, name.substring(0, dot));
    }

    static LuaValue loadNative(LuaValue[] args) {
        String file = Args.raw(args, 1);
        Args.string(args, 2);
        return MultiValue.of(LuaValue.NIL, Bytes.ofRaw(file + ": " + NO_NATIVE_CODE), Bytes.ofRaw("absent"));
    }

    LuaValue searchPath(LuaValue[] args) {
        String name = Args.raw(args, 1);
        String path = Args.raw(args, 2);
        String separator = Args.raw(args, 3, ".");
        String replacement = Args.raw(args, 4, "/");
        state.meter.allocate((long) name.length() * replacement.length());
        state.meter.work((long) name.length() * (separator.length() + replacement.length()));
        PathSearch search =
                new PathSearch(loader, separator.isEmpty() ? name : name.replace(separator, replacement), path);
        String file = search.find();
        return file != null ? Bytes.ofRaw(file) : MultiValue.of(LuaValue.NIL, Bytes.ofRaw(search.misses()));
    }

    /** What {@code module} does. */
    LuaValue declare(LuaValue[] args, @Nullable Activation caller) {
        LuaString name = Args.string(args, 1);
        LuaTable module =
                state.index(state.loaded, name) instanceof LuaTable known ? known : globalTable(Bytes.raw(name));
        state.setIndex(state.loaded, name, module);
        if (state.index(module, Bytes.ofRaw("_NAME")) == LuaValue.NIL) {
            state.setIndex(module, Bytes.ofRaw("_M"), module);
            state.setIndex(module, Bytes.ofRaw("_NAME"), name);
            state.setIndex(
                    module,
                    Bytes.ofRaw("_PACKAGE"),
                    name.substring(0, Bytes.raw(name).lastIndexOf('.') + 1));
        }
        if (caller == null || !(caller.function instanceof Closure closure)) {
            throw new Failure("'module' not called from a Lua function");
        }
        if (!state.lua52) {
            CallStack.setEnvironment(closure, module);
        } else if (closure.upvalues.length > 0) {
            state.debug.noteForcedVariable();
            closure.upvalues[0].beforeChange(state).set(module);
        }
        for (int i = 1; i < args.length; i++) {
            // Lua 5.2 passes over the file name in module(...).
            if (!state.lua52 || args[i].isfunction()) {
                state.call(args[i], module);
            }
        }
        return state.lua52 ? module : MultiValue.EMPTY;
    }

    private LuaTable globalTable(String dottedName) {
        LuaTable table = state.environment();
        state.meter.work(dottedName.length());
        state.meter.allocate((long) Sizes.TABLE * dottedName.length());
        for (String part : dottedName.split("\\.", -1)) {
            LuaValue inner = Tables.lookup(table, Bytes.ofRaw(part));
            if (inner == LuaValue.NIL) {
                inner = state.newTable();
                state.setIndex(table, Bytes.ofRaw(part), inner);
            }
            if (!(inner instanceof LuaTable next)) {
                throw new Failure("name conflict for module '" + dottedName + "'");
            }
            table = next;
        }
        return table;
    }

    LuaValue seeAll(LuaTable module) {
        LuaTable metatable = state.metatables.of(module);
        if (metatable == null) {
            metatable = state.newTable();
            state.metatables.set(module, metatable);
        }
        state.setIndex(metatable, LuaValue.INDEX, state.environment());
        return MultiValue.EMPTY;
    }

    private PathSearch search(String name, String field) {
        LuaValue path = setting(field);
        if (!path.isstring()) {
            throw new Failure("'package." + field + "' must be a string");
        }
        return new PathSearch(loader, name.replace('.', '/'), Bytes.raw(ValueText.plain(state, path)));
    }

    private LuaValue setting(String field) {
        return state.index(settings, Bytes.ofRaw(field));
    }

    private static Failure loadFailure(String name, String file, String problem) {
        return new Failure("error loading module '" + name + "' from file '" + file + "':\n\t" + problem);
    }
}
