package dev.mathsies.internal.save;

import dev.mathsies.internal.text.Bytes;
import dev.mathsies.internal.userdata.MathValue;
import dev.mathsies.internal.value.Num;
import dev.mathsies.internal.value.table.Table;
import dev.mathsies.internal.vm.Cdata;
import dev.mathsies.internal.vm.Identified;
import dev.mathsies.internal.vm.LuaState;
import dev.mathsies.internal.vm.NumberStruct;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.luaj.vm2.LuaString;
import org.luaj.vm2.LuaTable;
import org.luaj.vm2.LuaUserdata;
import org.luaj.vm2.LuaValue;

/** Finds where two saves differ: nearest the root first, and then in the order of {@code pairs}. */
public final class Diff {
    private record Pair(LuaValue left, LuaValue right, ValuePath place) {}

    private final Map<String, LuaTable> registered = new HashMap<>();
    private final IdentityHashMap<LuaValue, String> names = new IdentityHashMap<>();
    private final IdentityHashMap<LuaValue, Pair> matched = new IdentityHashMap<>();
    private final Deque<Pair> pending = new ArrayDeque<>();

    /** A difference of order, which is told only if no value differs. */
    private @Nullable String arrangement;

    private Diff() {}

    /**
     * The path and what each side has there; empty if they agree.
     *
     * @param newState makes an empty state, into which both saves are decoded
     */
    public static Optional<String> between(SaveImage left, SaveImage right, Supplier<LuaState> newState) {
        if (left.checksum() == right.checksum()) {
            return Optional.empty();
        }
        // The pairs that are matched up take about as much again as the values.
        Decoder.checkHeap(2 * (left.survey.likelyMemory + right.survey.likelyMemory));
        String difference = SaveRefusal.ifOutOfMemory(() -> new Diff().search(left, right, newState.get()));
        if (difference == null && !Arrays.equals(left.random(), right.random())) {
            difference = "math.random: the generators are at different points";
        }
        return Optional.ofNullable(difference);
    }

    private @Nullable String search(SaveImage left, SaveImage right, LuaState scratch) {
        scratch.attachments.add(new StructsAsTables(scratch));
        Map<String, LuaValue> entities = new HashMap<>();
        scratch.attachments.add(
                new Identified.Source((kind, id) -> entities.computeIfAbsent(kind + " #" + id, LuaUserdata::new)));
        LuaValue leftRoot = new Decoder(scratch, left, this::placeholder, null).root;
        LuaValue rightRoot = new Decoder(scratch, right, this::placeholder, null).root;
        String difference = compare(new Pair(leftRoot, rightRoot, ValuePath.ROOT));
        while (difference == null && !pending.isEmpty()) {
            difference = compareTables(pending.remove());
        }
        return difference == null ? arrangement : difference;
    }

    private LuaTable placeholder(String name) {
        LuaTable table = registered.computeIfAbsent(name, unused -> new LuaTable());
        names.put(table, name);
        return table;
    }

    /** Compares all but the contents of tables, which wait their turn. */
    private @Nullable String compare(Pair pair) {
        LuaValue left = pair.left;
        LuaValue right = pair.right;
        if (left instanceof MathValue a && right instanceof MathValue b && a.mathType() == b.mathType()) {
            for (int field = 0; field < a.mathType().fieldCount(); field++) {
                if (Double.compare(a.field(field), b.field(field)) != 0) {
                    ValuePath place = pair.place.value(a.mathType().fieldName(field), 0);
                    return report(place, ValuePath.spell(a.field(field)), ValuePath.spell(b.field(field)));
                }
            }
        } else if (!looksAlike(left, right)) {
            return report(pair.place, describe(left), describe(right));
        }
        return ValuePath.isPlain(left) || left == right ? null : compareSharing(pair);
    }

    private static boolean looksAlike(LuaValue left, LuaValue right) {
        if (left instanceof Num a && right instanceof Num b) {
            return Double.compare(a.value, b.value) == 0;
        }
        if (left instanceof LuaString a && right instanceof LuaString b) {
            return Bytes.equal(a, b);
        }
        if (left instanceof Cdata a && right instanceof Cdata b) {
            return a.describe().equals(b.describe()) && a.isInterned() == b.isInterned();
        }
        return left == right || (left instanceof Table && right instanceof Table);
    }

    private @Nullable String compareSharing(Pair pair) {
        Pair left = matched.putIfAbsent(pair.left, pair);
        Pair right = matched.putIfAbsent(pair.right, pair);
        if (left != right) {
            return report(pair.place, identity(left), identity(right));
        }
        if (left == null && pair.left instanceof Table) {
            pending.add(pair);
        }
        return null;
    }

    private static String identity(@Nullable Pair earlier) {
        return earlier == null ? "an object of its own" : "the same object as " + earlier.place.path();
    }

    private @Nullable String compareTables(Pair tables) {
        Table leftTable = (Table) tables.left;
        Table rightTable = (Table) tables.right;
        Contents left = Contents.of(leftTable);
        Contents right = Contents.of(rightTable);
        ValuePath place = tables.place;
        if (left.metatable != right.metatable) {
            return report(place, describeMetatable(left), describeMetatable(right));
        }
        String difference = null;
        int length = Math.max(left.items.size(), right.items.size());
        for (int index = 1; index <= length && difference == null; index++) {
            difference = compare(new Pair(leftTable.lookup(index), rightTable.lookup(index), place.item(index)));
        }
        difference = difference != null ? difference : comparePlainKeys(left, tables);
        difference = difference != null ? difference : comparePlainKeys(right, tables);
        difference = difference != null ? difference : compareObjectKeys(left, right, place);
        if (difference == null && arrangement == null) {
            arrangement = compareArrangement(left, right, place);
        }
        return difference;
    }

    private @Nullable String comparePlainKeys(Contents side, Pair tables) {
        String difference = null;
        for (int at = 0; at < side.keys.size() && difference == null; at++) {
            LuaValue key = side.keys.get(at);
            if (ValuePath.isPlain(key)) {
                LuaValue left = ((Table) tables.left).lookup(key);
                difference = compare(new Pair(left, ((Table) tables.right).lookup(key), tables.place.value(key, at)));
            }
        }
        return difference;
    }

    /** Objects of two states cannot be looked up in each other's tables, so they are paired off in order. */
    private @Nullable String compareObjectKeys(Contents left, Contents right, ValuePath place) {
        String difference = null;
        int i = nextObjectKey(left, 0);
        int j = nextObjectKey(right, 0);
        while (difference == null && (i < left.keys.size() || j < right.keys.size())) {
            LuaValue leftKey = i < left.keys.size() ? left.keys.get(i) : LuaValue.NIL;
            LuaValue rightKey = j < right.keys.size() ? right.keys.get(j) : LuaValue.NIL;
            difference = compare(new Pair(leftKey, rightKey, place.keyAt(leftKey.isnil() ? j : i)));
            if (difference == null) {
                difference = compare(new Pair(left.values.get(i), right.values.get(j), place.value(leftKey, i)));
            }
            i = nextObjectKey(left, i + 1);
            j = nextObjectKey(right, j + 1);
        }
        return difference;
    }

    private static int nextObjectKey(Contents contents, int from) {
        int at = from;
        while (at < contents.keys.size() && ValuePath.isPlain(contents.keys.get(at))) {
            at++;
        }
        return at;
    }

    /** For tables known to have the same entries. */
    private @Nullable String compareArrangement(Contents left, Contents right, ValuePath place) {
        if (left.items.size() != right.items.size()) {
            return report(place, "length " + left.items.size(), "length " + right.items.size());
        }
        for (int at = 0; at < left.keys.size(); at++) {
            LuaValue a = left.keys.get(at);
            LuaValue b = right.keys.get(at);
            if ((ValuePath.isPlain(a) || ValuePath.isPlain(b)) && !looksAlike(a, b)) {
                return place.path() + ": keys in another order, " + describe(a) + " vs " + describe(b);
            }
        }
        return null;
    }

    private String describe(LuaValue value) {
        String name = names.get(value);
        if (name != null) {
            return "the table registered as " + ValuePath.spell(Bytes.ofRaw(name));
        }
        if (value instanceof LuaUserdata data && data.m_instance instanceof String entity) {
            return entity;
        }
        if (value instanceof Cdata data) {
            return (data.isInterned() ? "the id " : "") + data.describe();
        }
        return ValuePath.isPlain(value) ? ValuePath.spell(value) : "a " + MathValue.describe(value);
    }

    private String describeMetatable(Contents contents) {
        String name = contents.metatable == null ? null : names.get(contents.metatable);
        return name == null ? "no metatable" : "metatable " + ValuePath.spell(Bytes.ofRaw(name));
    }

    private static String report(ValuePath place, String left, String right) {
        return place.path() + ": " + left + " vs " + right;
    }

    /** Stands tables in for C structs, whose types only a mod has. */
    record StructsAsTables(LuaState state) {
        Table tableOf(NumberStruct struct) {
            Table table = state.newTable();
            table.storeField("(ctype)", Bytes.ofRaw(struct.type()));
            for (int at = 0; at < struct.fields().size(); at++) {
                table.storeField(struct.fields().get(at), Num.of(struct.values().get(at)));
            }
            return table;
        }
    }
}
