package dev.mathsies.internal.lib.load;

import static dev.mathsies.internal.lib.Trait.NEEDS_FRAMES;
import static dev.mathsies.internal.lib.Trait.SANDBOXED;

import dev.mathsies.internal.lib.Declaration;
import dev.mathsies.internal.lib.LibraryFunction;
import dev.mathsies.internal.lib.Trait;
import dev.mathsies.internal.lib.os.Environment;
import dev.mathsies.internal.text.Bytes;
import dev.mathsies.internal.value.table.Table;
import dev.mathsies.internal.vm.Args;
import dev.mathsies.internal.vm.Composite;
import dev.mathsies.internal.vm.LuaState;
import dev.mathsies.internal.vm.debug.CallStack;
import dev.mathsies.internal.vm.gc.Marker;
import dev.mathsies.internal.vm.ops.Ops;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.luaj.vm2.LuaString;
import org.luaj.vm2.LuaValue;

/** The {@code package} table, {@code require} and {@code module}. {@link ModuleSystem} does their work. */
public final class PackageLib extends LibraryFunction<PackageLib.Function> implements Composite {
    enum Function implements Declaration {
        LOADLIB(SANDBOXED),
        SEARCHPATH(SANDBOXED),
        SEEALL(SANDBOXED),
        PRELOAD_SEARCHER(SANDBOXED),
        LUA_SEARCHER(SANDBOXED),
        C_SEARCHER(SANDBOXED),
        C_ROOT_SEARCHER(SANDBOXED),
        MODULE(SANDBOXED, NEEDS_FRAMES),
        REQUIRE(SANDBOXED);

        private final int traits;

        Function(Trait... traits) {
            this.traits = Trait.setOf(traits);
        }

        @Override
        public int traits() {
            return traits;
        }
    }

    private static final String DEFAULT_PATH = "./?.lua;/usr/share/luajit-2.1.0-beta3/?.lua;"
            + "/usr/local/share/lua/5.1/?.lua;/usr/local/share/lua/5.1/?/init.lua;"
            + "/usr/share/lua/5.1/?.lua;/usr/share/lua/5.1/?/init.lua";
    private static final String DEFAULT_NATIVE_PATH = "./?.so;/usr/local/lib/lua/5.1/?.so;"
            + "/usr/lib/x86_64-linux-gnu/lua/5.1/?.so;/usr/local/lib/lua/5.1/loadall.so";
    private static final String PATH_IN_52 = "/usr/local/share/lua/5.2/?.lua;/usr/local/share/lua/5.2/?/init.lua;"
            + "/usr/local/lib/lua/5.2/?.lua;/usr/local/lib/lua/5.2/?/init.lua;"
            + "/usr/share/lua/5.2/?.lua;/usr/share/lua/5.2/?/init.lua;./?.lua";
    private static final String NATIVE_PATH_IN_52 =
            "/usr/local/lib/lua/5.2/?.so;/usr/lib/x86_64-linux-gnu/lua/5.2/?.so;"
                    + "/usr/lib/lua/5.2/?.so;/usr/local/lib/lua/5.2/loadall.so;./?.so";
    private static final String[] MATHSIES_NAMES = {
        "mathsies", "mathsies.detmath", "mathsies.vec2", "mathsies.vec3", "mathsies.quat", "mathsies.mat4"
    };

    private final Loader loader;
    private final Table module;

    private PackageLib(Loader loader, Table module, Function function) {
        super(loader.state, function, nameOf(function));
        this.loader = loader;
        this.module = module;
    }

    /** Tracebacks call the searchers "preload searcher", "Lua searcher", "C searcher" and "C root searcher". */
    private static String nameOf(Function function) {
        String name = function.name().toLowerCase(Locale.ROOT).replace('_', ' ');
        if (function == Function.LUA_SEARCHER || name.startsWith("c ")) {
            return function.name().substring(0, 1).concat(name.substring(1));
        }
        return name;
    }

    /** Installs them with the dialect's default paths and Mathsies preloaded, and gives the {@code package} table. */
    public static Table install(LuaState state) {
        Loader loader = Loader.of(state);
        Table module = state.newModule(9);
        Table searchers = state.newTable();
        for (Function function : Function.values()) {
            PackageLib builtin = new PackageLib(loader, module, function);
            if (builtin.name.endsWith(" searcher")) {
                searchers.store(searchers.border() + 1, builtin);
            } else {
                boolean global = function == Function.MODULE || function == Function.REQUIRE;
                builtin.defineIn(global ? state.globals : module);
            }
        }
        module.storeField("loaders", searchers);
        if (state.lua52) {
            module.storeField("searchers", searchers);
        }
        module.storeField("path", Bytes.ofRaw(state.lua52 ? PATH_IN_52 : DEFAULT_PATH));
        module.storeField("cpath", Bytes.ofRaw(state.lua52 ? NATIVE_PATH_IN_52 : DEFAULT_NATIVE_PATH));
        module.storeField("config", Bytes.ofRaw("/\n;\n?\n!\n-\n"));
        module.storeField("loaded", state.loaded);
        module.storeField("preload", preload(state));
        state.globals.storeField("package", module);
        state.loaded.storeField("package", module);
        preloadMathsies(state, true);
        return module;
    }

    /** {@code package.preload}, which may be filled before or after {@link #install}. */
    public static Table preload(LuaState state) {
        return loadersIn(state, "_PRELOAD", 16);
    }

    /** Like {@link #preload}, for the modules that {@code require} gives only if no file on the path has their name. */
    public static Table fallbacks(LuaState state) {
        return loadersIn(state, "_FALLBACKS", 1);
    }

    private static Table loadersIn(LuaState state, String registryKey, int capacity) {
        if (state.registry.lookup(Bytes.ofRaw(registryKey)) instanceof Table known) {
            return known;
        }
        Table loaders = state.newModule(capacity);
        state.registry.storeField(registryKey, loaders);
        return loaders;
    }

    /** Sets whether the six names of Mathsies win over files on the path. */
    public static void preloadMathsies(LuaState state, boolean on) {
        Table preload = preload(state);
        Loader loader = Loader.of(state);
        for (String name : MATHSIES_NAMES) {
            preload.storeField(name, on ? new MathsiesChunk(loader, name, null) : NIL);
        }
    }

    /** Sets the paths from {@code LUA_PATH} and {@code LUA_CPATH}, or to the defaults if the environment is ignored. */
    public static void setPaths(LuaState state, boolean fromEnvironment) {
        if (state.loaded.lookup(Bytes.ofRaw("package")) instanceof Table module) {
            module.storeField(
                    "path",
                    path(
                            fromEnvironment ? Environment.setting("LUA_PATH", state.lua52) : null,
                            state.lua52 ? PATH_IN_52 : DEFAULT_PATH));
            module.storeField(
                    "cpath",
                    path(
                            fromEnvironment ? Environment.setting("LUA_CPATH", state.lua52) : null,
                            state.lua52 ? NATIVE_PATH_IN_52 : DEFAULT_NATIVE_PATH));
        }
    }

    private static LuaString path(@Nullable String setting, String standard) {
        return Bytes.ofRaw(
                setting == null
                        ? standard
                        : setting.replace(";;", ";".concat(standard).concat(";")));
    }

    @Override
    protected boolean needsFrames(LuaValue[] args) {
        return function == Function.REQUIRE
                ? !Ops.isTrue(state.loaded.lookup(Args.at(args, 1)))
                : super.needsFrames(args);
    }

    @Override
    protected LuaValue run(LuaValue[] args) {
        ModuleSystem modules = new ModuleSystem(loader, module);
        return switch (function) {
            case REQUIRE -> modules.require(Args.string(args, 1));
            case MODULE -> modules.declare(args, CallStack.from(this).at(1));
            case SEEALL -> modules.seeAll(Args.table(args, 1));
            case SEARCHPATH -> modules.searchPath(args);
            case LOADLIB -> ModuleSystem.loadNative(args);
            case PRELOAD_SEARCHER -> modules.findPreloaded(Args.raw(args, 1));
            case LUA_SEARCHER -> modules.findLua(Args.raw(args, 1));
            case C_SEARCHER -> modules.findNative(Args.raw(args, 1), Args.raw(args, 1));
            case C_ROOT_SEARCHER -> modules.findNativeRoot(Args.raw(args, 1));
        };
    }

    @Override
    public void trace(Marker marker) {
        marker.visit(module);
    }

    @Override
    public Map<String, LuaValue> parts() {
        return Map.of("package", module);
    }

    /** What {@code package.loaded} holds for a module that has failed to load. */
    public static LuaValue unfinishedModule() {
        return new ModuleSystem.Unfinished();
    }
}
