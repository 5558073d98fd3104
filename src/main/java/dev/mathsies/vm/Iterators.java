package dev.mathsies.vm;

import dev.mathsies.value.Bytes;
import dev.mathsies.value.Num;
import dev.mathsies.value.Tables;
import dev.mathsies.value.Values;
import org.luaj.vm2.LuaError;
import org.luaj.vm2.LuaTable;
import org.luaj.vm2.LuaValue;

/** {@code next}, {@code pairs}, {@code ipairs} and its iterator, which loops recognise and do not call. */
public final class Iterators extends Builtin {
    static final String NEXT = "next";
    static final String PAIRS = "pairs";
    static final String IPAIRS = "ipairs";
    static final String NEXT_ITEM = "ipairs_aux";

    Iterators(LuaState state, String name) {
        super(state, name);
    }

    @Override
    protected LuaValue run(LuaValue[] args) {
        if ((this == state.pairs || this == state.ipairs) && Args.any(args, 1) instanceof Cdata data) {
            return state.callLast(this, data.iterationHandler(name), args);
        }
        LuaTable table = Args.table(args, 1);
        if (this == state.pairs) {
            return Values.pack(state.next, table, NIL);
        }
        if (this == state.ipairs) {
            return Values.pack(state.nextItem, table, Num.of(0));
        }
        if (this == state.next) {
            try {
                return Tables.next(table, Args.at(args, 2));
            } catch (LuaError unknownKey) {
                throw new ScriptError(Bytes.ofRaw("invalid key to 'next'"));
            }
        }
        int index = Args.integer(args, 2) + 1;
        LuaValue item = Tables.lookup(table, index);
        return item == NIL ? Values.EMPTY : Values.pack(Num.of(index), item);
    }
}
