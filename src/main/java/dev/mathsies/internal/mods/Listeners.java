package dev.mathsies.internal.mods;

import dev.mathsies.internal.text.Bytes;
import dev.mathsies.internal.value.table.Table;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.luaj.vm2.LuaString;
import org.luaj.vm2.LuaValue;

/** An index from each event to the mods that listen to it. The handlers themselves are in each mod's registry. */
final class Listeners {
    /** By raw event name, in load order. A list is replaced and never changed, as an event may be going through it. */
    private final Map<String, List<Listener>> byEvent = new HashMap<>();

    private final Comparator<Listener> loadOrder;

    Listeners(Comparator<Endpoint> loadOrder) {
        this.loadOrder = Comparator.comparing(listener -> listener.endpoint, loadOrder);
    }

    /** One mod's handlers for one event. With many mods, finding the table again for each event would miss the caches. */
    static final class Listener {
        final Endpoint endpoint;
        final Table handlers;

        /** Whether a reload or a restore has taken it out of the index. */
        boolean isRemoved;

        private Listener(Endpoint endpoint, Table handlers) {
            this.endpoint = endpoint;
            this.handlers = handlers;
        }
    }

    List<Listener> of(String event) {
        return byEvent.getOrDefault(event, List.of());
    }

    /** Follows a change of the load order. */
    void sort() {
        byEvent.replaceAll((event, list) -> list.stream().sorted(loadOrder).toList());
    }

    /** Brings a mod's entries up to date with its registry. Those that are right stay, as they do in most rollbacks. */
    void update(Endpoint endpoint) {
        Map<String, Table> current = new HashMap<>();
        if (endpoint.state.registry.lookup(Endpoint.HANDLERS) instanceof Table events) {
            // Not next, which charges steps: a restore must leave the count as it was.
            for (LuaValue key : events.slotKeys()) {
                if (key instanceof LuaString event && events.lookup(event) instanceof Table handlers) {
                    current.put(Bytes.raw(event), handlers);
                }
            }
        }
        for (String event : List.copyOf(endpoint.events.keySet())) {
            if (!current.containsKey(event)) {
                remove(endpoint, event);
            }
        }
        current.forEach((event, handlers) -> put(endpoint, event, handlers));
    }

    void put(Endpoint endpoint, String event, Table handlers) {
        Listener known = endpoint.events.get(event);
        if (known != null && known.handlers == handlers) {
            return;
        }
        remove(endpoint, event);
        Listener listener = new Listener(endpoint, handlers);
        endpoint.events.put(event, listener);
        List<Listener> list = new ArrayList<>(of(event));
        int found = Collections.binarySearch(list, listener, loadOrder);
        list.add(found < 0 ? ~found : found, listener);
        byEvent.put(event, list);
    }

    void removeAll(Endpoint endpoint) {
        List.copyOf(endpoint.events.keySet()).forEach(event -> remove(endpoint, event));
    }

    private void remove(Endpoint endpoint, String event) {
        Listener listener = endpoint.events.remove(event);
        if (listener == null) {
            return;
        }
        listener.isRemoved = true;
        List<Listener> rest =
                of(event).stream().filter(other -> other != listener).toList();
        if (rest.isEmpty()) {
            byEvent.remove(event);
        } else {
            byEvent.put(event, rest);
        }
    }
}
