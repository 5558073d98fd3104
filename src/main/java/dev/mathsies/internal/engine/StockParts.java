package dev.mathsies.internal.engine;

import dev.mathsies.internal.text.Bytes;
import dev.mathsies.internal.vm.LuaState;
import dev.mathsies.internal.vm.debug.Traceback;
import java.io.InputStream;
import org.luaj.vm2.Globals;
import org.luaj.vm2.LuaClosure;
import org.luaj.vm2.LuaError;
import org.luaj.vm2.LuaFunction;
import org.luaj.vm2.LuaValue;
import org.luaj.vm2.Prototype;
import org.luaj.vm2.Varargs;
import org.luaj.vm2.lib.DebugLib;

/**
 * Stands in for the parts of a {@code Globals} that need LuaJ's interpreter. Each fails with a message that names its
 * replacement.
 */
final class StockParts extends DebugLib implements Globals.Compiler, Globals.Loader, Globals.Undumper {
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
