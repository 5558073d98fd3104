package dev.mathsies.internal.border;

import dev.mathsies.internal.reflect.Generics;
import dev.mathsies.internal.text.Bytes;
import dev.mathsies.internal.userdata.MathValue;
import dev.mathsies.internal.vm.Cdata;
import java.lang.reflect.Array;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.SortedMap;
import java.util.Spliterator;
import java.util.TreeMap;
import java.util.concurrent.CopyOnWriteArrayList;
import org.jspecify.annotations.Nullable;
import org.luaj.vm2.LuaString;
import org.luaj.vm2.LuaValue;

/**
 * Lists a collection or a map in an order that is the same for every peer. The order of a {@code HashMap} or of {@code
 * Set.of} may change from run to run, and a script would see that.
 *
 * <p>Members are sorted before they are converted, because conversion numbers the objects. The first sort looks only at
 * the members themselves. Those that tie are sorted again by their fields or items, then by the fields of those, and so
 * on. So a set of entities with ids never has to look at the world that they refer to.
 */
final class SharedOrder {
    private static final int DEEPEST = 8;

    /** How many values may be looked at below the members' own fields: so many, and so many more for each member. */
    private static final int DEEP_VALUES = 10_000;

    private static final int DEEP_VALUES_EACH = 64;
    private static final int WORK_PER_VALUE = 4;

    private static final SortKey NIL = SortKey.ofParts(LuaValue.TNIL, List.of());

    private final Bridge bridge;
    private long deepValuesLeft;

    /** The member whose key is being made. */
    private Ranked current = new Ranked(null);

    /** How many values have been looked at. */
    private long values;

    /** Once {@link #values} passes this, the key that is being made will be dropped, so it may be cut short. */
    private long lastValue;

    /** An entry of a map. It sorts by its key, and then by its value. */
    record MapEntry(@Nullable Object key, @Nullable Object value) {}

    /** A member, with what is known of it so far. */
    private static final class Ranked implements Comparable<Ranked> {
        final @Nullable Object member;
        SortKey key = NIL;

        /** Whether a deeper key would say more. */
        boolean hasMore;

        /** The name of a class in the key whose objects a script can tell apart even where their keys are equal. */
        @Nullable
        String objectClass;

        Ranked(@Nullable Object member) {
            this.member = member;
        }

        @Override
        public int compareTo(Ranked other) {
            return key.compareTo(other.key);
        }
    }

    private SharedOrder(Bridge bridge, int members) {
        this.bridge = bridge;
        deepValuesLeft = DEEP_VALUES + (long) DEEP_VALUES_EACH * members;
    }

    static List<@Nullable Object> members(Bridge bridge, Collection<?> collection) {
        List<@Nullable Object> members = new ArrayList<>(collection);
        if (!hasOrder(collection)) {
            new SharedOrder(bridge, members.size()).sort(members, collection instanceof Queue);
        }
        return members;
    }

    static List<MapEntry> entries(Bridge bridge, Map<?, ?> map) {
        List<MapEntry> entries = entriesOf(map);
        if (hasOrder(map)) {
            return entries;
        }
        // The usual map has names for keys. Making sort keys for those would add two thirds to the time of the copy.
        if (!(map instanceof IdentityHashMap) && entries.stream().allMatch(entry -> sortsAsUtf8(entry.key))) {
            entries.sort((a, b) -> String.valueOf(a.key).compareTo(String.valueOf(b.key)));
        } else {
            new SharedOrder(bridge, entries.size()).sort(entries, false);
        }
        return entries;
    }

    /** Java's order of strings is that of their bytes, unless they have surrogates. */
    private static boolean sortsAsUtf8(@Nullable Object key) {
        if (!(key instanceof String text)) {
            return false;
        }
        for (int i = 0; i < text.length(); i++) {
            if (Character.isSurrogate(text.charAt(i))) {
                return false;
            }
        }
        return true;
    }

    private static List<MapEntry> entriesOf(Map<?, ?> map) {
        List<MapEntry> entries = new ArrayList<>();
        map.forEach((key, value) -> entries.add(new MapEntry(key, value)));
        return entries;
    }

    private static boolean hasOrder(Map<?, ?> map) {
        return map instanceof SortedMap || hasOrder(map.entrySet());
    }

    /**
     * Some of the JDK's sets and maps have an order that their spliterators do not report. The class of the iterator
     * gives them away, and their views too.
     */
    private static boolean hasOrder(Collection<?> collection) {
        if (collection instanceof List || collection.spliterator().hasCharacteristics(Spliterator.ORDERED)) {
            return true;
        }
        Class<?> source = collection.iterator().getClass().getNestHost();
        return EnumSet.class.isAssignableFrom(source)
                || source == EnumMap.class
                || source == TreeMap.class
                || source == CopyOnWriteArrayList.class;
    }

    @SuppressWarnings("unchecked") // Each member goes back into the list that it came from.
    private <T extends @Nullable Object> void sort(List<T> members, boolean isQueue) {
        List<Ranked> ranked = new ArrayList<>(members.size());
        for (T member : members) {
            Ranked next = new Ranked(member);
            rank(next, 0);
            if (isQueue && next.hasMore) {
                // A priority queue's order owes nothing to hashes, so objects have no need of another.
                return;
            }
            ranked.add(next);
        }
        values = 0;
        sortRanked(ranked, 0);
        bridge.state.meter.noteWork(WORK_PER_VALUE * values);
        for (int i = 0; i < ranked.size(); i++) {
            members.set(i, (T) ranked.get(i).member);
        }
    }

    private void sortRanked(List<Ranked> ranked, int depth) {
        Collections.sort(ranked);
        int start = 0;
        for (int end = 1; end <= ranked.size(); end++) {
            if (end == ranked.size() || ranked.get(start).compareTo(ranked.get(end)) != 0) {
                if (end - start > 1) {
                    breakTie(ranked.subList(start, end), depth + 1);
                }
                start = end;
            }
        }
    }

    private void breakTie(List<Ranked> tied, int depth) {
        Ranked first = tied.get(0);
        if (tied.stream().allMatch(other -> other.member == first.member)) {
            return;
        }
        boolean hasMore = tied.stream().anyMatch(other -> other.hasMore);
        if (hasMore && depth <= DEEPEST && rankAll(tied, depth)) {
            sortRanked(tied, depth);
        } else if (hasMore || first.objectClass != null) {
            String what = first.objectClass == null ? "nested containers" : first.objectClass + " objects";
            bridge.warnOnce("a set or map of " + what + " has no order of its own, and nothing tells them apart, so"
                    + " scripts see them in an order that differs from run to run. Use an ordered collection, identify them, or give"
                    + " them a compareTo or an exposed field, such as an id, that differs.");
        }
    }

    /** False if that takes too many values. Whether it does, and what is charged, do not depend on their order. */
    private boolean rankAll(List<Ranked> tied, int depth) {
        long before = values;
        for (Ranked member : tied) {
            rank(member, depth);
            if (depth > 1 && values - before > deepValuesLeft) {
                values = before + deepValuesLeft;
                deepValuesLeft = 0;
                return false;
            }
        }
        deepValuesLeft -= depth > 1 ? values - before : 0;
        return true;
    }

    private void rank(Ranked member, int depth) {
        current = member;
        member.hasMore = false;
        lastValue = depth > 1 ? values + deepValuesLeft : Long.MAX_VALUE;
        member.key = key(member.member, depth);
    }

    private SortKey key(@Nullable Object value, int depth) {
        if (++values > lastValue || value == null) {
            return NIL;
        }
        TypeRules.Conversion conversion = ToLua.conversionOf(bridge, value);
        if (conversion != null) {
            return key(conversion.forth(value), depth);
        } else if (value instanceof CharSequence || value instanceof Character) {
            return text(value.toString());
        } else if (value instanceof MapEntry entry) {
            SortKey key = key(entry.key, depth);
            SortKey rest = goesDeeper(depth) ? key(entry.value, depth - 1) : NIL;
            return SortKey.ofParts(LuaValue.TTABLE, List.of(key, rest));
        } else if (value instanceof Number number) {
            return JavaNumbers.isLong(number) ? integer(number.longValue()) : SortKey.ofNumber(number.doubleValue());
        } else if (value instanceof Boolean flag) {
            return SortKey.ofNumber(LuaValue.TBOOLEAN, flag ? 1 : 0, 0);
        } else if (value instanceof Enum<?> constant) {
            return text(constant.name());
        } else if (value instanceof byte[] bytes) {
            return SortKey.ofText(Bytes.copyOf(bytes, 0, bytes.length));
        } else if (Generics.isOptional(value.getClass())) {
            return key(Generics.contentOf(value), depth);
        } else if (value instanceof LuaValue lua) {
            return luaKey(lua, depth);
        } else if (JavaTypes.isMaths(value.getClass())) {
            return luaKey(ToLua.convert(bridge, value), depth);
        } else if (JavaTypes.isContainer(value.getClass())) {
            return SortKey.ofParts(LuaValue.TTABLE, goesDeeper(depth) ? items(value, depth - 1) : List.of());
        }
        return objectKey(value, depth);
    }

    private boolean goesDeeper(int depth) {
        current.hasMore |= depth == 0;
        return depth > 0;
    }

    private static SortKey text(String text) {
        return SortKey.ofText(Bytes.ofText(text));
    }

    private static SortKey integer(long value) {
        return SortKey.ofNumber(LuaValue.TNUMBER, (double) value, value);
    }

    private SortKey luaKey(LuaValue value, int depth) {
        if (value instanceof LuaString text) {
            return SortKey.ofText(text);
        } else if (value.type() == LuaValue.TNUMBER) {
            return SortKey.ofNumber(value.todouble());
        } else if (value.isboolean() || value.isnil()) {
            return key(value.isnil() ? null : value.toboolean(), depth);
        } else if (value instanceof Cdata data && data.isInteger()) {
            return integer(data.bits());
        } else if (value instanceof EntityObject entity) {
            return SortKey.ofParts(LuaValue.TUSERDATA, List.of(integer(entity.id()), text(entity.kind())));
        } else if (value instanceof HostObject object) {
            return objectKey(object.m_instance, depth);
        }
        List<SortKey> parts = new ArrayList<>();
        if (value instanceof MathValue math) {
            parts.add(text(math.mathType().luaName()));
            for (int i = 0; i < math.mathType().fieldCount(); i++) {
                parts.add(SortKey.ofNumber(math.field(i)));
            }
        } else {
            noteObject("Lua " + value.typename());
        }
        return SortKey.ofParts(value.type(), parts);
    }

    private List<SortKey> items(Object container, int depth) {
        List<SortKey> keys = new ArrayList<>();
        if (container.getClass().isArray()) {
            for (int i = 0; i < Array.getLength(container); i++) {
                keys.add(key(Array.get(container, i), depth));
            }
            return keys;
        }
        for (Object item : container instanceof Map<?, ?> map ? entriesOf(map) : (Collection<?>) container) {
            keys.add(key(item, depth));
        }
        if (!(container instanceof Map<?, ?> map ? hasOrder(map) : hasOrder((Collection<?>) container))) {
            Collections.sort(keys);
        }
        return keys;
    }

    @SuppressWarnings("unchecked") // SortKey compares it only with objects that name the same class.
    private SortKey objectKey(Object object, int depth) {
        ExposedClass type = bridge.types().exposedClass(object.getClass());
        EntityObject.Kind kind = bridge.objects().kindOf(object);
        List<SortKey> parts = new ArrayList<>();
        if (kind == null) {
            noteObject(type.name);
        } else {
            parts.add(integer(kind.id().applyAsLong(object)));
            parts.add(text(kind.name()));
        }
        if (kind == null && goesDeeper(depth)) {
            for (ExposedField field : type.fields.values()) {
                if (!field.isStatic) {
                    parts.add(key(field.get(object), depth - 1));
                }
            }
            if (object instanceof Map.Entry<?, ?> entry) {
                parts.add(key(new MapEntry(entry.getKey(), entry.getValue()), depth - 1));
            }
            parts.add(text(type.name));
        }
        if (type.comparableAs == null || Callback.behind(object) != null) {
            return SortKey.ofParts(LuaValue.TUSERDATA, parts);
        }
        LuaString family = Bytes.ofText(ExposedClass.namesake(type.comparableAs).getName());
        return new SortKey(LuaValue.TUSERDATA, 0, 0, family, (Comparable<Object>) object, parts);
    }

    private void noteObject(String className) {
        if (current.objectClass == null) {
            current.objectClass = className;
        }
    }
}
