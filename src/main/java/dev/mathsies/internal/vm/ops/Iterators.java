package dev.mathsies.internal.vm.ops;

import dev.mathsies.internal.text.Bytes;
import dev.mathsies.internal.value.MultiValue;
import dev.mathsies.internal.value.Num;
import dev.mathsies.internal.value.table.Tables;
import dev.mathsies.internal.vm.Args;
import dev.mathsies.internal.vm.Builtin;
import dev.mathsies.internal.vm.Cdata;
import dev.mathsies.internal.vm.LuaState;
import dev.mathsies.internal.vm.error.ScriptError;
import org.luaj.vm2.LuaError;
import org.luaj.vm2.LuaTable;
import org.luaj.vm2.LuaValue;

/** {@code next}, {@code pairs}, {@code ipairs} and its iterator, which loops recognise and do not call. */
public final class Iterators extends Builtin {
    public static final String NEXT = "next";
    public static final String PAIRS = "pairs";
    public static final String IPAIRS = "ipairs";
    public static final String NEXT_ITEM = "ipairs_aux";

    public Iterators(LuaState state, String name) {
        super(state, name);
    }

    @Override
    protected LuaValue run(LuaValue[] args) {
        boolean starts = this == state.pairs || this == state.ipairs;
        if (starts && (state.lua52 ? Args.at(args, 1) : Args.any(args, 1)) instanceof Cdata data) {
            return state.callLast(this, data.iterationHandler(name), args);
        }
        if (starts && state.lua52 && args.length > 0) {
            LuaValue handler =
                    state.metatables.metamethod(args[0], this == state.pairs ? Metamethods.PAIRS : Metamethods.IPAIRS);
            if (handler != NIL) {
                return AdjustedResults.callForLoop(this, handler, args[0]);
            }
        }
        LuaTable table = Args.table(args, 1);
        if (this == state.pairs) {
            return MultiValue.of(state.next, table, NIL);
        }
        if (this == state.ipairs) {
            return MultiValue.of(state.nextItem, table, Num.of(0));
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
        if (item == NIL) {
            return state.lua52 ? NIL : MultiValue.EMPTY;
        }
        return MultiValue.of(Num.of(index), item);
    }
}
