package dev.mathsies.internal.engine;

import static dev.mathsies.internal.lib.Trait.SANDBOXED;

import dev.mathsies.internal.ffi.FfiLib;
import dev.mathsies.internal.lib.Declaration;
import dev.mathsies.internal.lib.LibraryFunction;
import dev.mathsies.internal.lib.Trait;
import dev.mathsies.internal.lib.buffer.BufferLib;
import dev.mathsies.internal.lib.load.PackageLib;
import dev.mathsies.internal.lib.math.Math53Lib;
import dev.mathsies.internal.lib.system.LfsLib;
import dev.mathsies.internal.lib.system.SystemLib;
import dev.mathsies.internal.lib.table.TableLib;
import dev.mathsies.internal.lib.utf8.Utf8Lib;
import dev.mathsies.internal.value.table.Table;
import dev.mathsies.internal.vm.LuaState;
import java.util.Locale;
import org.luaj.vm2.LuaValue;

/** The loader of a module that no global holds. The module and its classes are loaded only if a script asks for it. */
final class Extensions extends LibraryFunction<Extensions.Function> {
    /** An underscore stands for a dot in the module's name. */
    enum Function implements Declaration {
        TABLE_NEW(SANDBOXED),
        TABLE_CLEAR(SANDBOXED),
        STRING_BUFFER(SANDBOXED),
        MATH53(SANDBOXED),
        FFI(SANDBOXED),
        UTF8(SANDBOXED),
        LFS(Trait.NEEDS_FILES, Trait.NEEDS_PROCESS),
        SYSTEM_CORE(Trait.NEEDS_PROCESS),
        TERM_CORE(Trait.NEEDS_PROCESS);

        private final int traits;

        Function(Trait... traits) {
            this.traits = Trait.setOf(traits);
        }

        @Override
        public int traits() {
            return traits;
        }
    }

    private Extensions(LuaState state, Function module) {
        super(state, module, module.name().toLowerCase(Locale.ROOT).replace('_', '.'));
    }

    static void install(LuaState state) {
        Table preload = PackageLib.preload(state);
        for (Function module : Function.values()) {
            // A program that was written for LuaJIT may bring a utf8.lua or an lfs.lua of its own, and one for Lua 5.2
            // any of them.
            boolean yieldsToFiles = state.lua52 || module == Function.UTF8 || !Trait.SANDBOXED.isIn(module.traits);
            new Extensions(state, module).defineIn(yieldsToFiles ? PackageLib.fallbacks(state) : preload);
        }
    }

    @Override
    protected LuaValue run(LuaValue[] args) {
        return switch (function) {
            case TABLE_NEW -> TableLib.openNew(state);
            case TABLE_CLEAR -> TableLib.openClear(state);
            case STRING_BUFFER -> BufferLib.open(state);
            case MATH53 -> Math53Lib.open(state);
            case FFI -> FfiLib.open(state);
            case UTF8 -> Utf8Lib.open(state);
            case LFS -> LfsLib.open(state);
            case SYSTEM_CORE -> SystemLib.openSystem(state);
            case TERM_CORE -> SystemLib.openTerm(state);
        };
    }
}
