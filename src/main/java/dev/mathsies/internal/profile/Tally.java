package dev.mathsies.internal.profile;

import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Ticks counted along paths of labels: the tree behind the two-level views and the flame graph. */
final class Tally {
    final String label;
    long count;
    private final Map<String, Tally> children = new HashMap<>();

    Tally(String label) {
        this.label = label;
    }

    void add(List<String> path, long ticks) {
        Tally node = this;
        node.count += ticks;
        for (String step : path) {
            node = node.children.computeIfAbsent(step, Tally::new);
            node.count += ticks;
        }
    }

    List<Tally> busiestFirst() {
        return children.values().stream()
                .sorted(Comparator.<Tally>comparingLong(child -> -child.count).thenComparing(child -> child.label))
                .toList();
    }
}
