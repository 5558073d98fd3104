package dev.mathsies.internal.jit.codegen;

import dev.mathsies.internal.vm.interpreter.InstructionSite;
import dev.mathsies.internal.vm.tiering.CompilationUnit;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The instructions that a unit covers, and what is known of the registers wherever paths meet. That is found by
 * translating the region again and again, writing nothing, until it no longer changes.
 */
public final class Region {
    public final int start;
    public final int end;

    /** Whether it ends where the loop that it was made for does, rather than for want of room. */
    public final boolean whole;

    /** False if it was too long with its callees in it. */
    final boolean inlines;

    private final Map<CompilationUnit, Region> inlined = new HashMap<>();
    private final BitSet targets = new BitSet();
    private final Map<Integer, List<AbstractValue>> known = new HashMap<>();
    private final BitSet chargingLoops = new BitSet();
    private boolean changed;

    public Region(CompilationUnit unit, int start, int end, boolean whole, boolean inlines) {
        this.inlines = inlines;
        this.start = start;
        this.end = end;
        this.whole = whole;
        targets.set(Math.max(0, unit.pc));
        for (int pc = 0; pc < unit.sites.length; pc++) {
            InstructionSite site = unit.sites[pc];
            int ifNil = NumberOrNil.targetOfNil(unit.sites, pc);
            if (ifNil >= 0) {
                targets.set(ifNil);
            }
            switch (site.op) {
                case JUMP, TEST, EQUAL, LESS, LESS_EQUAL, FOR_START, FOR_NEXT, ITERATE -> targets.set(site.d);
                default -> {}
            }
        }
    }

    Region of(CompilationUnit callee) {
        Region region = inlined.get(callee);
        if (region == null) {
            region = new Region(callee, 0, callee.sites.length, true, true);
            inlined.put(callee, region);
        }
        return region;
    }

    public boolean hasInlined() {
        return !inlined.isEmpty();
    }

    boolean contains(int pc) {
        return pc >= start && pc < end;
    }

    boolean isTarget(int pc) {
        return targets.get(pc);
    }

    /** Null if no path gets there. */
    @Nullable
    List<AbstractValue> contentsAt(int pc) {
        return known.get(pc);
    }

    /** Takes in one more path to a target, and gives what holds for all of them. */
    List<AbstractValue> arrive(int pc, List<AbstractValue> contents) {
        List<AbstractValue> before = known.get(pc);
        List<AbstractValue> merged = new ArrayList<>(contents);
        for (int register = 0; before != null && register < merged.size(); register++) {
            merged.set(register, before.get(register).merge(contents.get(register)));
        }
        changed |= !merged.equals(before);
        known.put(pc, merged);
        return merged;
    }

    /** Whether the loop with a head has been found to use the meter for more than its iterations. */
    boolean charges(int head) {
        return chargingLoops.get(head);
    }

    void noteCharging(int head) {
        changed |= !charges(head);
        chargingLoops.set(head);
    }

    /** Whether anything was learnt since this was last asked. */
    public boolean takeChanged() {
        boolean was = changed;
        changed = false;
        for (Region callee : inlined.values()) {
            was |= callee.takeChanged();
        }
        return was;
    }
}
