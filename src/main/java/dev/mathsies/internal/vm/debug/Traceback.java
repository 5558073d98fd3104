package dev.mathsies.internal.vm.debug;

import dev.mathsies.internal.code.Prototype;
import dev.mathsies.internal.code.Variable;
import java.util.Objects;

/** A stack as {@code debug.traceback} writes it. */
public final class Traceback {
    private static final int FIRST_LEVELS = 12;
    private static final int LAST_LEVELS = 10;

    private Traceback() {}

    /** Raw text, from an index of the stack outwards. */
    public static String of(CallStack stack, int first) {
        StringBuilder text = new StringBuilder("stack traceback:");
        int size = stack.size();
        for (int index = first; index >= 0 && index < size; index++) {
            if (index >= FIRST_LEVELS && index < size - LAST_LEVELS - 1) {
                text.append("\n\t...");
                index = size - LAST_LEVELS;
            }
            Activation activation = Objects.requireNonNull(stack.at(index));
            text.append("\n\t").append(activation.source()).append(':');
            if (activation.line() > 0) {
                text.append(activation.line()).append(':');
            }
            Variable name = stack.nameOf(index);
            Prototype prototype = activation.prototype;
            if (name != null) {
                text.append(" in function '").append(name.name()).append('\'');
            } else if (prototype == null) {
                text.append(stack.isLua52() ? " in ?" : " ?");
            } else if (prototype.firstLine() == 0) {
                text.append(" in main chunk");
            } else {
                text.append(" in function <" + activation.source() + ":" + prototype.firstLine() + ">");
            }
        }
        return text.toString();
    }
}
