package dev.mathsies.vm;

import dev.mathsies.code.Op;
import java.util.ArrayList;

/** Chooses the calls of a unit that are to be compiled in line, and gives each a {@link Unit} of its own. */
final class Inlining {
    private static final int LONGEST = 64;
    private static final int DEEPEST = 3;

    private final Tiers tiers;

    /** Instructions that may still be taken in. */
    private int budget = 200;

    Inlining(Tiers tiers) {
        this.tiers = tiers;
    }

    void choose(Unit root) {
        boolean loop = root.isLoop();
        choose(root, loop ? root.pc : 0, loop ? root.sites[root.pc].d : root.sites.length, 1);
    }

    private void choose(Unit caller, int start, int end, int level) {
        for (int pc = start; pc < end; pc++) {
            Site site = caller.sites[pc];
            if (site.calls < tiers.options.hotLoop / 8 || site.callees == null) {
                continue;
            }
            for (Routine callee : site.callees) {
                if (suits(callee, caller) || unrollsRecursion(callee, caller, site)) {
                    budget -= callee.sites().length;
                    tiers.number(callee);
                    Unit inlined = new Unit(callee, caller, site.op == Op.TAIL_CALL);
                    site.inlined = new ArrayList<>(site.inlined);
                    site.inlined.add(inlined);
                    if (level < DEEPEST) {
                        choose(inlined, 0, inlined.sites.length, level + 1);
                    }
                }
            }
        }
    }

    /** A short function is inlined in itself once, which saves the calls that end the recursion: most of them. */
    private boolean unrollsRecursion(Routine callee, Unit caller, Site site) {
        return callee == caller.routine
                && caller.caller == null
                && caller.pc < 0
                && site.op == Op.CALL
                && isShort(callee, LONGEST / 2);
    }

    private boolean isShort(Routine callee, int longest) {
        if (callee.prototype.code().size() > Math.min(longest, budget)
                || callee.prototype.vararg()
                || callee.neverCompile) {
            return false;
        }
        for (Site site : callee.sites()) {
            // A loop outweighs the call.
            if (site.op == Op.LOOP) {
                return false;
            }
        }
        return true;
    }

    private boolean suits(Routine callee, Unit caller) {
        if (!isShort(callee, LONGEST)) {
            return false;
        }
        for (Unit outer = caller; outer != null; outer = outer.caller) {
            if (outer.routine == callee) {
                return false;
            }
        }
        for (Site site : callee.sites()) {
            // Recursion is quicker through the function's own code.
            if (site.callees != null && site.callees.contains(callee)) {
                return false;
            }
        }
        return true;
    }
}
