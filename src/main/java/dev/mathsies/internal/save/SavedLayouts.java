package dev.mathsies.internal.save;

import dev.mathsies.internal.value.table.LuaJitLayout;

/** The stored form of a {@link LuaJitLayout}, with which a restored list that has holes keeps its length. */
final class SavedLayouts {
    /** Added to the key of a node, to make it a whole. */
    private static final int KEY_BIAS = -LuaJitLayout.FIELD;

    private SavedLayouts() {}

    static void write(LuaJitLayout layout, SaveOutput out) {
        out.writeWhole(layout.arraySize());
        out.writeWhole(layout.rehashes());
        out.writeWhole(layout.nodeCount());
        for (int node = 0; node < layout.nodeCount(); node++) {
            out.writeWhole((layout.keyAt(node) + KEY_BIAS) * 2 + (int) (layout.liveNodes() >>> node & 1));
        }
    }

    /** Any layout that passes these checks gives some border, whatever its table holds. */
    static LuaJitLayout read(SaveInput in) {
        int arraySize = in.readWhole();
        int rehashes = in.readWhole();
        int count = in.readWhole();
        check(arraySize <= LuaJitLayout.LAST_INDEX + 2
                && count <= LuaJitLayout.MOST_NODES
                && count == LuaJitLayout.roomFor(count));
        int[] nodes = new int[count];
        long live = 0;
        for (int node = 0; node < count; node++) {
            int stored = in.readWhole();
            nodes[node] = stored / 2 - KEY_BIAS;
            live |= (stored & 1L) << node;
            check(nodes[node] <= LuaJitLayout.LAST_INDEX);
        }
        return new LuaJitLayout(arraySize, nodes, live, rehashes);
    }

    private static void check(boolean possible) {
        if (!possible) {
            throw SaveRefusal.damaged("a table has a layout that no table can have");
        }
    }
}
