package dev.mathsies.resty;

import dev.mathsies.internal.value.InternalValue;
import java.util.function.Supplier;
import org.luaj.vm2.LuaValue;

/** Work that touches no Lua state, which a request yields so that other requests can run meanwhile. */
final class SlowJob extends InternalValue {
    final Supplier<LuaValue> work;

    SlowJob(Supplier<LuaValue> work) {
        this.work = work;
    }
}
