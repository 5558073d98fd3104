package dev.mathsies.internal.engine;

import java.util.List;
import org.luaj.vm2.Globals;
import org.luaj.vm2.LuaString;
import org.luaj.vm2.LuaTable;
import org.luaj.vm2.LuaValue;
import org.luaj.vm2.lib.BaseLib;
import org.luaj.vm2.lib.Bit32Lib;
import org.luaj.vm2.lib.CoroutineLib;
import org.luaj.vm2.lib.DebugLib;
import org.luaj.vm2.lib.MathLib;
import org.luaj.vm2.lib.PackageLib;
import org.luaj.vm2.lib.ResourceFinder;
import org.luaj.vm2.lib.StringLib;
import org.luaj.vm2.lib.TableLib;

/**
 * Loads libraries that were written for LuaJ. A hand-built set-up loads LuaJ's standard ones too, whose functions know
 * nothing of a mod's limits, errors or coroutines. So those add only what the runtime lacks, and what a host's subclass
 * brings of its own.
 */
final class StockLibraries {
    private static final List<Class<?>> STANDARD = List.of(
            BaseLib.class,
            PackageLib.class,
            CoroutineLib.class,
            StringLib.class,
            TableLib.class,
            MathLib.class,
            Bit32Lib.class);

    private StockLibraries() {}

    /** LuaJ looks in a static field for {@code string.method(...)}, and its library fills that. Scripts never see it. */
    static void provideStringMethods() {
        if (LuaString.s_metatable == null) {
            Globals scratch = new Globals();
            scratch.load(new PackageLib());
            scratch.load(new StringLib());
        }
    }

    static LuaValue open(LuaValue library, LuaValue name, RuntimeGlobals globals) {
        if (library instanceof DebugLib) {
            throw StockParts.noDebugLib();
        }
        if (STANDARD.stream().noneMatch(type -> type.isInstance(library))) {
            return library.call(name, globals);
        }
        LuaValue[] keys = globals.keys();
        LuaValue[] before = new LuaValue[keys.length];
        for (int i = 0; i < keys.length; i++) {
            before[i] = globals.rawget(keys[i]);
        }
        ResourceFinder finder = globals.finder;
        PackageLib packages = globals.package_;
        LuaValue result = library.call(name, globals);
        globals.package_ = packages;
        if (isLuaJs(library)) {
            globals.finder = finder;
        }
        for (int i = 0; i < keys.length; i++) {
            LuaValue replacement = globals.rawget(keys[i]);
            if (replacement != before[i]
                    && replacement instanceof LuaTable stock
                    && before[i] instanceof LuaTable own) {
                addFunctions(stock, own);
                globals.rawset(keys[i], own);
                globals.state().loaded.rawset(keys[i], own);
                result = result == stock ? own : result;
            } else if (!replacement.isnil() && isLuaJs(replacement)) {
                globals.rawset(keys[i], before[i]);
            }
        }
        return result;
    }

    private static void addFunctions(LuaTable stock, LuaTable own) {
        for (LuaValue key : stock.keys()) {
            LuaValue function = stock.rawget(key);
            if (function.isfunction() && (own.rawget(key).isnil() || !isLuaJs(function))) {
                own.rawset(key, function);
            }
        }
    }

    private static boolean isLuaJs(LuaValue value) {
        return value.getClass().getName().startsWith(LuaValue.class.getPackageName() + ".");
    }
}
