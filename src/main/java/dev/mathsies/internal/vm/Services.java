package dev.mathsies.internal.vm;

import dev.mathsies.internal.vm.tiering.CompilationUnit;

/** The parts of the engine that depend on this package, and that a state loads only when it needs them. */
public interface Services {
    CdataSupport newCdataSupport(LuaState state);

    /** A hint that {@link #compile} will soon be called. */
    void expectCompiling();

    /** Fills in a unit's code. It may be called on any thread, and so reads no Lua values. */
    void compile(CompilationUnit unit);
}
