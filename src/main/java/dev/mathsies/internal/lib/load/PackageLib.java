package dev.mathsies.internal.lib.load;

import dev.mathsies.internal.lib.os.Environment;
import dev.mathsies.internal.text.Bytes;
import dev.mathsies.internal.value.table.Table;
import dev.mathsies.internal.vm.Args;
import dev.mathsies.internal.vm.Builtin;
import dev.mathsies.internal.vm.LuaState;
import dev.mathsies.internal.vm.debug.CallStack;
import dev.mathsies.internal.vm.gc.Marker;
import dev.mathsies.internal.vm.ops.Ops;
import org.jspecify.annotations.Nullable;
import org.luaj.vm2.LuaString;
import org.luaj.vm2.LuaValue;

/** The {@code package} table, {@code require} and {@code module}. {@link ModuleSystem} does their work. */
public final class PackageLib extends Builtin {
    private static final String DEFAULT_PATH = "./?.lua;/usr/share/luajit-2.1.0-beta3/?.lua;"
            + "/usr/local/share/lua/5.1/?.lua;/usr/local/share/lua/5.1/?/init.lua;"
            + "/usr/share/lua/5.1/?.lua;/usr/share/lua/5.1/?/init.lua";
    private static final String DEFAULT_NATIVE_PATH = "./?.so;/usr/local/lib/lua/5.1/?.so;"
            + "/usr/lib/x86_64-linux-gnu/lua/5.1/?.so;/usr/local/lib/lua/5.1/loadall.so";
    private static final String[] MATHSIES_NAMES = {
        "mathsies", "mathsies.detmath", "mathsies.vec2", "mathsies.vec3", "mathsies.quat", "mathsies.mat4"
    };

    private final Loader loader;
    private final Table module;

    private PackageLib(Loader loader, Table module, String name) {
        super(loader.state, name);
        this.loader = loader;
        this.module = module;
    }

    /** Installs them with LuaJIT's default paths and Mathsies preloaded, and gives the {@code package} table. */
    public static Table install(LuaState state) {
        Loader loader = Loader.of(state);
        Table module = state.newModule(9);
        for (String name : new String[] {"loadlib", "searchpath", "seeall"}) {
            module.storeField(name, new PackageLib(loader, module, name));
        }
        Table searchers = state.newTable();
        for (String name : new String[] {"preload searcher", "Lua searcher", "C searcher", "C root searcher"}) {
            searchers.store(searchers.border() + 1, new PackageLib(loader, module, name));
        }
        module.storeField("loaders", searchers);
        module.storeField("path", Bytes.ofRaw(DEFAULT_PATH));
        module.storeField("cpath", Bytes.ofRaw(DEFAULT_NATIVE_PATH));
        module.storeField("config", Bytes.ofRaw("/\n;\n?\n!\n-\n"));
        module.storeField("loaded", state.loaded);
        module.storeField("preload", preload(state));
        state.globals.storeField("module", new PackageLib(loader, module, "module"));
        state.globals.storeField("require", new PackageLib(loader, module, "require"));
        state.globals.storeField("package", module);
        state.loaded.storeField("package", module);
        preloadMathsies(state, true);
        return module;
    }

    /** {@code package.preload}, which may be filled before or after {@link #install}. */
    public static Table preload(LuaState state) {
        if (state.registry.lookup(Bytes.ofRaw("_PRELOAD")) instanceof Table known) {
            return known;
        }
        Table preload = state.newModule(16);
        state.registry.storeField("_PRELOAD", preload);
        return preload;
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
            module.storeField("path", path(fromEnvironment ? Environment.get("LUA_PATH") : null, DEFAULT_PATH));
            module.storeField(
                    "cpath", path(fromEnvironment ? Environment.get("LUA_CPATH") : null, DEFAULT_NATIVE_PATH));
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
        return name.equals("module") || (name.equals("require") && !Ops.isTrue(state.loaded.lookup(Args.at(args, 1))));
    }

    @Override
    protected LuaValue run(LuaValue[] args) {
        ModuleSystem modules = new ModuleSystem(loader, module);
        return switch (name) {
            case "require" -> modules.require(Args.string(args, 1));
            case "module" -> modules.declare(args, CallStack.from(this).at(1));
            case "seeall" -> modules.seeAll(Args.table(args, 1));
            case "searchpath" -> modules.searchPath(args);
            case "loadlib" -> ModuleSystem.loadNative(args);
            case "preload searcher" -> modules.findPreloaded(Args.raw(args, 1));
            case "Lua searcher" -> modules.findLua(Args.raw(args, 1));
            case "C searcher" -> modules.findNative(Args.raw(args, 1), Args.raw(args, 1));
            default -> modules.findNativeRoot(Args.raw(args, 1));
        };
    }

    @Override
    public void trace(Marker marker) {
        marker.visit(module);
    }
}
