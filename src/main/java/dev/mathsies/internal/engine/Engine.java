package dev.mathsies.internal.engine;

import dev.mathsies.internal.ffi.Ffi;
import dev.mathsies.internal.jit.Compiler;
import dev.mathsies.internal.lib.base.BaseLib;
import dev.mathsies.internal.lib.base.CoroutineLib;
import dev.mathsies.internal.lib.bit.Bit32Lib;
import dev.mathsies.internal.lib.bit.BitLib;
import dev.mathsies.internal.lib.debug.DebugLib;
import dev.mathsies.internal.lib.io.IoLib;
import dev.mathsies.internal.lib.jit.JitLib;
import dev.mathsies.internal.lib.load.LoadLib;
import dev.mathsies.internal.lib.load.PackageLib;
import dev.mathsies.internal.lib.math.MathLib;
import dev.mathsies.internal.lib.os.OsLib;
import dev.mathsies.internal.lib.string.StringLib;
import dev.mathsies.internal.lib.table.TableLib;
import dev.mathsies.internal.vm.CdataSupport;
import dev.mathsies.internal.vm.LuaState;
import dev.mathsies.internal.vm.Services;
import dev.mathsies.internal.vm.stack.Depth;
import dev.mathsies.internal.vm.tiering.CompilationUnit;

/** Makes states with their libraries. */
public final class Engine implements Services {
    private Engine() {}

    /** A state with no libraries at all. */
    public static LuaState newBareState() {
        return new LuaState(new Engine(), Depth.USUAL_LEVELS, false);
    }

    /** A state with every library. */
    public static LuaState newState() {
        return newState(false);
    }

    /** A state with every library, for Lua 5.2 or for LuaJIT's language. */
    public static LuaState newState(boolean lua52) {
        return withLibraries(new LuaState(new Engine(), Depth.USUAL_LEVELS, lua52));
    }

    /** The same for a thread with a {@link Depth#LARGE_STACK}, where deep recursion need not move to the heap. */
    public static LuaState newStateForLargeStack(boolean lua52) {
        return withLibraries(new LuaState(new Engine(), Depth.MOST_LEVELS, lua52));
    }

    private static LuaState withLibraries(LuaState state) {
        BaseLib.install(state);
        CoroutineLib.install(state);
        StringLib.install(state);
        TableLib.install(state);
        MathLib.install(state);
        if (state.lua52) {
            Bit32Lib.install(state);
        } else {
            BitLib.install(state);
        }

        DebugLib.install(state);
        LoadLib.install(state);
        PackageLib.install(state);
        Extensions.install(state);
        IoLib.install(state);
        OsLib.install(state, false);
        JitLib.install(state);
        if (state.lua52) {
            Lua52Libraries.convert(state);
        }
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
    public void compile(CompilationUnit unit) {
        Compiler.compile(unit);
    }
}
