package dev.mathsies.internal.vm.error;

import dev.mathsies.internal.value.Failure;

/** A bad argument. The engine adds the function's name, as its caller knows it, and the caller's line. */
public final class ArgumentError extends Failure {
    private static final long serialVersionUID = 1L;

    final int position;

    /** The position counts from 1, and the problem is what stands in brackets. */
    public ArgumentError(int position, String problem) {
        super(problem);
        this.position = position;
    }
}
