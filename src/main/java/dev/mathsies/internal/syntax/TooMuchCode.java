package dev.mathsies.internal.syntax;

/** A chunk would become more instructions than its caller has room for. */
public final class TooMuchCode extends RuntimeException {
    private static final long serialVersionUID = 1;

    TooMuchCode() {
        super(null, null, false, false);
    }
}
