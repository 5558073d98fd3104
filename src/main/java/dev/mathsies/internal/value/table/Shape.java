package dev.mathsies.internal.value.table;

import dev.mathsies.internal.NotInlined;
import dev.mathsies.internal.text.Bytes;
import dev.mathsies.internal.value.Num;
import dev.mathsies.internal.value.journal.Journal;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.luaj.vm2.LuaString;
import org.luaj.vm2.LuaUserdata;
import org.luaj.vm2.LuaValue;

/**
 * The keys of a table outside its array part, in order of insertion: key i has its value in the table's slot i.
 *
 * <p>A <em>shared</em> shape has only short string keys, never changes, and serves every table built the same way. A
 * <em>private</em> one belongs to one table and grows at its end. In both a slot never changes its key, so a site that
 * has seen a shape can go straight to the slot, and need only check that the slot is not empty.
 */
public final class Shape {
    /** Keys up to this long are compared for free, and may be cached by a site. */
    public static final int SHORT_KEY = 64;

    private static final int LONGEST_FAIR_PROBE = 128;
    static final int GOLDEN_RATIO = 0x9E3779B9;

    public final ShapeTree tree;
    public final boolean shared;

    /** The tree's, which every write barrier reads. */
    final Journal journal;

    /** The shared shape that has all its keys but the last. */
    final @Nullable Shape parent;

    /** Whether a shared shape counts as part of the tree. One that does not is only known to inline caches. */
    boolean admitted;

    /** Whether it was admitted for a computed key. */
    boolean isComputed;

    /** No snapshot can take away the keys of the slots below this. */
    int settled;

    /** Null where a key has since moved to the end, or been forgotten. */
    final LuaValue[] keys;

    int count;

    /** A Bloom filter of the string keys, which shows that most absent keys are absent without a search. */
    long filter;

    int indexSlot = -1;
    int newindexSlot = -1;
    int callSlot = -1;

    /** The slot of the key 0, with which many arrays start. */
    int zeroSlot = -1;

    /** No number among its keys, live or not, is above this. */
    int greatestIndex;

    /** Whether any of its keys, live or not, is a negative number. */
    boolean hasNegativeKey;

    /** How many live keys could be array indices. */
    int indexKeys;

    /** No slot before this one is live. */
    int firstLive;

    /** The table's array part has only holes before this position. Always 0 in a shared shape. */
    int firstItem;

    /** Whether stores are reported to the accountant: see {@link Table#watch}. */
    boolean watched;

    /**
     * A hash table with linear probing, from keys to slots. An empty bucket is 0. A full one holds its slot plus one in
     * the bits of {@link #mask}, and part of the key's hash in the bits above. A search can thus skip most other keys
     * without loading them, which in a large table would be a cache miss each.
     */
    final int[] buckets;

    private final int mask;
    private final int shift;

    /**
     * 0 while LuaJ's string hash is in use. That hash skips bytes, so once too many keys collide the shape hashes every
     * byte with this random seed. No script can observe it, as order does not depend on hashes.
     */
    private long seed;

    private @Nullable Map<LuaString, Shape> children;

    /** One of the children. Most shapes have no other, and then need no search. */
    private @Nullable Shape firstChild;

    private Shape @Nullable [] reordered;

    private Shape(ShapeTree tree, boolean shared, @Nullable Shape parent, LuaValue[] keys) {
        this.tree = tree;
        this.journal = tree.journal;
        this.parent = parent;
        this.shared = shared;
        this.keys = keys;
        buckets = new int[Integer.highestOneBit(Math.max(1, keys.length) * 4 - 1)];
        mask = buckets.length - 1;
        shift = Integer.numberOfLeadingZeros(mask);
    }

    static Shape root(ShapeTree tree) {
        Shape root = new Shape(tree, true, null, LuaValue.NOVALS);
        root.admitted = true;
        return root;
    }

    /** A private shape to replace this one. It takes over the array, whose first {@code live} elements are its keys. */
    Shape rebuilt(LuaValue[] liveKeys, int live) {
        Shape shape = new Shape(tree, false, null, liveKeys);
        shape.seed = seed;
        shape.watched = watched;
        shape.indexKeys = indexKeys;
        shape.firstItem = firstItem;
        shape.count = live;
        shape.settled = live;
        for (int slot = 0; slot < live; slot++) {
            shape.describe(liveKeys[slot], slot);
        }
        // In a loop of its own, the processor can wait for several misses of its cache at once.
        for (int slot = 0; slot < live; slot++) {
            if (shape.link(slot) > LONGEST_FAIR_PROBE && shape.seed == 0) {
                shape.reseed();
                break;
            }
        }
        return shape;
    }

    public int capacity() {
        return keys.length;
    }

    /** Null for a slot whose key has moved. */
    public @Nullable LuaValue keyAt(int slot) {
        return keys[slot];
    }

    public int size() {
        return count;
    }

    public boolean isWatched() {
        return watched;
    }

    /** The bits that stand for a key in a shape's filter. */
    public static long filterBits(LuaString key) {
        int hash = key.hashCode() * GOLDEN_RATIO;
        return 1L << (hash >>> 26) | 1L << (hash >>> 20);
    }

    /** The slot of a key, or -1. */
    public int find(LuaValue key) {
        if (key instanceof LuaString string) {
            return find(string);
        }
        if (shared) {
            return -1;
        }
        if (key instanceof Num number) {
            return find(number.value);
        }
        return findObject(key);
    }

    @NotInlined
    private int findObject(LuaValue key) {
        int hash = hashOfObject(key);
        for (int at = hash >>> shift, bucket; (bucket = buckets[at]) != 0; at = (at + 1) & mask) {
            int slot = (bucket & mask) - 1;
            if (mayHold(bucket, hash) && (keys[slot] == key || sameHostObject(key, keys[slot]))) {
                return slot;
            }
        }
        return -1;
    }

    /** Most searches end at the first bucket, so only that is worth inlining. */
    public int find(LuaString key) {
        int first = firstCandidate(key.hashCode() * GOLDEN_RATIO);
        boolean decided = key.m_length <= SHORT_KEY && (first < 0 ? seed == 0 : keys[first] == key);
        return decided ? first : search(key);
    }

    @NotInlined
    private int search(LuaString key) {
        if (key.m_length > SHORT_KEY) {
            tree.accountant.noteWork(key.m_length / 8);
        }
        int hash = hashOf(key);
        for (int at = hash >>> shift, bucket; (bucket = buckets[at]) != 0; at = (at + 1) & mask) {
            int slot = (bucket & mask) - 1;
            if (mayHold(bucket, hash)
                    && (keys[slot] == key || (keys[slot] instanceof LuaString text && Bytes.equal(text, key)))) {
                return slot;
            }
        }
        return -1;
    }

    @NotInlined
    int find(double key) {
        if (shared) {
            return -1;
        }
        int hash = hashOf(key);
        for (int at = hash >>> shift, bucket; (bucket = buckets[at]) != 0; at = (at + 1) & mask) {
            int slot = (bucket & mask) - 1;
            if (mayHold(bucket, hash) && keys[slot] instanceof Num other && other.value == key) {
                return slot;
            }
        }
        return -1;
    }

    /** The slot in the first bucket for a hash, whatever key it has; or -1. */
    int firstCandidate(int hash) {
        return (buckets[hash >>> shift] & mask) - 1;
    }

    private boolean mayHold(int bucket, int hash) {
        return (bucket & ~mask) == tag(hash);
    }

    /** The bits of a hash that do not choose its bucket. */
    private int tag(int hash) {
        return hash << (Integer.SIZE - shift);
    }

    /** The shared shape that has one more key, or null if there can be none and the table needs a private shape. */
    @NotInlined
    public @Nullable Shape with(LuaString key, boolean computedKey) {
        Shape usual = firstChild;
        return usual != null && usual.admitted && Bytes.equal(usual.lastKey(), key)
                ? usual
                : findWith(key, computedKey);
    }

    @NotInlined
    private @Nullable Shape findWith(LuaString key, boolean computedKey) {
        if (!shared || key.m_length > SHORT_KEY) {
            return null;
        }
        Shape child = children == null ? null : children.get(key);
        if (child != null && child.admitted) {
            return child;
        }
        if (!tree.hasRoom(count + 1, computedKey)) {
            return null;
        }
        child = child != null ? child : newChild(key);
        tree.admit(child, computedKey);
        return child;
    }

    /** The shared shape that has one more key, for a cache that will {@link #claim} it before each use; or null. */
    public @Nullable Shape foreseeWith(LuaString key) {
        Shape child = children == null ? null : children.get(key);
        return child != null || key.m_length > SHORT_KEY || !tree.mayForesee(count + 1) ? child : newChild(key);
    }

    @NotInlined
    private Shape newChild(LuaString key) {
        Shape child = new Shape(tree, true, this, new LuaValue[count + 1]);
        for (int slot = 0; slot < count; slot++) {
            child.add(keys[slot]);
        }
        child.add(key);
        child.setLinked(true);
        return child;
    }

    /** Sets whether its parent leads to it. */
    void setLinked(boolean linked) {
        Shape before = Objects.requireNonNull(parent);
        if (before.children == null) {
            before.children = new HashMap<>(2);
        }
        int siblings = before.children.size();
        if (linked) {
            before.children.put(lastKey(), this);
        } else {
            before.children.remove(lastKey(), this);
        }
        if (before.firstChild == null || before.children.get(before.firstChild.lastKey()) != before.firstChild) {
            before.firstChild = linked ? this : null;
        }
        tree.linked += before.children.size() - siblings;
    }

    List<Shape> admittedChildren() {
        return children == null
                ? List.of()
                : children.values().stream()
                        .filter(child -> child.admitted)
                        .sorted((a, b) -> Bytes.compare(a.lastKey(), b.lastKey()))
                        .toList();
    }

    LuaString lastKey() {
        return (LuaString) keys[count - 1];
    }

    /**
     * Whether a table may take this shared shape, which a cache has kept. A snapshot may have taken it out of the tree since, and then it is counted again, as if the cache were empty.
     */
    public boolean claim() {
        return admitted || claimAgain();
    }

    @NotInlined
    private boolean claimAgain() {
        return parent != null && parent.claim() && parent.with(lastKey(), false) == this;
    }

    public boolean isAdmitted() {
        return admitted;
    }

    /** Whether a slot is sure to keep its key for as long as a table has this shape, whatever snapshot is restored. */
    public boolean isSettled(int slot) {
        return shared || slot < settled;
    }

    /** The shared shape with one key moved to the end, or null. */
    @Nullable
    Shape withLast(int moved) {
        if (reordered == null) {
            reordered = new Shape[count];
        }
        if (reordered[moved] == null || !reordered[moved].admitted) {
            Shape shape = tree.root;
            for (int slot = 0; slot < count && shape != null; slot++) {
                int from = slot == count - 1 ? moved : slot < moved ? slot : slot + 1;
                shape = shape.with((LuaString) keys[from], false);
            }
            if (shape == null) {
                return null;
            }
            reordered[moved] = shape;
        }
        return reordered[moved];
    }

    /** Gives the next slot to a key that has none. There must be room. */
    @NotInlined
    void add(LuaValue key) {
        int slot = count++;
        keys[slot] = key;
        settle();
        describe(key, slot);
        if (link(slot) > LONGEST_FAIR_PROBE && seed == 0) {
            reseed();
        }
    }

    /** Gives the next slot to the key of an empty one. There must be room. */
    void moveToEnd(int old) {
        int slot = count++;
        keys[slot] = keys[old];
        keys[old] = null;
        settle();
        describe(keys[slot], slot);
        int at = hashOfAny(keys[slot]) >>> shift;
        while ((buckets[at] & mask) != old + 1) {
            at = (at + 1) & mask;
        }
        buckets[at] += slot - old;
    }

    private void settle() {
        if (!journal.isRecording()) {
            settled = count;
        }
    }

    /** The bucket that {@link #add}, or {@link #moveToEnd} of a slot, will write; or -1 if it may write them all. */
    int bucketFor(LuaValue key, int movedSlot) {
        int probes = 0;
        int at = hashOfAny(key) >>> shift;
        for (; (buckets[at] & mask) != movedSlot + 1; at = (at + 1) & mask) {
            probes++;
        }
        return probes > LONGEST_FAIR_PROBE ? -1 : at;
    }

    /** Gives the action that puts a private shape's fields back, and if it is whole, its keys and buckets too. */
    Runnable checkpoint(boolean whole) {
        int[] counts = {
            count, indexSlot, newindexSlot, callSlot, zeroSlot, greatestIndex, indexKeys, firstLive, firstItem
        };
        long oldFilter = filter;
        long oldSeed = seed;
        boolean hadNegativeKey = hasNegativeKey;
        LuaValue[] oldKeys = Arrays.copyOf(keys, whole ? keys.length : 0);
        int[] oldBuckets = Arrays.copyOf(buckets, whole ? buckets.length : 0);
        return () -> {
            count = counts[0];
            indexSlot = counts[1];
            newindexSlot = counts[2];
            callSlot = counts[3];
            zeroSlot = counts[4];
            greatestIndex = counts[5];
            indexKeys = counts[6];
            firstLive = counts[7];
            firstItem = counts[8];
            filter = oldFilter;
            seed = oldSeed;
            hasNegativeKey = hadNegativeKey;
            System.arraycopy(oldKeys, 0, keys, 0, oldKeys.length);
            System.arraycopy(oldBuckets, 0, buckets, 0, oldBuckets.length);
        };
    }

    private void describe(LuaValue key, int slot) {
        if (key instanceof LuaString string) {
            filter |= filterBits(string);
            if (Bytes.equal(string, LuaValue.INDEX)) {
                indexSlot = slot;
            } else if (Bytes.equal(string, LuaValue.NEWINDEX)) {
                newindexSlot = slot;
            } else if (Bytes.equal(string, LuaValue.CALL)) {
                callSlot = slot;
            }
        } else if (key instanceof Num number) {
            zeroSlot = number.value == 0 ? slot : zeroSlot;
            hasNegativeKey |= number.value < 0;
            greatestIndex = Math.max(greatestIndex, (int) number.value);
        }
    }

    /** Enters a slot in the buckets, and says how many were in its way. */
    private int link(int slot) {
        int hash = hashOfAny(keys[slot]);
        int probes = 0;
        int at = hash >>> shift;
        for (; buckets[at] != 0; at = (at + 1) & mask) {
            probes++;
        }
        buckets[at] = tag(hash) | (slot + 1);
        return probes;
    }

    private void reseed() {
        seed = mix(System.nanoTime()) | 1;
        Arrays.fill(buckets, 0);
        for (int slot = 0; slot < count; slot++) {
            if (keys[slot] != null) {
                link(slot);
            }
        }
    }

    private int hashOfAny(LuaValue key) {
        return key instanceof LuaString string
                ? hashOf(string)
                : key instanceof Num number ? hashOf(number.value) : hashOfObject(key);
    }

    private int hashOf(LuaString key) {
        return seed == 0 ? key.hashCode() * GOLDEN_RATIO : hashOfEveryByte(key);
    }

    private int hashOfEveryByte(LuaString key) {
        long hash = seed;
        for (int i = 0; i < key.m_length; i++) {
            hash = Long.rotateLeft((hash ^ key.m_bytes[key.m_offset + i]) * 0x9E3779B97F4A7C15L, 29);
        }
        return (int) mix(hash);
    }

    private int hashOf(double key) {
        // Adding 0 makes -0 the same key as 0.
        return (int) mix(Double.doubleToRawLongBits(key + 0.0) ^ seed);
    }

    private static long mix(long bits) {
        long mixed = (bits ^ bits >>> 32) * 0x9E3779B97F4A7C15L;
        return ((mixed ^ mixed >>> 29) * 0xBF58476D1CE4E5B9L) >>> 32;
    }

    private static int hashOfObject(LuaValue key) {
        Object identity = key instanceof LuaUserdata data && data.m_instance != null ? data.m_instance : key;
        return System.identityHashCode(identity) * GOLDEN_RATIO;
    }

    /** LuaJ wraps a Java object anew each time that it crosses to Lua, and the wrappers must be one value. */
    public static boolean sameHostObject(LuaValue a, LuaValue b) {
        return a instanceof LuaUserdata left
                && b instanceof LuaUserdata right
                && left.m_instance != null
                && left.m_instance == right.m_instance
                && left.m_metatable == right.m_metatable;
    }
}
