package dev.mathsies.internal.syntax;

import org.jspecify.annotations.Nullable;

/** A local variable. */
final class Local {
    final Symbol name;
    final Scope owner;
    int register;

    /** Whether a closure uses it. Known only when its scope has ended, which is why there is a tree. */
    boolean captured;

    /** The local of the same name that this one hides. */
    @Nullable
    Local shadowed;

    /** Its place among the prototype's locals. */
    int index;

    /** Where in the source it was last mentioned. */
    int mentionedAt = -1;

    /** Where in the source it was last assigned. */
    int assignedAt = -1;

    /** In the code of a page, the upvalue through which a local of the page's function is reached; otherwise -1. */
    int upvalue = -1;

    Local(Symbol name, Scope owner) {
        this.name = name;
        this.owner = owner;
    }
}
