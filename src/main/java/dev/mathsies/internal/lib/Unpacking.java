package dev.mathsies.internal.lib;

import dev.mathsies.internal.value.Failure;
import dev.mathsies.internal.value.MultiValue;
import dev.mathsies.internal.value.Sizes;
import dev.mathsies.internal.value.table.Tables;
import dev.mathsies.internal.vm.LuaState;
import org.luaj.vm2.LuaTable;
import org.luaj.vm2.LuaValue;

/** The work of {@code unpack}, which is a global in LuaJIT and belongs to {@code table} in Lua 5.2. */
public final class Unpacking {
    private Unpacking() {}

    /** The multi-value of a table's raw items. */
    public static LuaValue items(LuaState state, LuaTable table, int first, int last) {
        long count = (long) last - first + 1;
        if (count >= Strings.mostResults(state)) {
            throw new Failure("too many results to unpack");
        }
        int length = (int) Math.max(0, count);
        state.meter.work(length);
        state.meter.allocate((long) Sizes.REFERENCE * length);
        LuaValue[] items = new LuaValue[length];
        for (int i = 0; i < length; i++) {
            items[i] = Tables.lookup(table, first + i);
        }
        return MultiValue.of(items);
    }
}
