package dev.mathsies.save;

/** A value cannot be saved, or a save cannot be loaded. Nothing has changed. */
public final class Refusal extends RuntimeException {
    private static final long serialVersionUID = 1L;

    Refusal(String message) {
        super(message);
    }

    public String reason() {
        return String.valueOf(getMessage());
    }

    static Refusal damaged(String how) {
        return new Refusal("the save is damaged: " + how);
    }
}
