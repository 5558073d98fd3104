package dev.mathsies.internal.vm.gc;

/** An object of the engine's that holds memory or Lua values which the {@link Collector} cannot see by itself. */
public interface Traceable {
    /** Calls {@link Marker#visit} for each value held, and {@link Marker#count} for the object's own bytes. */
    void trace(Marker marker);
}
