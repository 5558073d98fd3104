package dev.mathsies.internal.vm.interpreter;

import dev.mathsies.internal.value.table.Shape;
import dev.mathsies.internal.value.table.Table;
import dev.mathsies.internal.vm.Cdata;
import dev.mathsies.internal.vm.Closure;
import dev.mathsies.internal.vm.LuaState;
import org.jspecify.annotations.Nullable;
import org.luaj.vm2.LuaString;
import org.luaj.vm2.LuaTable;
import org.luaj.vm2.LuaValue;

/** Finds the metamethod of a table or a struct for one site, and remembers its slot. */
public final class MetamethodCache {
    /** A metatable changes its shape a few times as it is filled. */
    private static final int MOST_CHANGES = 3;

    private final LuaState state;
    private final LuaString event;
    private int slot;
    private int changes;

    public @Nullable Shape shape;

    MetamethodCache(LuaState state, LuaString event) {
        this.state = state;
        this.event = event;
    }

    /** Whether the second operand is a key. If not, any number may be given as nil. */
    public boolean isForKeys() {
        return event == LuaValue.INDEX || event == LuaValue.NEWINDEX;
    }

    /** The Lua function that an operator, a key, or a call of the first operand, is sure to go to; or null. */
    public @Nullable Closure handler(LuaValue left, LuaValue right) {
        LuaTable found = null;
        if (isForKeys()) {
            found = left instanceof Table table && table.surelyLacks(right) ? table.metatable : null;
        } else if (left instanceof Table table) {
            boolean coerces = right instanceof LuaString || right instanceof Cdata;
            found = coerces || (event == LuaValue.LEN && !state.lua52) ? null : table.metatable;
        } else if (left instanceof Cdata data && event != LuaValue.CALL) {
            found = data.operatorMetatype();
        }
        if (!(found instanceof Table metatable)) {
            return null;
        }
        int at = metatable.shape == shape ? slot : find(metatable.shape);
        return at >= 0 && metatable.slots[at] instanceof Closure handler && handler.info.state == state
                ? handler
                : null;
    }

    /** A copy for the compiler, which holds still. */
    MetamethodCache copy() {
        MetamethodCache copy = new MetamethodCache(state, event);
        copy.shape = shape;
        copy.slot = slot;
        copy.changes = changes;
        return copy;
    }

    /** The slot of the handler in the metatable's {@link #shape}, or -1 unless that has always been the same. */
    public int onlySlot() {
        return changes > MOST_CHANGES || shape == null || event == LuaValue.LEN ? -1 : slot;
    }

    private int find(Shape other) {
        changes = Math.min(changes + 1, MOST_CHANGES + 1);
        slot = other.find(event);
        shape = slot < 0 || !other.isSettled(slot) ? null : other;
        return slot;
    }
}
