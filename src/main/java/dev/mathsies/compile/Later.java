package dev.mathsies.compile;

import java.util.List;
import org.objectweb.asm.Label;

/**
 * A rare path, which is written after the rest. The compiler has no lambdas: linking the first one takes a third of the
 * time that the first hot loop waits for its code.
 */
abstract class Later {
    final Label label = new Label();
    List<Content> held = List.of();

    abstract void write();
}
