package dev.mathsies.engine;

import dev.mathsies.compile.Compiler;
import dev.mathsies.ffi.Ffi;
import dev.mathsies.ffi.FfiLoader;
import dev.mathsies.lib.BaseLib;
import dev.mathsies.lib.BitLib;
import dev.mathsies.lib.CoroutineLib;
import dev.mathsies.lib.DebugLib;
import dev.mathsies.lib.Extensions;
import dev.mathsies.lib.MathLib;
import dev.mathsies.lib.StringLib;
import dev.mathsies.lib.TableLib;
import dev.mathsies.lib.io.IoLib;
import dev.mathsies.lib.jit.JitLib;
import dev.mathsies.lib.load.LoadLib;
import dev.mathsies.lib.load.PackageLib;
import dev.mathsies.lib.os.OsLib;
import dev.mathsies.vm.CdataSupport;
import dev.mathsies.vm.Depth;
import dev.mathsies.vm.LuaState;
import dev.mathsies.vm.Services;
import dev.mathsies.vm.Unit;

/** Makes states with their libraries. */
public final class Engine implements Services {
    private Engine() {}

    /** A state with no libraries at all. */
    public static LuaState newBareState() {
        return new LuaState(new Engine(), Depth.USUAL_LEVELS);
    }

    /** A state with every library. */
    public static LuaState newState() {
        return withLibraries(newBareState());
    }

    /** The same for a thread with a {@link Depth#LARGE_STACK}, where deep recursion need not move to the heap. */
    public static LuaState newStateForLargeStack() {
        return withLibraries(new LuaState(new Engine(), Depth.MOST_LEVELS));
    }

    private static LuaState withLibraries(LuaState state) {
        BaseLib.install(state);
        CoroutineLib.install(state);
        StringLib.install(state);
        TableLib.install(state);
        MathLib.install(state);
        BitLib.install(state);

        DebugLib.install(state, true);
        LoadLib.install(state);
        PackageLib.install(state);
        Extensions.install(state, PackageLib.preload(state));
        FfiLoader.install(state, PackageLib.preload(state));
        IoLib.install(state);
        OsLib.install(state);
        JitLib.install(state);
        return state;
    }

    @Override
    public CdataSupport newCdataSupport(LuaState state) {
        return new Ffi(state);
    }

    @Override
    public void expectCompiling() {
        CompilerWarmUp.start();
    }

    @Override
    public void compile(Unit unit) {
        Compiler.compile(unit);
    }
}
