package dev.mathsies.internal.vm.tiering;

import java.lang.ref.WeakReference;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The entry points that are hot enough for a unit, and wait for the {@link CompileBudget}. */
final class WaitingList {
    /** Code that has stopped asking may have stopped running, so its claim halves in this time. */
    private static final long HALF_LIFE_NANOS = 250_000_000;

    /** Weak, so that code that is no longer used is collected. */
    private final List<WeakReference<EntryPoint>> entries = new ArrayList<>();

    /** Adds an entry point, or renews its claim. */
    void add(EntryPoint entry, long now) {
        entry.claim = entry.hotness;
        entry.claimedAt = now;
        if (!entry.isWaiting) {
            entry.isWaiting = true;
            entries.add(new WeakReference<>(entry));
        }
    }

    /** Gives up the strongest claim, and says whose it was. */
    @Nullable
    EntryPoint takeHottest(long now) {
        EntryPoint hottest = null;
        int kept = 0;
        for (int i = 0; i < entries.size(); i++) {
            EntryPoint entry = entries.get(i).get();
            if (entry != null && claimOf(entry, now) > 0) {
                entries.set(kept++, entries.get(i));
                hottest = hottest == null || claimOf(entry, now) > claimOf(hottest, now) ? entry : hottest;
            } else if (entry != null) {
                entry.isWaiting = false;
            }
        }
        entries.subList(kept, entries.size()).clear();
        if (hottest != null) {
            hottest.claim = 0;
        }
        return hottest;
    }

    private static long claimOf(EntryPoint entry, long now) {
        return entry.claim >> Math.min((now - entry.claimedAt) / HALF_LIFE_NANOS, Long.SIZE - 1);
    }
}
