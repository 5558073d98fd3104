package dev.mathsies.internal.vm.fused;

import dev.mathsies.internal.value.table.FieldCache;
import dev.mathsies.internal.value.table.NanBoxing;
import dev.mathsies.internal.value.table.Table;
import dev.mathsies.internal.vm.ops.Indexing;
import dev.mathsies.internal.vm.stack.LuaFrame;
import org.jspecify.annotations.Nullable;
import org.luaj.vm2.LuaString;
import org.luaj.vm2.LuaValue;

/** The {@link Superinstruction}s that store in a table or an upvalue. Each misses rather than call a metamethod. */
final class Stores {
    private Stores() {}

    /** Sets a field of a table, or a global if there is no object. */
    static final class SetField extends Superinstruction {
        private final @Nullable Expression object;
        private final FieldCache cache;
        private final Expression value;
        private final boolean numeric;

        SetField(@Nullable Expression object, LuaString name, Expression value, boolean numeric) {
            this.object = object;
            this.cache = new FieldCache(name);
            this.value = value;
            this.numeric = numeric;
        }

        @Override
        public int run(LuaFrame frame, int depth) {
            if (!((object == null ? frame.closure.environment : object.value(frame)) instanceof Table table)) {
                return MISS;
            }
            if (numeric) {
                double number = value.number(frame);
                return NanBoxing.isNumber(number) && cache.write(table, number) ? next : MISS;
            }
            LuaValue stored = value.value(frame);
            return stored != null && cache.write(table, stored) ? next : MISS;
        }
    }

    static final class SetIndex extends Superinstruction {
        private final Expression object;
        private final Expression key;
        private final Expression value;

        SetIndex(Expression object, Expression key, Expression value) {
            this.object = object;
            this.key = key;
            this.value = value;
        }

        @Override
        public int run(LuaFrame frame, int depth) {
            LuaValue holder = object.value(frame);
            LuaValue index = key.value(frame);
            LuaValue stored = value.value(frame);
            return holder instanceof Table table
                            && index != null
                            && stored != null
                            && Indexing.trySet(table, index, stored)
                    ? next
                    : MISS;
        }
    }

    static final class SetUpvalue extends Superinstruction {
        private final int index;
        private final Expression value;

        SetUpvalue(int index, Expression value) {
            this.index = index;
            this.value = value;
        }

        @Override
        public int run(LuaFrame frame, int depth) {
            LuaValue stored = value.value(frame);
            if (stored == null) {
                return MISS;
            }
            frame.closure.upvalues[index].beforeChange(frame.state()).set(stored);
            return next;
        }
    }
}
