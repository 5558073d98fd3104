package dev.mathsies.internal.vm;

import dev.mathsies.internal.value.journal.Journal;
import dev.mathsies.internal.value.journal.Rewindable;
import dev.mathsies.internal.value.journal.WeakEdits;
import java.util.Map;
import java.util.WeakHashMap;
import org.jspecify.annotations.Nullable;
import org.luaj.vm2.LuaValue;

/** The addresses that {@code tostring} shows. They are given out in order, so they are the same in every run. */
public final class Addresses implements Rewindable {
    private static final int SPACING = 0x40;

    /** The highest address given out so far. {@code ffi} memory takes its addresses from here too. */
    public long last = 0x7f00_0000_0000L;

    private final Map<LuaValue, Long> assigned = new WeakHashMap<>();

    private final Journal journal;
    private @Nullable WeakEdits<LuaValue, Long> edits;

    Addresses(Journal journal) {
        this.journal = journal;
    }

    /** An object's address, such as {@code 0x7f0000000040}. It gets one the first time that it is asked for. */
    public String of(LuaValue object) {
        if (object instanceof StableAddress stable) {
            return "0x".concat(Long.toHexString(stable.address()));
        } else if (object instanceof Cdata data && data.isInterned()) {
            return "0x".concat(Long.toHexString(data.bits()));
        }
        return "0x".concat(Long.toHexString(numberOf(object)));
    }

    /** The key of {@link #assigned} for an object. */
    public static LuaValue keyOf(LuaValue object) {
        LuaValue token = object instanceof StableAddress stable ? stable.token() : null;
        return token == null ? object : token;
    }

    /** The address of an object, or of the token that outlives a {@link StableAddress}. */
    public long numberOf(LuaValue object) {
        Long address = assigned.get(object);
        if (address == null) {
            last += SPACING;
            address = last;
            assign(object, address);
        }
        return address;
    }

    /** The address of the host's object with a number. These have a range of their own. */
    public static long ofHostObject(long number) {
        return 0x7e00_0000_0000L + SPACING * number;
    }

    /** The address of the host's object with an id. These have a range of their own too. */
    public static long ofEntity(long id) {
        return 0x7000_0000_0000L + SPACING * (id & 0xf_ffff_ffffL);
    }

    /** The addresses given out so far, which a save carries over. Change them only with {@link #assign}. */
    public Map<LuaValue, Long> assigned() {
        return assigned;
    }

    /** Sets an object's address, or with null takes it away. */
    public void assign(LuaValue object, @Nullable Long address) {
        if (edits == null) {
            edits = new WeakEdits<>(journal) {
                @Override
                protected @Nullable Long exchange(LuaValue key, @Nullable Long value) {
                    return value == null ? assigned.remove(key) : assigned.put(key, value);
                }
            };
        }
        edits.set(object, address);
    }

    @Override
    public Runnable checkpoint() {
        long oldLast = last;
        return () -> {
            last = oldLast;
        };
    }
}
