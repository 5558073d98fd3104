package dev.mathsies.internal.border;

import java.lang.ref.Reference;
import java.lang.ref.ReferenceQueue;
import java.lang.ref.WeakReference;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Keeps a value for as long as an object lives, without calling any method of that object. */
final class WeakIdentityMap<V> {
    private final Map<Reference<?>, V> values = new HashMap<>();
    private final ReferenceQueue<Object> dead = new ReferenceQueue<>();

    /** The value must not lead back to the object, except through a weak reference. */
    V computeIfAbsent(Object object, Supplier<V> maker) {
        WeakKey key = new WeakKey(object, dead);
        V value = values.get(key);
        if (value == null) {
            for (Reference<?> gone = dead.poll(); gone != null; gone = dead.poll()) {
                values.remove(gone);
            }
            value = maker.get();
            values.put(key, value);
        }
        return value;
    }

    private static final class WeakKey extends WeakReference<Object> {
        private final int hash;

        WeakKey(Object object, ReferenceQueue<Object> queue) {
            super(object, queue);
            hash = System.identityHashCode(object);
        }

        @Override
        public boolean equals(@Nullable Object other) {
            return this == other || (other instanceof WeakKey that && get() != null && get() == that.get());
        }

        @Override
        public int hashCode() {
            return hash;
        }
    }
}
