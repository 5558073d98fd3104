package dev.mathsies.internal.lib.string;

import dev.mathsies.internal.NotInlined;
import dev.mathsies.internal.text.Bytes;
import dev.mathsies.internal.vm.Meter;
import org.jspecify.annotations.Nullable;
import org.luaj.vm2.LuaString;

/** A state's recent patterns. A hit costs the same steps as a miss, so that no limit depends on what is cached. */
final class PatternCache {
    private static final int SIZE = 256;
    private static final int LONGEST_KEPT = 96;

    private final Meter meter;
    private final boolean lua52;
    private final Pattern[] patterns = new Pattern[SIZE];

    PatternCache(Meter meter, boolean lua52) {
        this.lua52 = lua52;
        this.meter = meter;
    }

    @NotInlined
    Pattern get(LuaString source, boolean mayAnchor) {
        meter.work(2L * source.m_length);
        if (source.m_length > LONGEST_KEPT) {
            meter.allocate((long) Pattern.BYTES_PER_ITEM * source.m_length);
            return new Pattern(source, mayAnchor, lua52);
        }
        if (!mayAnchor && source.m_length > 0 && source.luaByte(0) == '^') {
            return new Pattern(source, false, lua52);
        }
        Pattern known = find(source);
        if (known != null) {
            return known;
        }
        int at = placeOf(source);
        boolean sharesArray = source.m_bytes.length > Math.max(source.m_length, Bytes.LEAST_ROOM);
        patterns[at + 1] = patterns[at];
        patterns[at] = new Pattern(
                sharesArray ? Bytes.copyOf(source.m_bytes, source.m_offset, source.m_length) : source, true, lua52);
        return patterns[at];
    }

    /** For a cache that only {@code string.find} uses: null if the text has no special byte. */
    @Nullable
    Pattern getUnlessPlain(LuaString source) {
        meter.work(source.m_length);
        Pattern known = find(source);
        if (known != null) {
            meter.work(2L * source.m_length);
            return known;
        }
        return isPlain(source) ? null : get(source, true);
    }

    @NotInlined
    private static boolean isPlain(LuaString source) {
        for (int i = 0; i < source.m_length; i++) {
            if (Pattern.isSpecial(source.m_bytes[source.m_offset + i])) {
                return false;
            }
        }
        return true;
    }

    private @Nullable Pattern find(LuaString source) {
        int at = placeOf(source);
        return holds(at, source) ? patterns[at] : holds(at + 1, source) ? patterns[at + 1] : null;
    }

    private boolean holds(int at, LuaString source) {
        return patterns[at] != null && Bytes.equal(patterns[at].source, source);
    }

    /** The first of two places, so that a pair of patterns in one loop never evict each other. */
    private static int placeOf(LuaString source) {
        return ((source.hashCode() * 0x9E3779B9) >>> 24) & (SIZE - 2);
    }
}
