package dev.mathsies.vm;

/** An object of the engine's that holds memory or Lua values which the {@link Collector} cannot see by itself. */
public interface Traceable {
    /** Calls {@link Tracer#visit} for each value held, and {@link Tracer#count} for the object's own bytes. */
    void trace(Tracer tracer);
}
