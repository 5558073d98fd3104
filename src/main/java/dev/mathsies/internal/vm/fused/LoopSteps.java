package dev.mathsies.internal.vm.fused;

import dev.mathsies.internal.NotInlined;
import dev.mathsies.internal.value.Num;
import dev.mathsies.internal.value.table.Table;
import dev.mathsies.internal.vm.LuaState;
import dev.mathsies.internal.vm.interpreter.TypeSet;
import dev.mathsies.internal.vm.ops.Loops;
import dev.mathsies.internal.vm.stack.LuaFrame;
import org.luaj.vm2.LuaValue;

/** The {@link Superinstruction}s of loops. */
final class LoopSteps {
    private LoopSteps() {}

    /** Starts a numeric loop whose index, limit and step are numbers already. */
    static final class ForStart extends Superinstruction {
        private final int base;

        private final boolean adjusts;

        ForStart(int base, boolean adjusts) {
            this.adjusts = adjusts;
            this.base = base;
        }

        @Override
        public int run(LuaFrame frame, int depth) {
            LuaValue[] r = frame.registers;
            if (r[base] instanceof Num index && r[base + 1] instanceof Num limit && r[base + 2] instanceof Num step) {
                if (adjusts) {
                    return Loops.startInLua52(r, base) ? next : target;
                }
                r[base + 3] = index;
                return Loops.continues(index.value, limit.value, step.value) ? next : target;
            }
            return MISS;
        }
    }

    static final class ForNext extends Superinstruction {
        private final int base;

        ForNext(int base) {
            this.base = base;
        }

        @Override
        public int run(LuaFrame frame, int depth) {
            return Loops.advance(frame.registers, base) ? target : next;
        }
    }

    /** One iteration of {@code ipairs} or {@code pairs} over one of our tables, with at most two variables. */
    static final class Iterate extends Superinstruction {
        private final LuaState state;
        private final int base;
        private final boolean wantsValue;

        Iterate(LuaState state, int base, boolean wantsValue) {
            this.state = state;
            this.base = base;
            this.wantsValue = wantsValue;
        }

        @Override
        public int run(LuaFrame frame, int depth) {
            LuaValue[] r = frame.registers;
            if (!(r[base + 1] instanceof Table table)) {
                return MISS;
            }
            if (r[base] == state.nextItem && r[base + 2] instanceof Num last && TypeSet.isInt(last.value)) {
                return nextItem(r, table, (int) last.value + 1);
            }
            int cursor = (int) ((Num) r[base + 3]).value;
            return Loops.followsCursor(state, r[base], table, r[base + 2], cursor) ? nextEntry(r, table, cursor) : MISS;
        }

        private int nextItem(LuaValue[] r, Table table, int index) {
            LuaValue item = table.lookup(index);
            return item == LuaValue.NIL ? target : store(r, Num.of(index), item);
        }

        @NotInlined
        private int nextEntry(LuaValue[] r, Table table, int previous) {
            int cursor = table.advance(previous);
            if (cursor == Table.START) {
                return target;
            }
            r[base + 3] = Num.of(cursor);
            return store(r, table.keyAt(cursor), table.valueAt(cursor));
        }

        private int store(LuaValue[] r, LuaValue key, LuaValue value) {
            r[base + 2] = key;
            r[base + 4] = key;
            if (wantsValue) {
                r[base + 5] = value;
            }
            return next;
        }
    }
}
