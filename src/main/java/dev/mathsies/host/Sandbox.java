package dev.mathsies.host;

import dev.mathsies.internal.lib.Confinement;
import dev.mathsies.internal.lib.Trait;
import dev.mathsies.internal.lib.io.IoLib;
import dev.mathsies.internal.lib.jit.JitLib;
import dev.mathsies.internal.lib.load.Loader;
import dev.mathsies.internal.lib.os.OsLib;
import dev.mathsies.internal.text.Bytes;
import dev.mathsies.internal.value.table.Table;
import dev.mathsies.internal.vm.LuaState;
import java.util.Set;

/**
 * Takes from a state whatever reaches outside it, or differs between machines. Each library function declares for itself
 * which grants it needs.
 */
final class Sandbox {
    private Sandbox() {}

    static Table library(LuaState state, String name) {
        return (Table) state.loaded.lookup(Bytes.ofRaw(name));
    }

    static void confine(LuaState state, Set<Grant> grants) {
        if (!grants.contains(Grant.CLOCK)) {
            OsLib.install(state, true);
        }
        int granted = 0;
        for (Grant grant : grants) {
            granted |= needsMetBy(grant);
        }
        Confinement.apply(state, granted);
        if (!grants.contains(Grant.FILES)) {
            IoLib.withholdInput(state);
        }
        if (!grants.contains(Grant.DEBUG)) {
            Loader.of(state).findsBundled = false;
            JitLib.replaceWithStandIns(state);
        }
    }

    private static int needsMetBy(Grant grant) {
        return switch (grant) {
            case FILES -> Trait.setOf(Trait.NEEDS_FILES);
            case PROCESS -> Trait.setOf(Trait.NEEDS_PROCESS);
            case DEBUG -> Trait.setOf(Trait.NEEDS_DEBUG);
            case CLOCK, JAVA -> Trait.setOf();
        };
    }
}
