package dev.mathsies.internal.engine;

import dev.mathsies.internal.syntax.FrontEnd;
import dev.mathsies.internal.text.Bytes;
import dev.mathsies.internal.vm.LuaState;
import org.luaj.vm2.LuaError;

/**
 * Loads the compiler on a spare thread, once in a JVM, when the first script with a loop starts. That takes about a
 * tenth of a second, which the first hot loop would otherwise spend being interpreted.
 */
final class CompilerWarmUp implements Runnable {
    private static final String SCRIPT =
            "local t = {x = 0} local function f(i) return t[i] or i end for i = 1, 5 do t.x = t.x + f(i) end";

    static {
        Thread thread = new Thread(null, new CompilerWarmUp(), "mathsies-compiler", 0, false);
        thread.setDaemon(true);
        thread.start();
    }

    private CompilerWarmUp() {}

    /** Starts the warm-up. The static initialiser does the work, which ensures that it happens only once. */
    static void start() {}

    @Override
    public void run() {
        try {
            LuaState state = Engine.newBareState();
            state.tiering.options.hotLoop = 3;
            state.call(state.newClosure(FrontEnd.compile(Bytes.ofRaw(SCRIPT), "=warm-up"), state.globals));
        } catch (VirtualMachineError | LinkageError | LuaError exhausted) {
            // Warming up is optional. If the heap is full, the script that filled it gets its own error.
        }
    }
}
