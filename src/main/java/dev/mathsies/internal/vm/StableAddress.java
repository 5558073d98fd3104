package dev.mathsies.internal.vm;

/** A value that the JVM may collect and the host make again, and whose address must come out the same when it does. */
public interface StableAddress {
    /** One that {@link Addresses} gave it. */
    long address();
}
