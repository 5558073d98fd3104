package dev.mathsies.internal.value.table;

import dev.mathsies.internal.ThreadGuard;
import dev.mathsies.internal.text.Bytes;
import dev.mathsies.internal.value.Failure;
import dev.mathsies.internal.value.MultiValue;
import dev.mathsies.internal.value.Num;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.luaj.vm2.LuaError;
import org.luaj.vm2.LuaTable;
import org.luaj.vm2.LuaValue;
import org.luaj.vm2.Varargs;

/** Makes a {@link Table} work as a LuaJ table, by overriding every method that would use LuaJ's own storage. */
public abstract class LuaTableAdapter extends LuaTable {
    LuaTableAdapter() {}

    abstract Table table();

    private ThreadGuard guard() {
        return table().shape.tree.guard;
    }

    /** The table, for a read, which is refused while another thread is using its state. */
    private Table readable() {
        guard().check();
        return table();
    }

    /** The engine's own exception is of an internal type, and has no Java frames. */
    private static LuaError forHost(Failure failure) {
        return new LuaError(failure.getMessage());
    }

    @Override
    public final LuaValue rawget(int key) {
        return MultiValue.forHost(readable().lookup(key));
    }

    @Override
    public final LuaValue rawget(LuaValue key) {
        return MultiValue.forHost(readable().lookup(MultiValue.canonical(key)));
    }

    @Override
    public final LuaValue rawget(String key) {
        return MultiValue.forHost(readable().lookup(Bytes.ofText(key)));
    }

    @Override
    protected final LuaValue hashget(LuaValue key) {
        return rawget(key);
    }

    @Override
    public final LuaValue get(int key) {
        return get(valueOf(key));
    }

    @Override
    public final LuaValue get(String key) {
        return get(Bytes.ofText(key));
    }

    @Override
    public final LuaValue get(LuaValue key) {
        return gettable(this, MultiValue.forHost(key));
    }

    @Override
    public final void rawset(int key, LuaValue value) {
        boolean claimed = guard().claim();
        try {
            table().store(key, MultiValue.canonical(value));
        } finally {
            guard().release(claimed);
        }
    }

    @Override
    public final void rawset(LuaValue key, LuaValue value) {
        boolean claimed = guard().claim();
        try {
            table().store(MultiValue.canonical(key), MultiValue.canonical(value));
        } catch (Failure failure) {
            throw forHost(failure);
        } finally {
            guard().release(claimed);
        }
    }

    @Override
    public final void rawset(String key, LuaValue value) {
        boolean claimed = guard().claim();
        try {
            table().storeField(Bytes.ofText(key), MultiValue.canonical(value));
        } finally {
            guard().release(claimed);
        }
    }

    @Override
    public final void rawset(String key, double value) {
        rawset(key, new Num(value));
    }

    @Override
    public final void rawset(String key, String value) {
        rawset(key, Bytes.ofText(value));
    }

    @Override
    public final void rawset(int key, String value) {
        rawset(key, Bytes.ofText(value));
    }

    @Override
    public final void hashset(LuaValue key, LuaValue value) {
        rawset(key, value);
    }

    @Override
    public final void set(int key, LuaValue value) {
        set(valueOf(key), value);
    }

    @Override
    public final void set(int key, String value) {
        set(key, Bytes.ofText(value));
    }

    @Override
    public final void set(String key, LuaValue value) {
        set(Bytes.ofText(key), value);
    }

    @Override
    public final void set(String key, double value) {
        set(key, new Num(value));
    }

    @Override
    public final void set(String key, int value) {
        set(key, valueOf(value));
    }

    @Override
    public final void set(String key, String value) {
        set(key, Bytes.ofText(value));
    }

    @Override
    public final void set(LuaValue key, LuaValue value) {
        settable(this, key, value);
    }

    @Override
    public final @Nullable LuaValue getmetatable() {
        return readable().metatable;
    }

    @Override
    public final LuaValue setmetatable(@Nullable LuaValue metatable) {
        boolean claimed = guard().claim();
        try {
            table().beforeHeader();
            table().metatable = metatable == null || metatable.isnil()
                    ? null
                    : MultiValue.canonical(metatable).checktable();
        } finally {
            guard().release(claimed);
        }
        return this;
    }

    @Override
    public final void presize(int items) {
        boolean claimed = guard().claim();
        try {
            table().reserveItems(items);
        } finally {
            guard().release(claimed);
        }
    }

    @Override
    public final void presize(int items, int fields) {
        presize(items);
    }

    @Override
    protected final int getArrayLength() {
        return rawlen();
    }

    @Override
    public final int rawlen() {
        return readable().border();
    }

    @Override
    public final int length() {
        return len().toint();
    }

    @Override
    public final LuaValue len() {
        LuaValue handler = metatag(LEN);
        return handler.toboolean() ? handler.call(this) : valueOf(rawlen());
    }

    @Override
    public final Varargs next(LuaValue key) {
        Table table = readable();
        try {
            int cursor = table.advance(table.cursorOf(MultiValue.canonical(key)));
            return cursor == Table.START
                    ? NIL
                    : varargsOf(MultiValue.forHost(table.keyAt(cursor)), MultiValue.forHost(table.valueAt(cursor)));
        } catch (Failure failure) {
            throw forHost(failure);
        }
    }

    @Override
    public final void insert(int position, LuaValue value) {
        int end = rawlen() + 1;
        int at = position == 0 ? end : position;
        for (int index = end; index > at; index--) {
            rawset(index, rawget(index - 1));
        }
        rawset(at, value);
    }

    @Override
    public final LuaValue remove(int position) {
        int last = rawlen();
        int at = position == 0 ? last : position;
        if (at < 1 || at > last) {
            return NONE;
        }
        LuaValue removed = rawget(at);
        for (int index = at; index < last; index++) {
            rawset(index, rawget(index + 1));
        }
        rawset(last, NIL);
        return removed;
    }

    @Override
    public final void sort(LuaValue comparator) {
        List<LuaValue> items = new ArrayList<>();
        for (int index = 1; index <= rawlen(); index++) {
            items.add(rawget(index));
        }
        try {
            items.sort((a, b) -> before(comparator, a, b) ? -1 : before(comparator, b, a) ? 1 : 0);
        } catch (IllegalArgumentException inconsistent) {
            throw new LuaError("invalid order function for sorting");
        }
        for (int at = 0; at < items.size(); at++) {
            rawset(at + 1, items.get(at));
        }
    }

    private static boolean before(LuaValue comparator, LuaValue a, LuaValue b) {
        if (!comparator.isnil()) {
            return comparator.call(a, b).toboolean();
        }
        return (a.type() == TSTRING && b.type() == TSTRING)
                ? Bytes.compare(a.checkstring(), b.checkstring()) < 0
                : a.lt_b(b);
    }

    @Override
    public final boolean eq_b(LuaValue other) {
        if (MultiValue.canonical(other) == this) {
            return true;
        }
        LuaValue mine = getmetatable();
        LuaValue theirs = other.istable() ? other.getmetatable() : null;
        return mine != null && theirs != null && eqmtcall(this, mine, other, theirs);
    }
}
