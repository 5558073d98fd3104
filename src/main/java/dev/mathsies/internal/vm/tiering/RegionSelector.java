package dev.mathsies.internal.vm.tiering;

import dev.mathsies.internal.code.Op;
import dev.mathsies.internal.vm.FunctionInfo;
import dev.mathsies.internal.vm.interpreter.InstructionSite;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.PriorityQueue;

/**
 * Chooses what a unit covers when its scope is too long: it grows a region from the entry point, taking next whichever
 * instruction has run most. The ways out of the region become entry points themselves, so a long function ends up as a
 * few short units for its hot paths, and its rare paths stay in the interpreter.
 */
final class RegionSelector implements Comparator<Integer> {

    /** Code is common if it runs once in this many entries. */
    private static final int COMMON = 8;

    /** Code that runs less than once in this many entries is not worth its room. */
    private static final int RARE = 40;

    /**
     * Code that runs this many times as often as a side path is shared with other paths, and is not copied into each.
     */
    private static final int SHARED = 3;

    private final EntryPoint entry;
    private final InstructionSite[] sites;
    private final boolean byFrequency;
    private final int first;

    /** Jumps are not counted, so each has the weight of what led to it. */
    private final long[] weights;

    private final BitSet seen = new BitSet();
    private final BitSet inLoops = new BitSet();
    private final PriorityQueue<Integer> frontier = new PriorityQueue<>(this);

    private RegionSelector(EntryPoint entry, boolean byFrequency) {
        this.entry = entry;
        this.byFrequency = byFrequency;
        sites = entry.info.sites();
        first = Math.max(0, entry.pc);
        weights = new long[sites.length];
    }

    /** The instructions in the order taken, so that the first so many are a region too. */
    static int[] select(EntryPoint entry, boolean byFrequency) {
        return new RegionSelector(entry, byFrequency).grow();
    }

    /** Whether a range is short enough for one unit, leaving out what has never run if that is to be skipped. */
    static boolean fits(FunctionInfo function, int start, int end, boolean skipsUnreached) {
        InstructionSite[] sites = function.sites();
        int longest = function.state.tiering.options.longestRegion;
        int length = 0;
        for (int pc = start; pc < end && length <= longest; pc++) {
            length += sites[pc].count > 0 || !skipsUnreached ? 1 : 0;
        }
        return length <= longest;
    }

    private int[] grow() {
        int[] taken = new int[entry.info.state.tiering.options.longestRegion];
        int count = 0;
        seen.set(first);
        weights[first] = Math.max(1, Math.max(sites[first].count, entry.visits));
        for (frontier.add(first); !frontier.isEmpty() && count < taken.length; count++) {
            int pc = frontier.remove();
            taken[count] = pc;
            Op op = sites[pc].op;
            if (op == Op.LOOP) {
                inLoops.set(pc, sites[pc].d);
            }
            if (op.jumps()) {
                offer(sites[pc].d, pc);
            }
            if (op != Op.JUMP && op != Op.RETURN) {
                offer(pc + 1, pc);
            }
        }
        return Arrays.copyOf(taken, count);
    }

    private void offer(int pc, int from) {
        if (pc < entry.scopeStart() || pc >= entry.scopeEnd() || seen.get(pc)) {
            return;
        }
        weights[pc] = !byFrequency ? 1 : sites[pc].op == Op.JUMP ? weights[from] : sites[pc].count;
        if (!hasOwnUnit(pc) && (!byFrequency || weights[pc] * RARE >= weights[first])) {
            seen.set(pc);
            frontier.add(pc);
        }
    }

    /** Whether an instruction is better reached through an entry point of its own. */
    private boolean hasOwnUnit(int pc) {
        InstructionSite site = sites[pc];

        if (site.op == Op.LOOP) {
            return pc < first ? entry.isSidePath() : !fits(entry.info, pc, site.d, byFrequency);
        }
        boolean isShared = (site.entry != null && site.entry.needsOwnUnit())
                || (byFrequency && site.count > SHARED * weights[first]);
        return entry.isSidePath() && isShared && !inLoops.get(pc);
    }

    @Override
    public int compare(Integer a, Integer b) {
        int byRarity = rarity(a) - rarity(b);
        return byRarity != 0 ? byRarity : a - b;
    }

    /** All common code ranks alike and so goes in order, which leaves few ways out of the region. */
    private int rarity(int pc) {
        return Long.SIZE - Long.numberOfLeadingZeros(weights[first] / COMMON / Math.max(1, weights[pc]));
    }
}
