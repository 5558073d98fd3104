package dev.mathsies.internal.mods;

import dev.mathsies.internal.border.ToLua;
import dev.mathsies.internal.text.Bytes;
import dev.mathsies.internal.userdata.MathValue;
import dev.mathsies.internal.value.Failure;
import dev.mathsies.internal.value.MultiValue;
import dev.mathsies.internal.value.Num;
import dev.mathsies.internal.value.Sizes;
import dev.mathsies.internal.value.table.Table;
import dev.mathsies.internal.value.table.Tables;
import dev.mathsies.internal.vm.Cdata;
import dev.mathsies.internal.vm.CdataSupport;
import dev.mathsies.internal.vm.Meter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import org.apache.commons.lang3.StringUtils;
import org.jspecify.annotations.Nullable;
import org.luaj.vm2.LuaString;
import org.luaj.vm2.LuaTable;
import org.luaj.vm2.LuaValue;

/**
 * A copy of some values, from which any number of mods can make their own. It keeps cycles, sharing and the order of
 * {@code pairs}, and drops metatables. Neither packing nor unpacking recurses.
 */
final class Parcel {
    private static final int STEPS_PER_OBJECT = 4;

    /** What becomes of a function. */
    enum Functions {
        EXPORT,
        KEEP,
        LEND,
        REFUSE
    }

    /** Each is a {@link Node}, or a Lua value that cannot change. */
    private final Object[] roots;

    private final List<Node> nodes = new ArrayList<>();
    private final List<FunctionAddress.Lent> loans = new ArrayList<>(0);

    /** The least memory that a receiver needs. */
    private long size;

    /** A value that has an identity, with the first place where it was found. */
    private static final class Node {
        final int number;
        final LuaValue original;
        final @Nullable Node parent;

        /** In the parent, or else the position among the roots. Nil if the node is itself a key. */
        final LuaValue key;

        /** A table's {@link Entries}, a {@link FunctionAddress}, or what {@link ToLua} can convert. */
        Object content;

        Node(int number, LuaValue original, @Nullable Node parent, LuaValue key) {
            this.number = number;
            this.original = original;
            this.parent = parent;
            this.key = key;
            content = original;
        }

        List<LuaValue> keysFromRoot() {
            List<LuaValue> keys = new ArrayList<>();
            for (Node node = this; node.parent != null; node = node.parent) {
                keys.add(node.key);
            }
            Collections.reverse(keys);
            return keys;
        }
    }

    /** A table's list part, and then its other keys and values in turn. */
    private record Entries(List<Object> items, List<Object> pairs) {}

    /** A value that cannot cross. */
    static final class Refusal extends Failure {
        private static final long serialVersionUID = 1L;

        /** Among the values that were packed, from 1. */
        final int position;

        private Refusal(int position, String problem) {
            super(Bytes.textToRaw(problem));
            this.position = position;
        }
    }

    /** Packs a running mod's values at its own expense. */
    Parcel(Endpoint sender, LuaValue[] values, Functions functions) {
        IdentityHashMap<LuaValue, Node> seen = new IdentityHashMap<>(4);
        roots = new Object[values.length];
        for (int i = 0; i < values.length; i++) {
            roots[i] = pack(values[i], null, Num.of(i + 1), seen);
        }
        sender.state.meter.charge(values.length);
        for (int i = 0; i < nodes.size(); i++) {
            Node node = nodes.get(i);
            sender.state.meter.charge(STEPS_PER_OBJECT);
            node.content = node.original instanceof LuaTable table
                    ? entries(table, node, seen, sender.state.meter)
                    : node.original.isfunction() ? address(sender, node, functions) : content(node);
        }
    }

    private Object pack(LuaValue value, @Nullable Node parent, LuaValue key, IdentityHashMap<LuaValue, Node> seen) {
        size += Sizes.REFERENCE;
        if (isPlain(value)) {
            return value;
        }
        return seen.computeIfAbsent(value, original -> {
            nodes.add(new Node(nodes.size(), original, parent, key));
            return nodes.get(nodes.size() - 1);
        });
    }

    private static boolean isPlain(LuaValue value) {
        return value instanceof Num || value instanceof LuaString || value.isboolean() || value.isnil();
    }

    private Entries entries(LuaTable table, Node node, IdentityHashMap<LuaValue, Node> seen, Meter meter) {
        size += Sizes.TABLE;
        Entries entries = new Entries(new ArrayList<>(), new ArrayList<>());
        int length = table instanceof Table ours ? ours.lastItem() : 0;
        meter.charge(length);
        for (int index = 1; index <= length; index++) {
            entries.items.add(pack(Tables.lookup(table, index), node, Num.of(index), seen));
        }
        for (LuaValue entry = Tables.next(table, length == 0 ? LuaValue.NIL : Num.of(length));
                !MultiValue.first(entry).isnil();
                entry = Tables.next(table, MultiValue.first(entry))) {
            LuaValue key = MultiValue.first(entry);
            meter.charge(2);
            entries.pairs.add(pack(key, node, LuaValue.NIL, seen));
            entries.pairs.add(pack(MultiValue.at(entry, 1), node, isPlain(key) ? key : LuaValue.NIL, seen));
        }
        return entries;
    }

    private static Object content(Node node) {
        LuaValue value = node.original;
        if (value instanceof MathValue math) {
            return math.userdata();
        } else if (value instanceof Cdata data
                && data.isInteger()
                && data.describe().endsWith("LL")) {
            return value;
        } else if (ToLua.isGameObject(value)) {
            return value;
        }
        throw refusal(node, "a " + (value.isthread() ? "coroutine" : value.typename()) + " cannot cross between mods");
    }

    private FunctionAddress address(Endpoint sender, Node node, Functions functions) {
        if (node.original instanceof RemoteFunction remote) {
            return remote.address;
        }
        return switch (functions) {
            case EXPORT -> {
                List<LuaValue> keys = node.keysFromRoot();
                // A deep nest with a function at each level would otherwise take quadratic memory, unpaid.
                sender.state.meter.charge(keys.size());
                size += (long) Sizes.REFERENCE * keys.size();
                if (keys.contains(LuaValue.NIL)) {
                    throw refusal(node, "a function can be imported only from under a string, number or boolean key");
                }
                yield new FunctionAddress.Exported(sender.name(), keys);
            }
            case KEEP -> {
                Table kept = sender.table(Endpoint.KEPT);
                kept.store(kept.lastItem() + 1, node.original);
                yield new FunctionAddress.Kept(sender.name(), sender.loading, kept.lastItem());
            }
            case LEND -> {
                loans.add(new FunctionAddress.Lent(sender.name(), sender, node.original));
                yield loans.get(loans.size() - 1);
            }
            case REFUSE -> throw refusal(node, "a function can be returned to another mod only while a mod loads");
        };
    }

    private static Refusal refusal(Node node, String problem) {
        Node root = node;
        while (root.parent != null) {
            root = root.parent;
        }
        return new Refusal(root.key.toint(), problem + (root == node ? "" : ", at " + spell(node.keysFromRoot())));
    }

    /** A path such as {@code .units[3]}. */
    static String spell(List<LuaValue> keys) {
        StringBuilder path = new StringBuilder();
        for (LuaValue key : keys.subList(0, Math.min(keys.size(), 40))) {
            path.append(
                    key instanceof LuaString name
                            ? "." + StringUtils.abbreviate(Bytes.text(name), 40)
                            : "[" + (key.isnil() ? "?" : key) + "]");
        }
        return StringUtils.abbreviate(path.toString(), 80);
    }

    /** Ends the loan of the functions in it. */
    void expire() {
        loans.forEach(FunctionAddress.Lent::expire);
    }

    LuaValue[] unpack(Endpoint receiver) {
        return unpack(receiver, null);
    }

    /**
     * Makes the values in a running mod, at its own expense.
     *
     * @param reused an empty table to fill in place of the first value, if that is a table
     */
    LuaValue[] unpack(Endpoint receiver, @Nullable Table reused) {
        Meter meter = receiver.state.meter;
        if (size > meter.memoryLimit()) {
            throw meter.outOfMemory();
        }
        meter.charge(roots.length + (long) STEPS_PER_OBJECT * nodes.size());
        // Every object must exist before any table is filled, as a table may hold later ones.
        LuaValue[] made = new LuaValue[nodes.size()];
        for (Node node : nodes) {
            boolean reuses = node.number == 0 && node.content instanceof Entries;
            made[node.number] = reuses && reused != null ? reused : create(receiver, node.content);
        }
        for (Node node : nodes) {
            if (node.content instanceof Entries entries) {
                meter.charge(entries.items.size() + entries.pairs.size());
                Table table = (Table) made[node.number];
                table.storeList(1, values(entries.items, made, meter));
                LuaValue[] pairs = values(entries.pairs, made, meter);
                for (int i = 0; i < pairs.length; i += 2) {
                    table.store(pairs[i], pairs[i + 1]);
                }
            }
        }
        return values(Arrays.asList(roots), made, meter);
    }

    private static LuaValue create(Endpoint receiver, Object content) {
        if (content instanceof Entries) {
            return receiver.state.newTable();
        } else if (content instanceof FunctionAddress address) {
            LuaValue own = address.owner().equals(receiver.name()) ? address.find(receiver) : LuaValue.NIL;
            return own.isfunction() ? own : new RemoteFunction(receiver, address);
        } else if (content instanceof Cdata data && !data.isInterned()) {
            return receiver.state
                    .cdata()
                    .literal(data.bits(), data.isUnsigned64() ? CdataSupport.UNSIGNED : CdataSupport.SIGNED);
        }
        return ToLua.convert(receiver.bridge, content);
    }

    private static LuaValue[] values(List<Object> packed, LuaValue[] made, Meter meter) {
        LuaValue[] values = new LuaValue[packed.size()];
        for (int i = 0; i < values.length; i++) {
            values[i] = packed.get(i) instanceof Node node ? made[node.number] : (LuaValue) packed.get(i);
            if (values[i] instanceof LuaString string) {
                meter.noteAllocation(Sizes.STRING + string.m_length);
            }
        }
        return values;
    }
}
