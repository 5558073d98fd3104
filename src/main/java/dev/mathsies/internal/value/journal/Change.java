package dev.mathsies.internal.value.journal;

/** The contents that one object, or one piece of it, has on the other side of an epoch. */
public abstract class Change {
    /** The epoch in which these contents had last been logged or made, or 0 if that is not known. */
    private final int since;

    protected Change(int since) {
        this.since = since;
    }

    /** Exchanges the object's contents with those held here. */
    protected abstract void swap();

    /** Drops whatever had been logged or made in an epoch or later, and gives whether anything is left. */
    boolean keepOlderThan(int epoch) {
        return since < epoch;
    }

    /** Whether swapping can no longer have any effect. */
    boolean isSpent() {
        return false;
    }
}
