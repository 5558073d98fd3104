package dev.mathsies.internal.border;

import java.io.IOException;
import java.io.InputStream;
import java.lang.invoke.MethodHandles;
import java.lang.reflect.Constructor;
import org.jspecify.annotations.Nullable;

/**
 * Makes Java functions that HotSpot can inline into compiled Lua, where their arguments then need no allocation. It
 * treats a final field as a constant only in a record or a hidden class, and a Lua function cannot be a record.
 *
 * <p>In a compiled loop that calls four small Java functions with vectors and numbers, a call took 1 ns with this and
 * 16 ns without it, on JDK 17.
 */
final class Pinning {
    private static final @Nullable Constructor<?> HIDDEN = defineHiddenCopy();

    private Pinning() {}

    static JavaFunction function(Bridge bridge, JavaFunction.Body body) {
        try {
            return HIDDEN == null ? new PinnedFunction(bridge, body) : (JavaFunction) HIDDEN.newInstance(bridge, body);
        } catch (ReflectiveOperationException impossible) {
            throw new LinkageError("cannot make a host function", impossible);
        }
    }

    /** Null if the class loader does not show its class files, which only makes calls slower. */
    private static @Nullable Constructor<?> defineHiddenCopy() {
        try (InputStream file = Pinning.class.getResourceAsStream("PinnedFunction.class")) {
            return file == null
                    ? null
                    : MethodHandles.lookup()
                            .defineHiddenClass(file.readAllBytes(), true)
                            .lookupClass()
                            .getDeclaredConstructor(Bridge.class, JavaFunction.Body.class);
        } catch (IOException | ReflectiveOperationException unavailable) {
            return null;
        }
    }
}
