package dev.mathsies.internal.mods;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.TreeSet;

/** Sorts mods so that each comes after those that it names. Of the mods that could be next, the first by name is. */
public final class LoadOrder {
    /** Every mod, including those that cannot load. */
    public final List<String> names = new ArrayList<>();

    /** For each mod that is in a cycle, the cycle as text, starting from that mod. */
    public final Map<String, String> cycles = new HashMap<>();

    /** The dependencies that each unplaced mod still waits for. */
    private final SortedMap<String, TreeSet<String>> waiting = new TreeMap<>();

    private final Map<String, List<String>> dependents = new HashMap<>();
    private final Queue<String> ready = new PriorityQueue<>();

    /** A dependency that is not among the mods has no effect on the order. */
    public LoadOrder(Map<String, Manifest> mods) {
        mods.forEach((name, manifest) -> {
            TreeSet<String> needs = new TreeSet<>(manifest.allDependencies());
            needs.retainAll(mods.keySet());
            needs.forEach(need ->
                    dependents.computeIfAbsent(need, key -> new ArrayList<>()).add(name));
            if (needs.isEmpty()) {
                ready.add(name);
            } else {
                waiting.put(name, needs);
            }
        });
        while (names.size() < mods.size()) {
            if (ready.isEmpty()) {
                breakCycle();
            }
            place(ready.remove());
        }
    }

    private void place(String name) {
        names.add(name);
        for (String dependent : dependents.getOrDefault(name, List.of())) {
            Set<String> needs = waiting.get(dependent);
            if (needs != null && needs.remove(name) && needs.isEmpty()) {
                waiting.remove(dependent);
                ready.add(dependent);
            }
        }
    }

    /** Every mod that is left waits for another, so following them must lead round a cycle. */
    private void breakCycle() {
        Set<String> visited = new LinkedHashSet<>();
        String at = waiting.firstKey();
        while (visited.add(at)) {
            at = Objects.requireNonNull(waiting.get(at)).first();
        }
        List<String> walk = new ArrayList<>(visited);
        List<String> cycle = walk.subList(walk.indexOf(at), walk.size());
        for (int turn = 0; turn < cycle.size(); turn++) {
            String name = cycle.get(0);
            cycles.put(name, String.join(" -> ", cycle) + " -> " + name);
            waiting.remove(name);
            ready.add(name);
            Collections.rotate(cycle, -1);
        }
    }
}
