package dev.mathsies.internal.vm;

import java.util.Map;
import java.util.WeakHashMap;
import org.luaj.vm2.LuaValue;

/** The addresses that {@code tostring} shows. They are given out in order, so they are the same in every run. */
public final class Addresses {
    private static final int SPACING = 0x40;

    /** The highest address given out so far. {@code ffi} memory takes its addresses from here too. */
    public long last = 0x7f00_0000_0000L;

    private final Map<LuaValue, Long> assigned = new WeakHashMap<>();

    Addresses() {}

    /** An object's address, such as {@code 0x7f0000000040}. It gets one the first time that it is asked for. */
    public String of(LuaValue object) {
        if (object instanceof StableAddress stable) {
            return "0x".concat(Long.toHexString(stable.address()));
        } else if (object instanceof Cdata data && data.isInterned()) {
            return "0x".concat(Long.toHexString(data.bits()));
        }
        Long address = assigned.get(object);
        if (address == null) {
            address = next();
            assigned.put(object, address);
        }
        return "0x".concat(Long.toHexString(address));
    }

    /** Gives out an address that the caller remembers. */
    public long next() {
        last += SPACING;
        return last;
    }

    /** The address of the host's object with a number. These have a range of their own. */
    public static long ofHostObject(long number) {
        return 0x7e00_0000_0000L + SPACING * number;
    }

    /** The address of the host's object with an id. These have a range of their own too. */
    public static long ofEntity(long id) {
        return 0x7000_0000_0000L + SPACING * (id & 0xf_ffff_ffffL);
    }

    /** The addresses given out so far, which a save carries over. */
    public Map<LuaValue, Long> assigned() {
        return assigned;
    }
}
