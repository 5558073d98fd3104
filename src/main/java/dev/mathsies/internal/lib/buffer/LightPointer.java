package dev.mathsies.internal.lib.buffer;

import java.util.Locale;
import org.luaj.vm2.LuaUserdata;

/** Light userdata, which only decoding can make: an address that leads nowhere. */
final class LightPointer extends LuaUserdata {
    final long address;

    /** Userdata are equal if they wrap one object, and {@code tostring} shows a wrapped text. */
    LightPointer(long address) {
        super(
                address == 0
                        ? "userdata: NULL"
                        : String.format(Locale.ROOT, "userdata: 0x%08x", address)
                                .intern());
        this.address = address;
    }
}
