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
        if (table.shape.tree.globalsView == null) {
            table.shape.tree.globalsView = this;
        }
    }

    /** The view of a state's globals; any other table stands for itself. */
    public static LuaValue standingFor(Table table) {
        GlobalsView view = table.shape.tree.globalsView;
        return view != null && view.table == table ? view : table;
    }

    public final Table table() {
        return table;
    }

    @Override
    public final LuaValue setmetatable(@Nullable LuaValue metatable) {
        table.setmetatable(metatable);
        return this;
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
        return table.get(key);
    }

    @Override
    public final LuaValue get(String key) {
        return table.get(key);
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
        return table.rawget(key);
    }

    @Override
    public final LuaValue rawget(LuaValue key) {
        return table.rawget(key);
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
    public final void set(String key, int value) {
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
