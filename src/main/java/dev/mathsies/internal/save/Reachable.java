package dev.mathsies.internal.save;

import dev.mathsies.internal.value.table.Tables;
import dev.mathsies.internal.vm.Identified;
import java.util.ArrayDeque;
import java.util.Collections;
import java.util.Deque;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import org.luaj.vm2.LuaString;
import org.luaj.vm2.LuaTable;
import org.luaj.vm2.LuaValue;

/**
 * The objects that a value holds strongly. A save leaves the others out of weak tables, as a collection would, so its
 * bytes do not depend on when the collector last ran.
 */
final class Reachable {
    private final Set<LuaValue> objects = Collections.newSetFromMap(new IdentityHashMap<>());
    private final Deque<LuaTable> pending = new ArrayDeque<>();

    Reachable(LuaValue root, Set<LuaTable> registered) {
        objects.addAll(registered);
        addAll(List.of(root));
        while (!pending.isEmpty()) {
            Contents contents = Contents.of(pending.pop());
            if (!hasMode(contents, 'k')) {
                addAll(contents.keys);
            }
            if (!hasMode(contents, 'v')) {
                addAll(contents.items);
                addAll(contents.values);
            }
        }
    }

    static boolean isWeak(Contents contents) {
        return hasMode(contents, 'k') || hasMode(contents, 'v');
    }

    private static boolean hasMode(Contents contents, char letter) {
        return contents.metatable != null
                && Tables.lookup(contents.metatable, LuaValue.MODE) instanceof LuaString mode
                && mode.indexOf((byte) letter, 0) >= 0;
    }

    private void addAll(List<LuaValue> values) {
        for (LuaValue value : values) {
            if (!ValuePath.isPlain(value) && objects.add(value) && value instanceof LuaTable table) {
                pending.push(table);
            }
        }
    }

    private boolean survives(LuaValue value) {
        // The game may pass an entity in again, so no weak table drops one.
        return ValuePath.isPlain(value) || value instanceof Identified || objects.contains(value);
    }

    Contents survivorsOf(Contents all) {
        Contents kept = new Contents();
        kept.metatable = all.metatable;
        for (LuaValue item : all.items) {
            kept.items.add(survives(item) ? item : LuaValue.NIL);
        }
        while (!kept.items.isEmpty() && kept.items.get(kept.items.size() - 1) == LuaValue.NIL) {
            kept.items.remove(kept.items.size() - 1);
        }
        for (int at = 0; at < all.keys.size(); at++) {
            if (survives(all.keys.get(at)) && survives(all.values.get(at))) {
                kept.put(all.keys.get(at), all.values.get(at));
            }
        }
        return kept;
    }
}
