package dev.mathsies.lib;

import dev.mathsies.syntax.FrontEnd;
import dev.mathsies.value.Bytes;
import dev.mathsies.value.Num;
import dev.mathsies.value.Tables;
import dev.mathsies.value.Values;
import dev.mathsies.vm.Args;
import dev.mathsies.vm.Builtin;
import dev.mathsies.vm.LuaState;
import org.jspecify.annotations.Nullable;
import org.luaj.vm2.LuaFunction;
import org.luaj.vm2.LuaTable;
import org.luaj.vm2.LuaValue;

/** {@code table.foreach} and {@code foreachi}. Their loop is in Lua, so that the function can yield as on LuaJIT. */
final class TableForEach extends Builtin {
    private static final String LOOP = "local step, items, action = ... "
            + "for key, value in step, items do "
            + "local result = action(key, value) "
            + "if result ~= nil then return result end end";

    private final boolean byIndex;
    private @Nullable LuaValue loop;

    TableForEach(LuaState state, boolean byIndex) {
        super(state, byIndex ? "foreachi" : "foreach");
        this.byIndex = byIndex;
    }

    @Override
    protected LuaValue run(LuaValue[] args) {
        LuaTable table = Args.table(Modules.padded(args, 1), 1);
        LuaFunction action = Args.function(Modules.padded(args, 2), 2);
        if (loop == null) {
            loop = state.newClosure(FrontEnd.compile(Bytes.ofRaw(LOOP), "=[builtin:" + name + "]"), state.globals);
        }
        LuaValue step = byIndex ? new Items(state, Tables.border(table)) : state.next;
        return state.callLast(this, loop, step, table, action);
    }

    /** Steps through the indexes up to a length, holes included. */
    private static final class Items extends Builtin {
        private final int last;

        Items(LuaState state, int last) {
            super(state, "foreachi_aux");
            this.last = last;
        }

        @Override
        protected LuaValue run(LuaValue[] args) {
            int index = Args.integer(args, 2, 0) + 1;
            return index > last ? NIL : Values.pack(Num.of(index), Tables.lookup(Args.table(args, 1), index));
        }
    }
}
