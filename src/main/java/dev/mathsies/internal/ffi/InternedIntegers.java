package dev.mathsies.internal.ffi;

import dev.mathsies.internal.ffi.type.CType;
import java.lang.ref.Reference;
import java.lang.ref.ReferenceQueue;
import java.lang.ref.WeakReference;
import java.util.HashMap;
import java.util.Map;

/**
 * One {@code int64_t} for each value that is asked for, so that a host's ids work as table keys, which go by identity.
 * The JVM may collect one that nothing holds. No script can tell, since such an object has nothing but its value.
 */
final class InternedIntegers {
    private final Map<Long, Held> known = new HashMap<>();
    private final ReferenceQueue<Scalar> dead = new ReferenceQueue<>();

    private static final class Held extends WeakReference<Scalar> {
        final long value;

        Held(Scalar integer, ReferenceQueue<Scalar> queue) {
            super(integer, queue);
            value = integer.raw;
        }
    }

    Scalar get(CType int64, long value) {
        Held held = known.get(value);
        Scalar integer = held == null ? null : held.get();
        if (integer == null) {
            for (Reference<?> gone = dead.poll(); gone instanceof Held stale; gone = dead.poll()) {
                known.remove(stale.value, stale);
            }
            integer = new Scalar(int64, value);
            known.put(value, new Held(integer, dead));
        }
        return integer;
    }

    boolean contains(Scalar integer) {
        Held held = known.isEmpty() ? null : known.get(integer.raw);
        return held != null && held.refersTo(integer);
    }
}
