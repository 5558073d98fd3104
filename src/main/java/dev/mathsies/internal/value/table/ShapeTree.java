package dev.mathsies.internal.value.table;

import dev.mathsies.internal.NotInlined;
import dev.mathsies.internal.ThreadGuard;
import dev.mathsies.internal.value.Accountant;
import dev.mathsies.internal.value.journal.Change;
import dev.mathsies.internal.value.journal.Journal;
import dev.mathsies.internal.value.record.RecordIn;
import dev.mathsies.internal.value.record.RecordOut;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The shapes that one state's tables share. It is bounded, as it is never pruned. Whether a table gets a shared shape decides what it is charged, so a snapshot covers which shapes have been admitted. */
public final class ShapeTree {
    private static final int MOST_SHAPES = 8192;
    private static final int MOST_FIELDS = 48;

    // Computed keys usually make a map, which would fill the tree with shapes used once.
    private static final int MOST_SHAPES_FOR_COMPUTED_KEYS = 1024;
    private static final int MOST_COMPUTED_FIELDS = 12;

    public final Accountant accountant;
    public final Shape root;

    final Journal journal;

    /** The state's guard, for a host that uses one of its tables. */
    final ThreadGuard guard;

    /** The state's globals as a host sees them, or null if it has not asked. */
    public @Nullable GlobalsView globalsView;

    /** How many calls the host has made into the state. Tables use it to forget the iterations of earlier calls. */
    public int hostCalls;

    /** How many shapes can be found from the root, admitted or not. */
    int linked;

    private int shapes;
    private int computedShapes;

    public ShapeTree(Accountant accountant, ThreadGuard guard, Journal journal) {
        this.journal = journal;
        this.guard = guard;
        this.accountant = accountant;
        this.root = Shape.root(this);
    }

    /** Whether one more shape, of this many fields, may be admitted. */
    boolean hasRoom(int fields, boolean computedKey) {
        return shapes < MOST_SHAPES
                && fields <= MOST_FIELDS
                && (!computedKey || (computedShapes < MOST_SHAPES_FOR_COMPUTED_KEYS && fields <= MOST_COMPUTED_FIELDS));
    }

    boolean mayForesee(int fields) {
        return linked < 2 * MOST_SHAPES && fields <= MOST_FIELDS;
    }

    @NotInlined
    void admit(Shape shape, boolean computedKey) {
        shape.isComputed = computedKey;
        toggle(shape);
    }

    /** Admits a shape or takes it out, and logs that. */
    private void toggle(Shape shape) {
        if (journal.isRecording()) {
            journal.add(new Admission(shape));
        }
        flip(shape);
    }

    private void flip(Shape shape) {
        shape.admitted = !shape.admitted;
        int difference = shape.admitted ? 1 : -1;
        shapes += difference;
        computedShapes += shape.isComputed ? difference : 0;
        // Inline caches may know a shape that is taken out, so it stays to be found again, while there is room.
        shape.setLinked(shape.admitted || mayForesee(0));
    }

    private final class Admission extends Change {
        private final Shape shape;
        private final boolean isComputed;

        Admission(Shape shape) {
            super(0);
            this.shape = shape;
            isComputed = shape.isComputed;
        }

        @Override
        protected void swap() {
            shape.isComputed = isComputed;
            flip(shape);
        }
    }

    /** A tree for the engine's own tables, which snapshots cover but for which nothing is charged. */
    public ShapeTree uncharged() {
        return new ShapeTree(
                new Accountant() {
                    @Override
                    public void noteAllocation(long bytes) {}

                    @Override
                    public void noteWork(long units) {}

                    @Override
                    public void noteWatchedWrite() {}
                },
                guard,
                journal);
    }

    /** The admitted shapes, each after its parent, and in an order that depends on no hash. */
    private List<Shape> admittedShapes() {
        List<Shape> found = new ArrayList<>(List.of(root));
        for (int at = 0; at < found.size(); at++) {
            found.addAll(found.get(at).admittedChildren());
        }
        return found;
    }

    public void write(RecordOut out) {
        List<Shape> all = admittedShapes();
        Map<Shape, Integer> numbers = new HashMap<>(Map.of(root, 0));
        out.whole(all.size() - 1);
        for (Shape shape : all.subList(1, all.size())) {
            out.whole(Objects.requireNonNull(numbers.get(shape.parent)));
            out.value(shape.lastKey());
            out.flag(shape.isComputed);
            numbers.put(shape, numbers.size());
        }
    }

    /** Admits the shapes that a snapshot has, and no others. */
    public void read(RecordIn in) {
        List<Shape> old = admittedShapes();
        old.subList(1, old.size()).forEach(this::toggle);
        List<Shape> all = new ArrayList<>(List.of(root));
        for (int left = in.whole(0, MOST_SHAPES); left > 0; left--) {
            all.add(TableRecord.widen(all.get(in.whole(0, all.size() - 1)), in.value(), in.flag(), in));
        }
    }
}
