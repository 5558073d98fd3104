package dev.mathsies.internal.vm.ops;

import dev.mathsies.internal.NotInlined;
import dev.mathsies.internal.value.MultiValue;
import dev.mathsies.internal.value.MutableNumber;
import dev.mathsies.internal.value.Num;
import dev.mathsies.internal.value.table.NanBoxing;
import dev.mathsies.internal.value.table.Shape;
import dev.mathsies.internal.value.table.Table;
import dev.mathsies.internal.value.table.Tables;
import dev.mathsies.internal.vm.Cdata;
import dev.mathsies.internal.vm.Closure;
import dev.mathsies.internal.vm.LuaState;
import dev.mathsies.internal.vm.error.OperandError;
import dev.mathsies.internal.vm.stack.Unwind;
import org.jspecify.annotations.Nullable;
import org.luaj.vm2.LuaFunction;
import org.luaj.vm2.LuaString;
import org.luaj.vm2.LuaTable;
import org.luaj.vm2.LuaUserdata;
import org.luaj.vm2.LuaValue;

/** {@code object[key]}, read and written, for both tiers. Each method gives one value or an {@link Unwind}. */
public final class Indexing {
    private static final int LONGEST_CHAIN = 100;

    private Indexing() {}

    /** For a constant key, whose {@link Shape#filterBits} are known. */
    @NotInlined
    public static LuaValue getField(LuaState state, LuaValue object, LuaString key, long filterBits, int depth) {
        LuaValue content = object instanceof Table table && key.m_length <= Shape.SHORT_KEY
                ? table.inherited(key, filterBits)
                : null;
        return content != null ? MutableNumber.unwrap(content) : get(state, object, key, depth);
    }

    public static LuaValue getItem(LuaState state, Table table, int index, int depth) {
        LuaValue item = table.itemAt(index);
        return item != null ? item : getItemOutOfLine(state, table, index, depth);
    }

    /** {@link #getItem} for a site that has met no packed items, which is far less for HotSpot to compile. */
    public static LuaValue getReference(LuaState state, Table table, int index, int depth) {
        LuaValue item = table.referenceAt(index);
        return item != null ? item : getItemOutOfLine(state, table, index, depth);
    }

    @NotInlined
    private static LuaValue getItemOutOfLine(LuaState state, Table table, int index, int depth) {
        LuaValue value = table.lookup(index);
        return value != LuaValue.NIL || table.metatable == null ? value : get(state, table, Num.of(index), depth);
    }

    /**
     * The content of the slot for a key that is no number, which spares a number its box: nil if there is none, and
     * null, with nothing charged, if it is not that simple.
     */
    @NotInlined
    public static @Nullable LuaValue slotContent(Table table, LuaValue key) {
        if (key instanceof Num || !Table.isFreeToFind(key)) {
            return null;
        }
        int slot = table.shape.find(key);
        LuaValue content = slot < 0 ? null : table.slots[slot];
        return content != null || table.metatable != null ? content : LuaValue.NIL;
    }

    @NotInlined
    public static LuaValue getKey(LuaState state, LuaValue object, LuaValue key, int depth) {
        return object instanceof Table table && table.metatable == null
                ? table.lookup(key)
                : get(state, object, key, depth);
    }

    @NotInlined
    public static LuaValue getKey(LuaState state, LuaValue object, double key, int depth) {
        if (object instanceof Table table) {
            LuaValue value = table.lookup(key);
            if (value != LuaValue.NIL || table.metatable == null) {
                return value;
            }
        }
        return get(state, object, new Num(key), depth);
    }

    @NotInlined
    public static LuaValue get(LuaState state, LuaValue object, LuaValue key, int depth) {
        LuaValue current = object;
        for (int hops = 0; hops < LONGEST_CHAIN; hops++) {
            LuaValue handler;
            if (current instanceof Table table) {
                LuaValue value = table.lookup(key);
                if (value != LuaValue.NIL || table.metatable == null) {
                    return value;
                }
                handler = table.metatable instanceof Table meta && meta.indexHandler() instanceof Closure function
                        ? function
                        : Tables.lookup(table.metatable, LuaValue.INDEX);
                if (handler == LuaValue.NIL) {
                    return value;
                }
            } else {
                handler = state.metatables.metamethod(current, LuaValue.INDEX);
                LuaValue value = getFromOther(state, current, key, handler, hops, depth);
                if (value != null) {
                    return value;
                }
            }
            if (handler instanceof LuaFunction) {
                return Calls.metamethod(state, handler, current, key, depth);
            }
            current = handler;
        }
        return Unwind.raising("loop in gettable");
    }

    /** Null if the handler is to be asked. */
    @NotInlined
    private static @Nullable LuaValue getFromOther(
            LuaState state, LuaValue object, LuaValue key, LuaValue handler, int hops, int depth) {
        state.execution.depth = depth;
        try {
            if (object instanceof Cdata data) {
                LuaValue member = data.read(key);
                if (member == null && handler instanceof LuaTable methods && Tables.metatable(methods) == null) {
                    member = Tables.lookup(methods, key);
                }
                if (member == LuaValue.NIL || (member == null && handler == LuaValue.NIL)) {
                    throw data.unknownKey(key);
                }
                return member;
            }
            boolean isHosts = Metatables.isHostValue(object);
            if (isHosts && HostOverrides.readsItself(object)) {
                return askHost(state, object, key);
            }
            if (object instanceof LuaTable table) {
                LuaValue value = Tables.lookup(table, key);
                return value != LuaValue.NIL || handler == LuaValue.NIL ? value : null;
            }
            if (handler != LuaValue.NIL) {
                return null;
            }
            if (isHosts && object instanceof LuaUserdata data && data.m_metatable == null) {
                // As in LuaJ, where scripts probe a bare userdata for fields.
                return LuaValue.NIL;
            }
            throw new OperandError("index", object, hops == 0 ? 0 : OperandError.UNNAMED);
        } catch (Throwable thrown) {
            return Unwind.raising(thrown);
        }
    }

    private static LuaValue askHost(LuaState state, LuaValue object, LuaValue key) {
        if (state.execution.isOnSpareStack()) {
            return state.execution.onHostThread(() -> askHost(state, object, key));
        }
        return MultiValue.canonical(accessor(state, object).get(state.giveToHost(key)));
    }

    /** LuaJ's own reflection fails on a modern JDK, so a mod reaches a coerced object in the way of its luajava. */
    private static LuaValue accessor(LuaState state, LuaValue object) {
        return state.gate != null && object instanceof LuaUserdata data && HostOverrides.isCoerced(data)
                ? state.gate.adopt(data)
                : object;
    }

    /** For a constant key. */
    public static LuaValue setField(LuaState state, LuaValue object, LuaString key, LuaValue value, int depth) {
        if (object instanceof Table table && table.storesPlainly()) {
            table.storeField(key, value);
            return value;
        }
        return set(state, object, key, value, depth);
    }

    public static LuaValue setField(LuaState state, LuaValue object, LuaString key, double value, int depth) {
        if (object instanceof Table table && table.storesPlainly() && key.m_length <= Shape.SHORT_KEY) {
            int slot = table.shape.find(key);
            if (slot >= 0 && table.slots[slot] != null) {
                table.beforeNumberInSlot(slot);
                table.replaceNumberInSlot(slot, value);
                return LuaValue.NIL;
            }
        }
        return setField(state, object, key, new Num(value), depth);
    }

    public static LuaValue setItem(LuaState state, Table table, int index, double value, int depth) {
        return table.takesNewKeys() && table.appendNumber(index, value)
                ? LuaValue.NIL
                : storeItem(state, table, index, new Num(value), depth);
    }

    public static LuaValue setItem(LuaState state, Table table, int index, LuaValue value, int depth) {
        return table.takesNewKeys() && table.append(index, value)
                ? value
                : storeItem(state, table, index, value, depth);
    }

    /** For a store that is not in a loop, where a call costs less than HotSpot's compiling one more copy. */
    @NotInlined
    public static LuaValue setItemOutOfLine(LuaState state, Table table, int index, LuaValue value, int depth) {
        return setItem(state, table, index, value, depth);
    }

    @NotInlined
    private static LuaValue storeItem(LuaState state, Table table, int index, LuaValue value, int depth) {
        table.beforeItem(index);
        if (table.replaceItem(index, value) || table.storeAmongPacked(index, value)) {
            return value;
        }
        if (table.storesPlainly()) {
            table.store(index, value);
            return value;
        }
        return set(state, table, Num.of(index), value, depth);
    }

    @NotInlined
    public static LuaValue setKey(LuaState state, LuaValue object, LuaValue key, LuaValue value, int depth) {
        if (object instanceof Table table && key != LuaValue.NIL && !(key instanceof Num) && table.storesPlainly()) {
            table.store(key, value);
            return value;
        }
        return set(state, object, key, value, depth);
    }

    @NotInlined
    public static LuaValue set(LuaState state, LuaValue object, LuaValue key, LuaValue value, int depth) {
        LuaValue current = object;
        for (int hops = 0; hops < LONGEST_CHAIN; hops++) {
            LuaValue handler = current instanceof Table table && table.takesNewKeys()
                    ? LuaValue.NIL
                    : state.metatables.metamethod(current, LuaValue.NEWINDEX);
            state.execution.depth = depth;
            try {
                if (setHere(state, current, key, value, handler, hops)) {
                    return state.meter.urgent ? Unwind.collect(value) : value;
                }
            } catch (Throwable thrown) {
                return Unwind.raising(thrown);
            }
            if (handler instanceof LuaFunction) {
                return MultiValue.first(
                        Calls.call(state, handler, current, key, value, Calls.dispatched(state, depth)));
            }
            current = handler;
        }
        return Unwind.raising("loop in settable");
    }

    /** False if the handler is to be asked. */
    @NotInlined
    private static boolean setHere(
            LuaState state, LuaValue object, LuaValue key, LuaValue value, LuaValue handler, int hops) {
        if (Metatables.isHostValue(object) && HostOverrides.writesItself(object)) {
            return tellHost(state, object, key, value);
        }
        if (object instanceof LuaTable table) {
            if (handler != LuaValue.NIL && Tables.lookup(table, key) == LuaValue.NIL) {
                return false;
            }
            if (table instanceof Table || table.getClass() == LuaTable.class) {
                Tables.store(table, key, value);
                return true;
            }
            return tellHost(state, object, key, value);
        }
        if (object instanceof Cdata data) {
            if (data.write(key, value)) {
                return true;
            }
            if (handler == LuaValue.NIL) {
                throw data.unknownKey(key);
            }
        } else if (handler == LuaValue.NIL) {
            throw new OperandError("index", object, hops == 0 ? 0 : OperandError.UNNAMED);
        }
        return false;
    }

    /** Gives true, since the store is then done. */
    private static boolean tellHost(LuaState state, LuaValue object, LuaValue key, LuaValue value) {
        if (state.execution.isOnSpareStack()) {
            return state.execution.onHostThread(() -> tellHost(state, object, key, value));
        }
        accessor(state, object).set(state.giveToHost(key), state.giveToHost(value));
        return true;
    }

    /** The value for a key; or null, with nothing charged, if that may take a call or a charge. */
    @NotInlined
    public static @Nullable LuaValue tryGet(Table table, LuaValue key) {
        if (!Table.isFreeToFind(key)) {
            return null;
        }
        LuaValue value = table.lookup(key);
        if (value != LuaValue.NIL || table.metatable == null) {
            return value;
        }
        if (key instanceof LuaString name) {
            LuaValue content = table.inherited(name, Shape.filterBits(name));
            return content == null ? null : MutableNumber.unwrap(content);
        }
        return table.metatable instanceof Table meta && meta.indexHandler() == null ? value : null;
    }

    /** Stores; or gives false, with nothing changed, if that may take a call or an error. */
    @NotInlined
    public static boolean trySet(Table table, LuaValue key, LuaValue value) {
        if (key instanceof Num number) {
            int index = (int) number.value;
            if (index == number.value
                    && (table.replaceItem(index, value) || (table.takesNewKeys() && table.append(index, value)))) {
                return true;
            }
            if (!NanBoxing.isNumber(number.value)) {
                return false;
            }
        }
        return key != LuaValue.NIL && trySetSlowly(table, key, value);
    }

    @NotInlined
    private static boolean trySetSlowly(Table table, LuaValue key, LuaValue value) {
        boolean plain = table.storesPlainly();
        if (plain) {
            table.store(key, value);
        }
        return plain;
    }
}
