package dev.mathsies.internal.vm;

import dev.mathsies.internal.NotInlined;
import dev.mathsies.internal.text.Bytes;
import java.lang.ref.Reference;
import java.lang.ref.ReferenceQueue;
import java.lang.ref.WeakReference;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import org.luaj.vm2.LuaString;

/**
 * Keeps one array for each long string constant, for as long as any string lies in that array.
 *
 * <p>A chunk that is loaded again has the same constants as before if the JVM has not yet collected it, and new ones if
 * it has. The collector counts each array once, so without this the memory count would show which had happened.
 */
@NotInlined
final class LiteralPool {
    private static final class PooledArray extends WeakReference<byte[]> {
        final long digest;

        PooledArray(byte[] bytes, long digest, ReferenceQueue<byte[]> queue) {
            super(bytes, queue);
            this.digest = digest;
        }
    }

    private final Map<Long, PooledArray> byDigest = new HashMap<>();
    private final ReferenceQueue<byte[]> collected = new ReferenceQueue<>();

    /** Gives an equal string, which fills the pool's array. */
    LuaString share(LuaString literal) {
        for (Reference<?> gone = collected.poll(); gone instanceof PooledArray array; gone = collected.poll()) {
            byDigest.remove(array.digest, array);
        }
        byte[] bytes = literal.m_length == literal.m_bytes.length
                ? literal.m_bytes
                : Arrays.copyOfRange(literal.m_bytes, literal.m_offset, literal.m_offset + literal.m_length);

        long digest = (long) bytes.length << Integer.SIZE | Integer.toUnsignedLong(Bytes.checksum(literal));
        PooledArray pooled = byDigest.get(digest);
        byte[] known = pooled == null ? null : pooled.get();
        if (known != null && Arrays.equals(known, bytes)) {
            return LuaString.valueUsing(known);
        }
        byDigest.put(digest, new PooledArray(bytes, digest, collected));
        return LuaString.valueUsing(bytes);
    }
}
