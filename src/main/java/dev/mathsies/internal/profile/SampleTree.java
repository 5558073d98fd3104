package dev.mathsies.internal.profile;

import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Counts of samples, in a tree whose paths are lists of labels. The text reports and the flame graph show it. */
final class SampleTree {
    final String label;
    long count;
    private final Map<String, SampleTree> children = new HashMap<>();

    SampleTree(String label) {
        this.label = label;
    }

    void add(List<String> path, long ticks) {
        SampleTree node = this;
        node.count += ticks;
        for (String step : path) {
            node = node.children.computeIfAbsent(step, SampleTree::new);
            node.count += ticks;
        }
    }

    List<SampleTree> busiestFirst() {
        return children.values().stream()
                .sorted(Comparator.<SampleTree>comparingLong(child -> -child.count)
                        .thenComparing(child -> child.label))
                .toList();
    }
}
