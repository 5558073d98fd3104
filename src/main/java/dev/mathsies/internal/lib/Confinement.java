package dev.mathsies.internal.lib;

import dev.mathsies.internal.value.table.Table;
import dev.mathsies.internal.vm.LuaState;
import java.util.List;
import org.luaj.vm2.LuaValue;

/** Keeps from a sandboxed state the library functions whose {@link Declaration}s ask for more than it was granted. */
public final class Confinement {
    private static final int GRANTS = Trait.setOf(Trait.NEEDS_FILES, Trait.NEEDS_PROCESS, Trait.NEEDS_DEBUG);

    private final int granted;

    private Confinement(int granted) {
        this.granted = granted;
    }

    /**
     * Removes such functions from a state that has run no script yet. Libraries that are opened later leave them out.
     *
     * @param granted the needs that the host has agreed to, as a {@linkplain Trait#setOf set}
     */
    public static void apply(LuaState state, int granted) {
        Confinement confinement = state.attachments.add(new Confinement(granted));
        for (Table modules : List.of(state.loaded, state.registry)) {
            for (int at = modules.advance(Table.START); at != Table.START; at = modules.advance(at)) {
                if (modules.valueAt(at) instanceof Table module) {
                    confinement.prune(module);
                }
            }
        }
    }

    boolean allows(int traits) {
        int needs = traits & GRANTS;
        return needs == 0 ? Trait.SANDBOXED.isIn(traits) : (needs & ~granted) == 0;
    }

    private void prune(Table module) {
        for (int at = module.advance(Table.START); at != Table.START; at = module.advance(at)) {
            if (module.valueAt(at) instanceof LibraryFunction<?> declared && !allows(declared.function.traits())) {
                module.store(module.keyAt(at), LuaValue.NIL);
            }
        }
    }
}
