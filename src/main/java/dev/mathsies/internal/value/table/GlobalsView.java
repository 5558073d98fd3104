package dev.mathsies.internal.value.table;

import org.jspecify.annotations.Nullable;
import org.luaj.vm2.Globals;
import org.luaj.vm2.LuaValue;
import org.luaj.vm2.Varargs;

/** A {@link Table} in the form of LuaJ's {@code Globals}, which a table of ours cannot also extend. */
public class GlobalsView extends Globals {
    private final Table table;

    protected GlobalsView(Table table) {
        this.table = table;
    }

    public final Table table() {
        return table;
    }

    private LuaValue shown(LuaValue value) {
        return value == table ? this : value;
    }

    @Override
    public final LuaValue setmetatable(@Nullable LuaValue metatable) {
        return shown(table.setmetatable(metatable));
    }

    @Override
    public final boolean eq_b(LuaValue other) {
        return table.eq_b(other);
    }

    @Override
    public final LuaValue get(int key) {
        return table.get(key);
    }

    @Override
    public final LuaValue get(LuaValue key) {
        return shown(table.get(key));
    }

    @Override
    public final LuaValue get(String key) {
        return shown(table.get(key));
    }

    @Override
    public final @Nullable LuaValue getmetatable() {
        return table.getmetatable();
    }

    @Override
    public final void hashset(LuaValue key, LuaValue value) {
        table.hashset(key, value);
    }

    @Override
    public final void insert(int position, LuaValue value) {
        table.insert(position, value);
    }

    @Override
    public final int length() {
        return table.length();
    }

    @Override
    public final Varargs next(LuaValue key) {
        return table.next(key);
    }

    @Override
    public final LuaValue rawget(int key) {
        return table.rawget(key);
    }

    @Override
    public final LuaValue rawget(String key) {
        return shown(table.rawget(key));
    }

    @Override
    public final LuaValue rawget(LuaValue key) {
        return shown(table.rawget(key));
    }

    @Override
    public final int rawlen() {
        return table.rawlen();
    }

    @Override
    public final void rawset(String key, LuaValue value) {
        table.rawset(key, value);
    }

    @Override
    public final void rawset(String key, double value) {
        table.rawset(key, value);
    }

    @Override
    public final void rawset(String key, String value) {
        table.rawset(key, value);
    }

    @Override
    public final void rawset(int key, LuaValue value) {
        table.rawset(key, value);
    }

    @Override
    public final void rawset(LuaValue key, LuaValue value) {
        table.rawset(key, value);
    }

    @Override
    public final LuaValue remove(int position) {
        return table.remove(position);
    }

    @Override
    public final void set(int key, LuaValue value) {
        table.set(key, value);
    }

    @Override
    public final void set(String key, LuaValue value) {
        table.set(key, value);
    }

    @Override
    public final void set(String key, double value) {
        table.set(key, value);
    }

    @Override
    public final void set(String key, String value) {
        table.set(key, value);
    }

    @Override
    public final void set(LuaValue key, LuaValue value) {
        table.set(key, value);
    }

    @Override
    public final void sort(LuaValue comparator) {
        table.sort(comparator);
    }
}
