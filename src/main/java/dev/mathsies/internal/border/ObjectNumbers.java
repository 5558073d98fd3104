package dev.mathsies.internal.border;

import dev.mathsies.internal.value.journal.Rewindable;
import dev.mathsies.internal.value.journal.WeakEdits;
import dev.mathsies.internal.vm.LuaState;
import java.lang.ref.WeakReference;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Numbers a game's objects in the order that a mod first gets them. Scripts see the numbers, so snapshots cover them. */
public final class ObjectNumbers implements Rewindable {
    /** The latest number that was given out. */
    public long count;

    private final WeakEdits<Entry, Entry> edits;

    /** The entries that have been numbered {@linkplain #provisionally for the moment}. */
    private @Nullable List<Entry> provisional;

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
        if (provisional != null) {
            provisional.add(entry);
        }
    }

    /** Does work for a debugger, and then takes back the numbers that it gave out. */
    public <T> T provisionally(Supplier<T> work) {
        List<Entry> outer = provisional;
        List<Entry> numbered = new ArrayList<>();
        long oldCount = count;
        provisional = numbered;
        try {
            return work.get();
        } finally {
            provisional = outer;
            count = oldCount;
            numbered.forEach(entry -> edits.set(entry, new Entry()));
        }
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
