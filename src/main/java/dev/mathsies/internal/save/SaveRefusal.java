package dev.mathsies.internal.save;

import java.util.function.Supplier;

/** A value cannot be saved, or a save cannot be loaded. Nothing has changed. */
public final class SaveRefusal extends RuntimeException {
    private static final long serialVersionUID = 1L;

    public SaveRefusal(String message) {
        super(message);
    }

    public String reason() {
        return String.valueOf(getMessage());
    }

    /**
     * Runs work, and turns a full heap into a refusal. The work must change nothing, so that all it allocated is
     * garbage once it fails.
     */
    public static <T> T ifOutOfMemory(Supplier<T> work) {
        try {
            return work.get();
        } catch (OutOfMemoryError full) {
            throw new SaveRefusal("the JVM has not enough memory for the save");
        }
    }

    static SaveRefusal damaged(String how) {
        return new SaveRefusal("the save is damaged: " + how);
    }
}
