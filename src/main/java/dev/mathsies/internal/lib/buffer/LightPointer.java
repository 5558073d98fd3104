package dev.mathsies.internal.lib.buffer;

import dev.mathsies.internal.value.record.RecordKind;
import dev.mathsies.internal.value.record.RecordOut;
import dev.mathsies.internal.value.record.Recordable;
import java.util.Locale;
import org.luaj.vm2.LuaUserdata;

/** Light userdata, which only decoding can make: an address that leads nowhere. */
final class LightPointer extends LuaUserdata implements Recordable {
    final long address;

    /** It wraps its own description, because userdata are equal if they wrap the same object, and {@code tostring} shows text that is wrapped. */
    LightPointer(long address) {
        super(
                address == 0
                        ? "userdata: NULL"
                        : String.format(Locale.ROOT, "userdata: 0x%08x", address)
                                .intern());
        this.address = address;
    }

    @Override
    public RecordKind recordKind() {
        return RecordKind.LIGHT_POINTER;
    }

    @Override
    public void write(RecordOut out) {
        out.whole(address);
    }
}
