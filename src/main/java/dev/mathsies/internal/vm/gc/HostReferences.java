package dev.mathsies.internal.vm.gc;

import dev.mathsies.internal.vm.Closure;
import java.lang.ref.WeakReference;
import java.util.ArrayList;
import java.util.List;

/**
 * The Lua functions that have been given to Java code, which may or may not still hold them. Only the JVM's collector
 * can tell, and the library never asks it to run, so this notes which functions have outlived one of its collections.
 */
final class HostReferences {
    private static final int LEAST_BEFORE_PRUNING = 32;
    private static final int RECENT_COLLECTIONS = 3;

    /** Those that the JVM has had a chance to free. */
    private final List<WeakReference<Closure>> survivors = new ArrayList<>();

    /** Those that were given since the JVM last collected. Most of them are usually garbage. */
    private final List<WeakReference<Closure>> recent = new ArrayList<>();

    /** Nothing else refers to this object, so the JVM's next collection clears the reference. */
    private WeakReference<Object> sentinel = new WeakReference<>(new Object());

    private int pruneAt = LEAST_BEFORE_PRUNING;

    /** The JVM's collections since one freed a function. */
    private int sinceFreeing = RECENT_COLLECTIONS;

    /** Whether Java has lately let go of functions, so that many survivors may be garbage that the JVM has promoted. */
    boolean isDroppingSome() {
        return sinceFreeing < RECENT_COLLECTIONS;
    }

    void add(Closure closure) {
        noticeJvmCollection();
        recent.add(new WeakReference<>(closure));
    }

    /** Marks all that any of the functions reaches. */
    void traceAll(Marker marker) {
        traceSurvivors(marker);
        trace(recent, marker);
    }

    /** Marks all that is reached by the functions that have outlived a collection of the JVM's. */
    void traceSurvivors(Marker marker) {
        noticeJvmCollection();
        trace(survivors, marker);
    }

    private static void trace(List<WeakReference<Closure>> references, Marker marker) {
        for (WeakReference<Closure> reference : references) {
            marker.visit(reference.get());
        }
        marker.drain();
    }

    private void noticeJvmCollection() {
        if (!sentinel.refersTo(null)) {
            return;
        }
        sentinel = new WeakReference<>(new Object());
        boolean freed = recent.removeIf(reference -> reference.refersTo(null));
        sinceFreeing = freed ? 0 : Math.min(sinceFreeing + 1, RECENT_COLLECTIONS);
        survivors.addAll(recent);
        recent.clear();
        if (survivors.size() >= pruneAt) {
            survivors.removeIf(reference -> reference.refersTo(null));
            pruneAt = Math.max(LEAST_BEFORE_PRUNING, 2 * survivors.size());
        }
    }

    /** Hands every function to a walk, without going on with it. */
    void visitAll(Marker marker) {
        for (List<WeakReference<Closure>> references : List.of(survivors, recent)) {
            references.forEach(reference -> marker.visit(reference.get()));
        }
    }
}
