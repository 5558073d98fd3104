package dev.mathsies.host;

import dev.mathsies.internal.save.SaveRefusal;
import java.util.function.Supplier;

/**
 * A value cannot be saved, as in {@code state.enemies[3].think is a function}, or a save is damaged, too large or
 * needs a metatable that the mod has not registered. Nothing has changed.
 */
public final class SaveException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    SaveException(String message) {
        super(message);
    }

    static <T> T unlessRefused(Supplier<T> work) {
        try {
            return work.get();
        } catch (SaveRefusal refusal) {
            throw new SaveException(refusal.reason());
        }
    }

    /** Puts a mod's name before any refusal. */
    static <T> T naming(String modName, Supplier<T> work) {
        try {
            return work.get();
        } catch (SaveException refused) {
            throw new SaveException(modName + ": " + refused.getMessage());
        }
    }
}
