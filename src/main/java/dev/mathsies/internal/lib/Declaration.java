package dev.mathsies.internal.lib;

/** A constant of a library's enum, which declares one function. Its name in lower case is the function's name in Lua. */
public interface Declaration {
    /** What {@link Trait#setOf} made of the function's traits. */
    int traits();
}
