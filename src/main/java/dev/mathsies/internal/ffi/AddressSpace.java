package dev.mathsies.internal.ffi;

import dev.mathsies.internal.ffi.type.CType;
import dev.mathsies.internal.value.Num;
import dev.mathsies.internal.value.journal.Rewindable;
import dev.mathsies.internal.value.journal.Tracked;
import dev.mathsies.internal.value.record.RecordIn;
import dev.mathsies.internal.value.record.RecordOut;
import dev.mathsies.internal.value.table.Table;
import dev.mathsies.internal.vm.gc.Marker;
import java.util.NavigableSet;
import java.util.TreeSet;

/**
 * One state's make-believe address space. Addresses are handed out in order and never reused, so they are the same on
 * every machine, and a number that is a live block's address can become a pointer again.
 */
final class AddressSpace implements Rewindable {
    /** An access below this is reported as one through NULL. */
    static final int NULL_PAGE = 4096;

    /** Keeps a pointer just past one block from pointing into the next. */
    private static final int GAP = 16;

    private static final int ENTRY_BYTES = 64;
    private static final int LEAST_PRUNED = 64;

    private final Ffi ffi;
    private final NavigableSet<Long> starts = new TreeSet<>();
    /**
     * The blocks whose addresses a script has seen. It is a weak Lua table, and not a map of Java's weak references, so
     * that a block is forgotten at the same step on every machine.
     */
    private Table exposed;

    private final Tracked tracked;
    private int pruneAt = LEAST_PRUNED;

    AddressSpace(Ffi ffi) {
        this.ffi = ffi;
        this.exposed = ffi.state.newTable();
        tracked = new Tracked(ffi.journal, this);
    }

    /** Formats an address as LuaJIT does: an even number of hexadecimal digits, and at least eight. */
    static String format(long address) {
        String digits = Long.toHexString(address);
        int width = Math.max(8, digits.length() + digits.length() % 2);
        return address == 0 ? "NULL" : "0x" + "0".repeat(width - digits.length()) + digits;
    }

    /** Allots an address. It comes from the state's counter of addresses, which a save carries over. */
    long reserve(int size, int alignment) {
        long unit = Math.max(alignment, GAP);
        long address = (ffi.state.addresses.last + GAP + unit - 1) & -unit;
        ffi.state.addresses.last = (address + size + GAP - 1) & -GAP;
        return address;
    }

    /** Lets {@link #pointer} find a block for as long as something else keeps it alive. */
    void expose(long address, MemoryBlock block) {
        if (exposed.lookup((double) address) == block) {
            return;
        }
        tracked.beforeChange();
        if (starts.size() >= pruneAt) {
            ffi.work(starts.size());
            starts.removeIf(start -> exposed.lookup((double) start).isnil());
            pruneAt = Math.max(LEAST_PRUNED, 2 * starts.size());
        }
        ffi.allocate(ENTRY_BYTES);
        ffi.storeWeakly(exposed, new Num((double) address), block);
        starts.add(address);
    }

    Pointer pointer(CType type, long address) {
        Long start = address == 0 ? null : starts.floor(address);
        if (start != null
                && exposed.lookup((double) start) instanceof MemoryBlock block
                && address - start <= block.bytes.length) {
            return new Pointer(type, block, address - start);
        }
        return new Pointer(type, ffi.nowhere, address);
    }

    void trace(Marker marker) {
        marker.count((long) ENTRY_BYTES * starts.size());
        marker.visit(exposed);
    }

    @Override
    public Runnable checkpoint() {
        int oldPruneAt = pruneAt;
        NavigableSet<Long> oldStarts = new TreeSet<>(starts);
        return () -> {
            pruneAt = oldPruneAt;
            starts.clear();
            starts.addAll(oldStarts);
        };
    }

    void write(RecordOut out) {
        out.value(exposed);
        out.whole(pruneAt);
        out.whole(starts.size());
        starts.forEach(out::whole);
    }

    void read(RecordIn in) {
        exposed = in.value(Table.class);
        pruneAt = in.whole(LEAST_PRUNED, Integer.MAX_VALUE);
        for (int left = in.count(); left > 0; left--) {
            in.charge(ENTRY_BYTES);
            starts.add(in.whole());
        }
    }
}
