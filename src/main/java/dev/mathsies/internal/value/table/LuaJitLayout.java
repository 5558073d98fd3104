package dev.mathsies.internal.value.table;

import dev.mathsies.internal.NotInlined;
import java.util.Arrays;
import java.util.BitSet;
import org.luaj.vm2.LuaTable;

/**
 * Where LuaJIT would keep the keys of a list that has holes. It holds no values, and serves only to find {@code #}.
 *
 * <p>LuaJIT's {@code #} is a binary search that starts from the size of the table's array. That size changes only when
 * a new key, even one with a nil value, fits neither in the array nor in a free node of the hash part. LuaJIT then
 * <em>rehashes</em>: the array gets the greatest power of two that is over a quarter full, and the hash part gets just
 * enough nodes for the other keys. So this follows the hash part too, node by node.
 *
 * <p>An <em>index</em> is a key that an array could hold, from 0 to {@link #LAST_INDEX}. Any other key is a
 * <em>field</em>. LuaJIT's node for a string differs from run to run, so fields are only counted.
 *
 * <p>It is a {@code LuaTable} only so that it fits in a field of LuaJ's that a {@link Table} has no other use for.
 */
@NotInlined
public final class LuaJitLayout extends LuaTable {
    /** What a node holds in place of an index. */
    public static final int UNUSED = -1;

    public static final int FIELD = -2;

    public static final int LAST_INDEX = ArrayPart.MOST_ITEMS;

    /** A table that needs more nodes than this is a map, and one that needs more rehashes is a queue or a set. */
    public static final int MOST_NODES = Long.SIZE;

    public static final int MOST_REHASHES = 40;

    /** A bit of {@link #packSizes}, for the constructors of Lua 5.2. */
    public static final int GROWS_EXACTLY = 1 << 30;

    private static final int[] NO_NODES = {};
    private static final int NODE_BITS = 3;
    private static final int OWN_BYTES = 64;

    /** The array holds the indices below this, starting with 0. */
    private int arraySize;

    /** The key of each node. A key stays in its node when its value becomes nil. */
    private int[] nodes;

    /** A bit for each node whose value is not nil. */
    private long live;

    private int rehashes;

    /** An empty table with room for so many indices from 0, and so many other keys. */
    public LuaJitLayout(int arraySize, int keys) {
        this(arraySize, emptyNodes(keys), 0, 0);
    }

    /** Takes over the array, whose length is 0 or a power of two. */
    public LuaJitLayout(int arraySize, int[] nodes, long live, int rehashes) {
        this.arraySize = arraySize;
        this.nodes = nodes;
        this.live = live;
        this.rehashes = rehashes;
    }

    /** The two sizes of a new table as one operand, or 0 if it has too many keys to be followed. */
    public static int packSizes(int arraySize, int keys) {
        return keys > MOST_NODES
                ? 0
                : arraySize << NODE_BITS | Integer.numberOfTrailingZeros(Math.max(1, roomFor(keys)));
    }

    /** The empty table for {@link #packSizes}, grown as a constructor's last expression grows it to reach an index. */
    static LuaJitLayout ofSizes(int sizes, int lastIndex) {
        int arraySize = (sizes & ~GROWS_EXACTLY) >>> NODE_BITS;
        int nodeBits = sizes & ((1 << NODE_BITS) - 1);
        // LuaJIT leaves one spare place there.
        int spare = (sizes & GROWS_EXACTLY) == 0 ? 1 : 0;
        return new LuaJitLayout(
                lastIndex > 0 && lastIndex >= arraySize ? lastIndex + 1 + spare : arraySize,
                nodeBits == 0 ? 0 : 1 << nodeBits);
    }

    /** The power of two, at least 2, that LuaJIT picks for so many items or keys; or 0 for none. */
    public static int roomFor(int count) {
        return count == 0 ? 0 : Math.max(2, Integer.highestOneBit(count - 1) * 2);
    }

    private static int[] emptyNodes(int keys) {
        int[] nodes = keys == 0 ? NO_NODES : new int[roomFor(keys)];
        Arrays.fill(nodes, UNUSED);
        return nodes;
    }

    public int arraySize() {
        return arraySize;
    }

    public int nodeCount() {
        return nodes.length;
    }

    public int keyAt(int node) {
        return nodes[node];
    }

    public long liveNodes() {
        return live;
    }

    public int rehashes() {
        return rehashes;
    }

    public long ownSize() {
        return OWN_BYTES + (long) Integer.BYTES * nodes.length;
    }

    /** Follows a store at an index. False, with nothing done, if it takes a {@link #rehash} first. */
    public boolean store(int index, boolean present) {
        if (index < arraySize) {
            return true;
        }
        int node = lastNodeWith(index);
        node = node >= 0 ? node : claimNode(index);
        if (node >= 0) {
            live = present ? live | 1L << node : live & ~(1L << node);
        }
        return node >= 0;
    }

    /** Gives nodes to fields until so many have one. False if it takes a {@link #rehash} first. */
    public boolean holdFields(int fields) {
        int missing = fields;
        for (int key : nodes) {
            missing -= key == FIELD ? 1 : 0;
        }
        for (; missing > 0; missing--) {
            int node = lastNodeWith(UNUSED);
            if (node < 0) {
                return false;
            }
            nodes[node] = FIELD;
            live |= 1L << node;
        }
        return true;
    }

    private int lastNodeWith(int key) {
        int node = nodes.length - 1;
        while (node >= 0 && nodes[node] != key) {
            node--;
        }
        return node;
    }

    /** The node that a new index gets, or -1. It displaces a key that is in its way only if that key is not at home. */
    private int claimNode(int index) {
        if (nodes.length == 0) {
            return -1;
        }
        int node = homeOf(index);
        if ((live >>> node & 1) != 0) {
            int free = lastNodeWith(UNUSED);
            if (free < 0) {
                return -1;
            }
            if (nodes[node] == FIELD || homeOf(nodes[node]) == node) {
                node = free;
            } else {
                nodes[free] = nodes[node];
                live |= 1L << free;
            }
        }
        nodes[node] = index;
        return node;
    }

    /** The node that LuaJIT's hash of a number picks on x64. */
    private int homeOf(int index) {
        long bits = Double.doubleToRawLongBits(index);
        int high = (int) (bits >>> Integer.SIZE) << 1;
        int mixed = ((int) bits ^ high) - Integer.rotateLeft(high, 14);
        return ((Integer.rotateLeft(high, 19) ^ mixed) - Integer.rotateLeft(mixed, 13)) & (nodes.length - 1);
    }

    /**
     * Picks new sizes, with room for one more index. False if the table is no longer worth following.
     *
     * @param inArray the indices below {@link #arraySize} that have values
     * @param newIndex the index that found no room, or {@link #FIELD}
     * @param fields how many fields have values, with any that found no room
     */
    public boolean rehash(BitSet inArray, int newIndex, int fields) {
        int[] counts = countByPowerOfTwo(inArray, newIndex);
        int newArraySize = 0;
        int seen = 0;
        int held = 0;
        for (int power = 1; power < counts.length; power++) {
            seen += counts[power];
            if (counts[power] > 0 && 4L * seen > 1L << power) {
                newArraySize = (1 << power) + 1;
                held = seen;
            }
        }
        int keys = seen - held + fields;
        if (keys > MOST_NODES || rehashes >= MOST_REHASHES) {
            return false;
        }
        int[] oldNodes = nodes;
        long oldLive = live;
        arraySize = newArraySize;
        nodes = emptyNodes(keys);
        live = 0;
        rehashes++;
        for (int index = inArray.nextSetBit(arraySize); index >= 0; index = inArray.nextSetBit(index + 1)) {
            store(index, true);
        }
        for (int node = 0; node < oldNodes.length; node++) {
            if (oldNodes[node] >= 0 && (oldLive >>> node & 1) != 0) {
                store(oldNodes[node], true);
            }
        }
        return holdFields(fields);
    }

    /** For each power from 1, how many indices need an array of two to that power. */
    private int[] countByPowerOfTwo(BitSet inArray, int newIndex) {
        int[] counts = new int[powerFor(LAST_INDEX) + 1];
        for (int power = 1, from = 0; from < inArray.length() && power < counts.length; power++) {
            int to = (1 << power) + 1;
            counts[power] = inArray.get(from, to).cardinality();
            from = to;
        }
        for (int node = 0; node < nodes.length; node++) {
            if (nodes[node] >= 0 && (live >>> node & 1) != 0) {
                counts[powerFor(nodes[node])]++;
            }
        }
        if (newIndex >= 0) {
            counts[powerFor(newIndex)]++;
        }
        return counts;
    }

    private static int powerFor(int index) {
        return Integer.numberOfTrailingZeros(roomFor(Math.max(1, index)));
    }

    LuaJitLayout copy() {
        return new LuaJitLayout(arraySize, nodes.clone(), live, rehashes);
    }
}
