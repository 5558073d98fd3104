package dev.mathsies.internal.snapshot;

import dev.mathsies.internal.value.record.RecordKind;
import dev.mathsies.internal.value.table.Table;
import dev.mathsies.internal.vm.Closure;
import dev.mathsies.internal.vm.FunctionInfo;
import dev.mathsies.internal.vm.Upvalue;
import java.util.ArrayDeque;
import java.util.Collections;
import java.util.Deque;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.luaj.vm2.LuaString;
import org.luaj.vm2.LuaValue;

/**
 * Chooses which of a state's tables, functions and variables are refilled by an image, and not replaced: those that
 * stand in the same place in both. No script can tell, but what Java took from the freshly loaded mod stays valid.
 */
final class Pairing {
    private final Rebuild rebuild;
    private final Image image;
    private final LuaValue[] existing;
    private final Set<LuaValue> taken = Collections.newSetFromMap(new IdentityHashMap<>());
    private final Deque<Integer> pending = new ArrayDeque<>();

    Pairing(Rebuild rebuild) {
        this.rebuild = rebuild;
        image = rebuild.image;
        existing = new LuaValue[image.size()];
    }

    /** The object to refill with a record, or null. */
    <T> @Nullable T existing(int record, Class<T> type) {
        return type.cast(existing[record]);
    }

    /** Pairs a record with an object, if both are free and of the same kind. The record may be -1, for none. */
    void offer(int record, @Nullable LuaValue object) {
        if (record >= 0 && object != null && existing[record] == null && fits(record, object) && taken.add(object)) {
            existing[record] = object;
            pending.add(record);
        }
    }

    /** Keeps an object from being paired from now on. */
    void reserve(LuaValue object) {
        taken.add(object);
    }

    private boolean fits(int record, LuaValue object) {
        return switch (image.kindOf(record)) {
            case TABLE -> object instanceof Table table && table.shape.tree == rebuild.state.shapes;
            case UPVALUE -> object instanceof Upvalue;
            case CLOSURE -> object instanceof Closure closure && functionOf(record) == closure.info;
            default -> false;
        };
    }

    private FunctionInfo functionOf(int closure) {
        RecordReader in = new RecordReader(rebuild, closure);
        in.cursor.next();
        return in.record(FunctionInfo.class);
    }

    /** Goes on from the pairs so far to all that they lead to. */
    void spread() {
        for (Integer record = pending.poll(); record != null; record = pending.poll()) {
            List<Route.Entry> entries = Route.entriesOf(image, record, false);
            if (existing[record] instanceof Table table) {
                entries.forEach(
                        entry -> offer(entry.reference(), entry.reference() < 0 ? null : counterpart(entry, table)));
            } else if (existing[record] instanceof Closure closure) {
                int first = entries.size() - closure.upvalues.length;
                for (int index = 0; first >= 0 && index < closure.upvalues.length; index++) {
                    offer(entries.get(first + index).reference(), closure.upvalues[index]);
                }
            } else if (!entries.isEmpty()) {
                offer(entries.get(0).reference(), ((Upvalue) existing[record]).reference);
            }
        }
    }

    private @Nullable LuaValue counterpart(Route.Entry entry, Table table) {
        Route.Entry key = entry.key();
        if (key == null) {
            return table.metatable;
        }
        if (key.reference() >= 0 && image.kindOf(key.reference()) == RecordKind.STRING) {
            return table.lookup((LuaString) rebuild.objectOf(key.reference()));
        }
        return key.tag() == EntryCursor.WHOLE ? table.lookup((double) key.content()) : null;
    }
}
