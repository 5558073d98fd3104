package dev.mathsies.internal.lib.table;

import dev.mathsies.internal.syntax.FrontEnd;
import dev.mathsies.internal.text.Bytes;
import dev.mathsies.internal.value.MultiValue;
import dev.mathsies.internal.value.Num;
import dev.mathsies.internal.value.record.RecordKind;
import dev.mathsies.internal.value.record.RecordOut;
import dev.mathsies.internal.value.record.Recordable;
import dev.mathsies.internal.value.table.Tables;
import dev.mathsies.internal.vm.Args;
import dev.mathsies.internal.vm.Builtin;
import dev.mathsies.internal.vm.LuaState;
import org.jspecify.annotations.Nullable;
import org.luaj.vm2.LuaFunction;
import org.luaj.vm2.LuaTable;
import org.luaj.vm2.LuaValue;

/** {@code table.foreach} and {@code foreachi}. Their loop is in Lua, so that the function can yield as on LuaJIT. */
final class TableForEach {
    private static final String LOOP = "local step, items, action = ... "
            + "for key, value in step, items do "
            + "local result = action(key, value) "
            + "if result ~= nil then return result end end";

    private final Builtin caller;
    private final boolean byIndex;
    private @Nullable LuaValue loop;

    TableForEach(Builtin caller, boolean byIndex) {
        this.caller = caller;
        this.byIndex = byIndex;
    }

    LuaValue run(LuaTable table, LuaFunction action) {
        LuaState state = caller.state;
        if (loop == null) {
            loop = state.meter.uncharged(() -> state.newClosure(
                    FrontEnd.compile(Bytes.ofRaw(LOOP), "=[builtin:" + caller.name + "]"), state.globals));
        }
        LuaValue step = byIndex ? new Items(state, Tables.border(table)) : state.next;
        return state.callLast(caller, loop, step, table, action);
    }

    /** Steps through the indexes up to a length, holes included. */
    static final class Items extends Builtin implements Recordable {
        private final int last;

        Items(LuaState state, int last) {
            super(state, "foreachi_aux");
            this.last = last;
        }

        @Override
        public RecordKind recordKind() {
            return RecordKind.FOREACHI;
        }

        @Override
        public void write(RecordOut out) {
            out.whole(last);
        }

        @Override
        protected LuaValue run(LuaValue[] args) {
            int index = Args.integer(args, 2, 0) + 1;
            return index > last ? NIL : MultiValue.of(Num.of(index), Tables.lookup(Args.table(args, 1), index));
        }
    }
}
