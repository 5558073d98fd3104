package dev.mathsies.internal.vm;

import dev.mathsies.internal.value.journal.Journal;
import dev.mathsies.internal.value.journal.Rewindable;
import dev.mathsies.internal.vm.gc.Marker;
import dev.mathsies.internal.vm.gc.Traceable;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.luaj.vm2.LuaValue;

/**
 * The Java objects that libraries and tools keep for one state, at most one of each class. Scripts cannot reach them.
 * One that holds Lua values or memory must be {@link Traceable}, and is then a root for the collector. One whose fields
 * a script can observe must be {@link Rewindable}, and behave when new as if it were absent: snapshots put its fields
 * back, but never take it away.
 */
public final class Attachments {
    // There are only a few, so a search is quicker than a map.
    private Object[] objects = {};

    private final Journal journal;

    Attachments(Journal journal) {
        this.journal = journal;
    }

    /** The type must be the object's own class, not one that it extends. */
    public <T> @Nullable T find(Class<T> type) {
        for (Object object : objects) {
            if (object.getClass() == type) {
                return type.cast(object);
            }
        }
        return null;
    }

    /** Attaches an object of a class that has none yet, and gives it back. */
    public <T> T add(T object) {
        objects = Arrays.copyOf(objects, objects.length + 1);
        objects[objects.length - 1] = object;
        if (journal.hasRecorded() && object instanceof Rewindable rewindable) {
            journal.logAlways(rewindable);
        }
        return object;
    }

    void logAlways() {
        for (Object object : objects) {
            if (object instanceof Rewindable rewindable) {
                journal.logAlways(rewindable);
            }
        }
    }

    void trace(Marker marker) {
        for (Object object : objects) {
            if (object instanceof LuaValue value) {
                marker.visit(value);
            } else if (object instanceof Traceable traceable) {
                traceable.trace(marker);
            }
        }
    }
}
