package dev.mathsies.internal.value.journal;

import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** An object whose contents a snapshot can put back. */
public interface Rewindable {
    /** Copies the contents, with the stamp if there is one, and gives the action that puts them back. It runs once. */
    Runnable checkpoint();

    static <K, V> Runnable checkpointOf(Map<K, V> map) {
        Map<K, V> old = new LinkedHashMap<>(map);
        return () -> {
            map.clear();
            map.putAll(old);
        };
    }

    static <T> Runnable checkpointOf(Collection<T> items) {
        List<T> old = new ArrayList<>(items);
        return () -> {
            items.clear();
            items.addAll(old);
        };
    }
}
