package dev.mathsies.internal.jit.codegen;

import dev.mathsies.internal.code.RegisterUse;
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
    /** The first instruction, and one past the last. It need not have all those between. */
    final int start;

    final int end;

    /** Whether it has all of the unit's scope. */
    public final boolean whole;

    /** What its instructions may do with each register. */
    final RegisterUse registerUse;

    private final BitSet instructions;

    private final Map<CompilationUnit, Region> inlined = new HashMap<>();
    private final BitSet targets = new BitSet();
    private final Map<Integer, List<AbstractValue>> known = new HashMap<>();
    private final BitSet chargingLoops = new BitSet();
    private boolean changed;

    public static Region ofScope(CompilationUnit unit) {
        BitSet instructions = new BitSet();
        instructions.set(unit.scopeStart, unit.scopeEnd);
        return new Region(unit, instructions, true);
    }

    /** The first so many instructions of the unit's hot path. */
    public static Region ofHotPath(CompilationUnit unit, int length) {
        BitSet instructions = new BitSet();
        for (int i = 0; i < length; i++) {
            instructions.set(unit.hotPath[i]);
        }
        return new Region(unit, instructions, false);
    }

    private Region(CompilationUnit unit, BitSet instructions, boolean whole) {
        this.instructions = instructions;
        this.whole = whole;
        start = instructions.nextSetBit(0);
        end = instructions.length();
        registerUse = new RegisterUse(unit.info.prototype, instructions);
        targets.set(Math.max(0, unit.pc));
        for (int pc = 0; pc < unit.sites.length; pc++) {
            InstructionSite site = unit.sites[pc];
            int ifNil = NumberOrNil.targetOfNil(unit.sites, pc);
            if (ifNil >= 0) {
                targets.set(ifNil);
            }
            if (site.op.jumps()) {
                targets.set(site.d);
            }
        }
    }

    Region of(CompilationUnit callee) {
        Region region = inlined.get(callee);
        if (region == null) {
            region = ofScope(callee);
            inlined.put(callee, region);
        }
        return region;
    }

    public boolean hasInlined() {
        return !inlined.isEmpty();
    }

    boolean contains(int pc) {
        return instructions.get(pc);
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
