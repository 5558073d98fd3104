package dev.mathsies.internal.debugger;

import dev.mathsies.internal.border.Bridge;
import dev.mathsies.internal.border.Bridge.ObjectView;
import dev.mathsies.internal.border.ToLua;
import dev.mathsies.internal.text.Bytes;
import dev.mathsies.internal.userdata.MathType;
import dev.mathsies.internal.userdata.MathValue;
import dev.mathsies.internal.value.MultiValue;
import dev.mathsies.internal.value.Num;
import dev.mathsies.internal.value.table.GlobalsView;
import dev.mathsies.internal.value.table.Table;
import dev.mathsies.internal.value.table.Tables;
import dev.mathsies.internal.vm.Closure;
import dev.mathsies.internal.vm.LuaState;
import java.lang.reflect.Array;
import java.util.AbstractList;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.luaj.vm2.LuaString;
import org.luaj.vm2.LuaTable;
import org.luaj.vm2.LuaValue;

/**
 * Lists what is inside a value, with no effect on it. A value is a Lua one, or a Java one that was read from a field of
 * the game's object. Those are not converted, since that would number them as if the script had met them.
 */
final class Members {
    /**
     * A named part of a value.
     *
     * @param setter null if it cannot be set
     */
    record Member(
            String name, @Nullable Object value, @Nullable Consumer<LuaValue> setter) {
        static Member of(FrameVariable variable) {
            return new Member(variable.name(), variable.get(), variable::set);
        }
    }

    /**
     * All the parts of a value. It can itself be the value of a member, as a scope is.
     *
     * @param indexed how many, from the first, an editor should fetch in pages
     */
    record MemberList(List<Member> all, int indexed) {
        static final MemberList NONE = new MemberList(List.of(), 0);
    }

    /** Editors page only what is called indexed, so a map with more keys than this is called that too. */
    private static final int MOST_NAMED = 300;

    private static final Pattern NAME = Pattern.compile("[A-Za-z_][A-Za-z0-9_]*");

    private final LuaState state;
    private final @Nullable Bridge bridge;

    Members(LuaState state, @Nullable Bridge bridge) {
        this.state = state;
        this.bridge = bridge;
    }

    MemberList of(@Nullable Object value) {
        if (value instanceof MemberList contents) {
            return contents;
        } else if (value instanceof GlobalsView) {
            return ofTable(state.globals);
        } else if (value instanceof Table table) {
            return ofTable(table);
        } else if (value instanceof LuaTable table) {
            return ofHostTable(table);
        } else if (value instanceof MathValue maths) {
            return ofMaths(maths);
        } else if (value instanceof Closure closure) {
            return named(FrameVariable.upvaluesOf(closure).stream().map(Member::of));
        } else if (value instanceof MultiValue values) {
            return numbered(values.items.length, index -> values.items[index]);
        } else if (value instanceof Collection<?> collection) {
            Object[] items = collection.toArray();
            return numbered(items.length, index -> shown(items[index]));
        } else if (value instanceof Map<?, ?> map) {
            return named(map.entrySet().stream()
                    .map(entry -> new Member(
                            "[" + Previews.ofPlainJava(entry.getKey()) + "]", shown(entry.getValue()), null)));
        } else if (value != null && value.getClass().isArray()) {
            return numbered(Array.getLength(value), index -> shown(Array.get(value, index)));
        }
        return ofGameObject(value);
    }

    /** A vector or a matrix of the game's is shown by a copy, which has no number or address to give out. */
    private @Nullable Object shown(@Nullable Object value) {
        return bridge != null && value != null && MathType.ofJavaClass(value.getClass()) != null
                ? ToLua.convert(bridge, value)
                : value;
    }

    /** Null unless the value is an object of the game's. */
    @Nullable
    ObjectView viewOf(@Nullable Object value) {
        return bridge == null || value == null ? null : ObjectView.of(bridge, value);
    }

    private MemberList ofGameObject(@Nullable Object value) {
        ObjectView view = viewOf(value);
        if (view == null) {
            return MemberList.NONE;
        }
        return named(view.fieldNames().stream()
                .map(name -> new Member(
                        name,
                        shown(view.read(name)),
                        value instanceof LuaValue object
                                ? changed -> state.setIndex(object, Bytes.ofText(name), changed)
                                : null)));
    }

    /** Not by {@link Table#advance}, which leaves notes that change what the script's own iterations are charged. */
    private MemberList ofTable(Table table) {
        int[] items = IntStream.rangeClosed(1, table.lastItem())
                .filter(index -> !table.valueAt(index).isnil())
                .toArray();
        int[] slots = IntStream.range(0, table.shape.size())
                .filter(slot -> table.slots[slot] != null)
                .toArray();
        int entries = items.length + slots.length;
        List<Member> all = lazily(entries + (table.metatable == null ? 0 : 1), at -> {
            if (at == entries) {
                return new Member("(metatable)", table.metatable, null);
            }
            int cursor = at < items.length ? items[at] : ~slots[at - items.length];
            return entry(table, table.keyAt(cursor), table.valueAt(cursor), at);
        });
        return new MemberList(all, slots.length > MOST_NAMED ? entries : items.length);
    }

    private MemberList ofHostTable(LuaTable table) {
        List<Member> all = new ArrayList<>();
        for (LuaValue next = Tables.next(table, LuaValue.NIL);
                !next.isnil();
                next = Tables.next(table, MultiValue.first(next))) {
            all.add(entry(table, MultiValue.first(next), MultiValue.at(next, 1), all.size()));
        }
        return new MemberList(all, all.size() > MOST_NAMED ? all.size() : 0);
    }

    private Member entry(LuaTable table, LuaValue key, LuaValue value, int position) {
        String name;
        if (key instanceof LuaString text && NAME.matcher(Bytes.raw(text)).matches()) {
            name = Bytes.raw(text);
        } else if (key instanceof LuaString || key instanceof Num || key.isboolean()) {
            name = "[" + Previews.ofPlainLua(key) + "]";
        } else {
            // Editors tell members apart by name, and two keys may look alike.
            name = "[" + new Previews(this).brief(key) + " #" + (position + 1) + "]";
        }
        return new Member(name, value, changed -> Tables.store(table, key, changed));
    }

    private MemberList ofMaths(MathValue maths) {
        MathType type = maths.mathType();
        return named(IntStream.range(0, type.fieldCount())
                .mapToObj(field -> new Member(
                        Bytes.raw(type.fieldName(field)),
                        new Num(maths.field(field)),
                        changed -> state.setIndex(maths, type.fieldName(field), changed))));
    }

    static MemberList named(Stream<Member> members) {
        return new MemberList(members.toList(), 0);
    }

    private static MemberList numbered(int size, IntFunction<@Nullable Object> item) {
        return new MemberList(
                lazily(size, index -> new Member("[" + (index + 1) + "]", item.apply(index), null)), size);
    }

    /** A table may have millions of entries, of which one page is looked at. */
    private static List<Member> lazily(int size, IntFunction<Member> member) {
        return new AbstractList<>() {
            @Override
            public Member get(int index) {
                return member.apply(index);
            }

            @Override
            public int size() {
                return size;
            }
        };
    }
}
