package dev.mathsies.internal.value.table;

import dev.mathsies.internal.ThreadGuard;
import dev.mathsies.internal.value.Accountant;
import org.jspecify.annotations.Nullable;

/** The shapes that one state's tables share. It is bounded, as it is never pruned. */
public final class ShapeTree {
    private static final int MOST_SHAPES = 8192;
    private static final int MOST_FIELDS = 48;

    // Computed keys usually make a map, which would fill the tree with shapes used once.
    private static final int MOST_SHAPES_FOR_COMPUTED_KEYS = 1024;
    private static final int MOST_COMPUTED_FIELDS = 12;

    public final Accountant accountant;
    public final Shape root;

    /** The state's guard, for a host that uses one of its tables. */
    final ThreadGuard guard;

    /** The state's globals as a host sees them, or null if it has not asked. */
    public @Nullable GlobalsView globalsView;

    /** How many calls the host has made into the state. Tables use it to forget the iterations of earlier calls. */
    public int hostCalls;

    private int shapes;
    private int computedShapes;

    public ShapeTree(Accountant accountant, ThreadGuard guard) {
        this.guard = guard;
        this.accountant = accountant;
        this.root = Shape.root(this);
    }

    /** Whether one more shape, of this many fields, may be made; if so it is counted. */
    boolean admit(int fields, boolean computedKey) {
        if (shapes >= MOST_SHAPES || fields > MOST_FIELDS) {
            return false;
        }
        if (computedKey) {
            if (computedShapes >= MOST_SHAPES_FOR_COMPUTED_KEYS || fields > MOST_COMPUTED_FIELDS) {
                return false;
            }
            computedShapes++;
        }
        shapes++;
        return true;
    }
}
