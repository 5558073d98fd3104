package dev.mathsies.internal.jit.codegen;

import java.util.List;
import org.objectweb.asm.Label;

/**
 * A rare path, which is written after the rest. The compiler has no lambdas: linking the first one takes a third of the
 * time that the first hot loop waits for its code.
 */
abstract class SlowPath {
    final Label label = new Label();
    List<AbstractValue> held = List.of();

    abstract void write();
}
