package dev.mathsies.internal.vm.tiering;

import dev.mathsies.internal.code.Assignments;
import dev.mathsies.internal.code.Prototype;
import org.jspecify.annotations.Nullable;

/** What the functions that one main chunk defines have in common. */
public final class TopLevel {
    private final Prototype main;
    private @Nullable Assignments assignments;

    public TopLevel(Prototype main) {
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
