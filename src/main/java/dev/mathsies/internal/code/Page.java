package dev.mathsies.internal.code;

/**
 * A stretch of a data file that is kept as source, because its instructions would take a hundred times the room. The
 * function that it belongs to calls it as a child with no code, whose real code is generated for that one call.
 *
 * <p>A page has no loop, no function and no way out but its end. Scripts must not be able to tell it from the code around it, so it is no level of the call stack.
 */
public interface Page {
    /** Generates its code anew. */
    Prototype generate();

    /** The units of work that a script is charged for that. */
    long work();

    /** Whether it may assign one of the variables that it captures. */
    boolean assigns(int capture);
}
