package dev.mathsies.internal.vm.gc;

import dev.mathsies.internal.value.table.Table;
import dev.mathsies.internal.vm.Closure;
import dev.mathsies.internal.vm.Upvalue;
import java.util.ArrayDeque;
import java.util.Deque;
import org.luaj.vm2.LuaValue;

/**
 * The tables, closures and upvalues that a walk has marked. A mark is one bit, since the rest of a table's room goes to
 * its stamp, so a walk ends by clearing them. They are kept in blocks: growing one array would itself be a long pause.
 */
final class MarkedObjects {
    private static final int BLOCK = 1024;

    private final Deque<LuaValue[]> full = new ArrayDeque<>();
    private LuaValue[] block = new LuaValue[BLOCK];
    private int count;

    void add(LuaValue object) {
        if (count == BLOCK) {
            full.push(block);
            block = new LuaValue[BLOCK];
            count = 0;
        }
        block[count++] = object;
    }

    /** Clears so many marks, at most. */
    void unmark(int most) {
        for (int left = most; left > 0 && (count > 0 || !full.isEmpty()); left--) {
            if (count == 0) {
                block = full.pop();
                count = BLOCK;
            }
            LuaValue object = block[--count];
            if (object instanceof Table table) {
                table.setMarked(false);
            } else if (object instanceof Closure closure) {
                closure.marked = false;
            } else {
                ((Upvalue) object).marked = false;
            }
        }
    }
}
