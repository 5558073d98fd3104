package dev.mathsies.internal.vm.tiering;

import dev.mathsies.internal.code.Op;
import dev.mathsies.internal.vm.FunctionInfo;
import dev.mathsies.internal.vm.interpreter.InstructionSite;
import java.util.ArrayList;
import java.util.List;

/** Chooses the calls of a unit that are to be compiled in line, and gives each a {@link CompilationUnit} of its own. */
public final class InliningPolicy {
    private static final int LONGEST = 64;
    private static final int DEEPEST = 3;

    /** A call that is made less than once in this many entries is not worth its room. */
    private static final int RARE = 8;

    private final TieringPolicy tiering;
    private long leastCount;

    /** Instructions that may still be taken in. */
    private int budget = 200;

    InliningPolicy(TieringPolicy tiering) {
        this.tiering = tiering;
    }

    /** The calls that run most come first. */
    void choose(CompilationUnit root) {
        leastCount = Math.max(tiering.options.hotLoop, root.entry.visits) / RARE;
        for (int pc : root.hotPath) {
            choose(root, root.sites[pc], 1);
        }
    }

    private void choose(CompilationUnit caller, InstructionSite site, int level) {
        if (site.count < leastCount || site.callees == null) {
            return;
        }
        for (FunctionInfo callee : site.callees) {
            if (suits(callee, caller) || unrollsRecursion(callee, caller, site)) {
                budget -= callee.sites().length;
                tiering.numbered.add(callee);
                CompilationUnit inlined = new CompilationUnit(callee, caller, site.op == Op.TAIL_CALL);
                site.inlined = new ArrayList<>(site.inlined);
                site.inlined.add(inlined);
                for (int pc = 0; level < DEEPEST && pc < inlined.sites.length; pc++) {
                    choose(inlined, inlined.sites[pc], level + 1);
                }
            }
        }
    }

    /**
     * Gives up inlining at a unit's rarest calls, and at one at least, until no more than a share of its instructions are
     * left. This is for the compiler's thread.
     */
    public static void shrink(CompilationUnit root, double share) {
        int length = root.hotPath.length + inlinedLength(root.sites);
        int wanted = (int) (length * share);
        do {
            InstructionSite rarest = null;
            for (InstructionSite site : root.sites) {
                if (!site.inlined.isEmpty() && (rarest == null || site.count <= rarest.count)) {
                    rarest = site;
                }
            }
            if (rarest == null) {
                return;
            }
            length -= inlinedLength(rarest);
            rarest.inlined = List.of();
        } while (length > wanted);
    }

    private static int inlinedLength(InstructionSite... sites) {
        int length = 0;
        for (InstructionSite site : sites) {
            for (CompilationUnit callee : site.inlined) {
                length += callee.sites.length + inlinedLength(callee.sites);
            }
        }
        return length;
    }

    /** A short function is inlined in itself once, which saves the calls that end the recursion: most of them. */
    private boolean unrollsRecursion(FunctionInfo callee, CompilationUnit caller, InstructionSite site) {
        return callee == caller.info
                && caller.caller == null
                && caller.pc < 0
                && site.op == Op.CALL
                && isShort(callee, LONGEST / 2);
    }

    private boolean isShort(FunctionInfo callee, int longest) {
        if (callee.prototype.code().size() > Math.min(longest, budget)
                || callee.prototype.vararg()
                || callee.neverCompile
                || callee.hasBreakpoints) {
            return false;
        }
        for (InstructionSite site : callee.sites()) {
            // A loop outweighs the call.
            if (site.op == Op.LOOP) {
                return false;
            }
        }
        return true;
    }

    private boolean suits(FunctionInfo callee, CompilationUnit caller) {
        if (!isShort(callee, LONGEST)) {
            return false;
        }
        for (CompilationUnit outer = caller; outer != null; outer = outer.caller) {
            if (outer.info == callee) {
                return false;
            }
        }
        for (InstructionSite site : callee.sites()) {
            // Recursion is quicker through the function's own code.
            if (site.callees != null && site.callees.contains(callee)) {
                return false;
            }
        }
        return true;
    }
}
