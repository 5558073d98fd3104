package dev.mathsies.internal.border;

import dev.mathsies.internal.value.journal.Rewindable;
import dev.mathsies.internal.value.journal.WeakEdits;
import dev.mathsies.internal.vm.LuaState;
import java.lang.ref.WeakReference;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Numbers a game's objects in the order that a mod first gets them. Scripts see the numbers, so snapshots cover them. */
public final class ObjectNumbers implements Rewindable {
    /** The latest number that was given out. */
    public long count;

    private final WeakEdits<Entry, Entry> edits;

    /** Lasts as long as its object, so the number does not depend on when the JVM collects the userdata. */
    static final class Entry {
        /** 0 until it is given one. */
        long number;

        @Nullable
        WeakReference<HostObject> userdata;

        private static Entry of(long number, @Nullable WeakReference<HostObject> userdata) {
            Entry entry = new Entry();
            entry.number = number;
            entry.userdata = userdata;
            return entry;
        }
    }

    private ObjectNumbers(LuaState state) {
        edits = new WeakEdits<>(state.journal) {
            @Override
            protected Entry exchange(Entry entry, @Nullable Entry fields) {
                Entry old = Entry.of(entry.number, entry.userdata);
                entry.number = Objects.requireNonNull(fields).number;
                entry.userdata = fields.userdata;
                return old;
            }
        };
    }

    public static ObjectNumbers of(LuaState state) {
        ObjectNumbers numbers = state.attachments.find(ObjectNumbers.class);
        return numbers != null ? numbers : state.attachments.add(new ObjectNumbers(state));
    }

    void assignNext(Entry entry) {
        edits.set(entry, Entry.of(++count, null));
    }

    void remember(Entry entry, HostObject userdata) {
        edits.set(entry, Entry.of(entry.number, new WeakReference<>(userdata)));
    }

    @Override
    public Runnable checkpoint() {
        long oldCount = count;
        return () -> {
            count = oldCount;
        };
    }
}
