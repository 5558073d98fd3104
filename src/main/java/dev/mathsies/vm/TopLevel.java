package dev.mathsies.vm;

import dev.mathsies.code.Assignments;
import dev.mathsies.code.Prototype;
import org.jspecify.annotations.Nullable;

/** What the functions that one main chunk defines have in common. */
final class TopLevel {
    private final Prototype main;
    private @Nullable Assignments assignments;

    TopLevel(Prototype main) {
        this.main = main;
    }

    /** Reads the whole chunk, so it is left for the compiler's thread to ask. */
    synchronized Assignments assignments() {
        if (assignments == null) {
            assignments = new Assignments(main);
        }
        return assignments;
    }
}
