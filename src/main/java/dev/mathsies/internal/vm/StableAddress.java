package dev.mathsies.internal.vm;

import org.jspecify.annotations.Nullable;
import org.luaj.vm2.LuaValue;

/** A value that the JVM may collect and the host make again, and whose address must come out the same when it does. */
public interface StableAddress {
    /** One that {@link Addresses} gave it. */
    long address();

    /** What {@link Addresses} keeps the address under, or null if it is computed. */
    default @Nullable LuaValue token() {
        return null;
    }
}
