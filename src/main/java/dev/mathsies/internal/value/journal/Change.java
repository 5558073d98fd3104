package dev.mathsies.internal.value.journal;

/** The contents that one object, or one piece of it, has on the other side of an epoch. */
public abstract class Change {
    /** The epoch in which these contents had last been logged or made, or 0 if that is not known. */
    final int since;

    protected Change(int since) {
        this.since = since;
    }

    /** Exchanges the object's contents with those held here. */
    protected abstract void swap();

    /** Whether swapping can no longer have any effect. */
    boolean isSpent() {
        return false;
    }
}
