package dev.mathsies.internal.value.journal;

import java.util.Map;
import java.util.WeakHashMap;
import org.jspecify.annotations.Nullable;

/**
 * Logs one property of many objects without keeping them alive, for a property that garbage gets too, such as an
 * address. The objects must be equal only to themselves.
 *
 * @param <K> the objects
 * @param <V> the property, which is null where an object lacks it
 */
public abstract class WeakEdits<K, V> {
    private final Journal journal;
    private @Nullable Batch latest;

    protected WeakEdits(Journal journal) {
        this.journal = journal;
    }

    /** Sets an object's property, and gives the value that it had. */
    protected abstract @Nullable V exchange(K object, @Nullable V value);

    /** Sets an object's property, and logs that. */
    public final void set(K object, @Nullable V value) {
        V old = exchange(object, value);
        if (!journal.isRecording()) {
            latest = null;
            return;
        }
        if (latest == null || latest.epoch != journal.epoch) {
            latest = new Batch();
            journal.add(latest);
        }
        if (!latest.others.containsKey(object)) {
            latest.others.put(object, old);
        }
    }

    /** The edits of one epoch. */
    private final class Batch extends Change {
        final int epoch = journal.epoch;
        final Map<K, @Nullable V> others = new WeakHashMap<>();

        Batch() {
            super(0);
        }

        @Override
        protected void swap() {
            others.replaceAll(WeakEdits.this::exchange);
        }

        @Override
        boolean isSpent() {
            return others.isEmpty();
        }
    }
}
