package dev.mathsies.internal.engine;

import dev.mathsies.internal.text.Bytes;
import dev.mathsies.internal.vm.LuaState;
import dev.mathsies.internal.vm.debug.Traceback;
import java.io.InputStream;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.luaj.vm2.Globals;
import org.luaj.vm2.LuaClosure;
import org.luaj.vm2.LuaError;
import org.luaj.vm2.LuaFunction;
import org.luaj.vm2.LuaString;
import org.luaj.vm2.LuaValue;
import org.luaj.vm2.Prototype;
import org.luaj.vm2.Varargs;
import org.luaj.vm2.lib.BaseLib;
import org.luaj.vm2.lib.Bit32Lib;
import org.luaj.vm2.lib.CoroutineLib;
import org.luaj.vm2.lib.DebugLib;
import org.luaj.vm2.lib.MathLib;
import org.luaj.vm2.lib.PackageLib;
import org.luaj.vm2.lib.StringLib;
import org.luaj.vm2.lib.TableLib;
import org.luaj.vm2.lib.jse.JseBaseLib;
import org.luaj.vm2.lib.jse.JseMathLib;

/**
 * What becomes of the parts of stock LuaJ that a host may bring to {@link RuntimeGlobals}. A library that the runtime
 * has its own of is passed over. A part that needs LuaJ's interpreter fails, with a message that names its replacement.
 */
final class StockParts extends DebugLib implements Globals.Compiler, Globals.Loader, Globals.Undumper {
    /** The global that each library fills. LuaJ's versions know nothing of a mod's limits or of its coroutines. */
    private static final Map<Class<?>, String> REPLACED_LIBRARIES = Map.of(
            BaseLib.class, "_G",
            JseBaseLib.class, "_G",
            PackageLib.class, "package",
            CoroutineLib.class, "coroutine",
            StringLib.class, "string",
            TableLib.class, "table",
            MathLib.class, "math",
            JseMathLib.class, "math",
            Bit32Lib.class, "bit32");

    /** What those libraries have from Lua 5.2, which LuaJIT's lack. */
    private static final Map<String, String[]> ADDITIONS =
            Map.of("_G", new String[] {"rawlen"}, "table", new String[] {"pack", "unpack"});

    private final LuaState state;

    private StockParts(LuaState state) {
        this.state = state;
    }

    /** Fills the fields that LuaJ's own classes and a host may read. */
    static void install(RuntimeGlobals globals) {
        StockParts parts = new StockParts(globals.state());
        globals.compiler = parts;
        globals.loader = parts;
        globals.undumper = parts;
        globals.debuglib = parts;
        if (LuaString.s_metatable == null) {
            // LuaJ looks here for string.method(...), and its library fills it in. Scripts never see this metatable.
            loadAside(new StringLib());
        }
    }

    private static Globals loadAside(LuaValue library) {
        Globals scratch = new Globals();
        scratch.load(new PackageLib());
        scratch.load(library);
        return scratch;
    }

    /** The runtime's own version of one of LuaJ's standard libraries, or null if the library should load as it is. */
    static @Nullable LuaValue replacementFor(LuaValue library, RuntimeGlobals globals) {
        if (library instanceof DebugLib) {
            throw noDebugLib();
        }
        String name = REPLACED_LIBRARIES.get(library.getClass());
        if (name == null || !globals.rawget(name).istable()) {
            return null;
        }
        LuaValue own = globals.rawget(name);
        for (String function : ADDITIONS.getOrDefault(name, new String[0])) {
            if (own.rawget(function).isnil()) {
                own.rawset(function, loadAside(library).get(name).get(function));
            }
        }
        return own;
    }

    static LuaError noDebugLib() {
        return new LuaError("LuaJ's DebugLib cannot see this runtime's code: use ModBuilder.maxSteps to limit a script,"
                + " Mod.interrupt to stop one, and Grant.DEBUG for the debug library");
    }

    static LuaError noPrototypes() {
        return new LuaError("this runtime has no LuaJ Prototype or LuaClosure: use Globals.load to compile a script,"
                + " and string.dump or 'mathsies -b' to precompile one");
    }

    @Override
    public Prototype compile(InputStream stream, String chunkName) {
        throw noPrototypes();
    }

    @Override
    public Prototype undump(InputStream stream, String chunkName) {
        throw noPrototypes();
    }

    @Override
    public LuaFunction load(Prototype prototype, String chunkName, LuaValue environment) {
        throw noPrototypes();
    }

    /** LuaJ's interpreter is about to run a function in the mod's globals, where it would escape the mod's limits. */
    @Override
    public void onCall(LuaClosure function, Varargs arguments, LuaValue[] stack) {
        throw noPrototypes();
    }

    @Override
    public void onCall(LuaFunction function) {}

    @Override
    public void onReturn() {}

    /** Level 1 is the Lua function that called the host. {@code DebugLib} has a {@code CallStack} too, hence the full name. */
    @Override
    public String traceback(int level) {
        state.guard.check();
        return state.isRunning()
                ? Bytes.rawToText(
                        Traceback.of(dev.mathsies.internal.vm.debug.CallStack.current(state), Math.max(0, level - 1)))
                : "stack traceback:";
    }
}
