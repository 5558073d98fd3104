package dev.mathsies.internal.vm.tiering;

import dev.mathsies.internal.code.Op;
import dev.mathsies.internal.vm.FunctionInfo;
import dev.mathsies.internal.vm.interpreter.InstructionSite;
import java.util.ArrayList;

/** Chooses the calls of a unit that are to be compiled in line, and gives each a {@link CompilationUnit} of its own. */
final class InliningPolicy {
    private static final int LONGEST = 64;
    private static final int DEEPEST = 3;

    private final TieringPolicy tiering;

    /** Instructions that may still be taken in. */
    private int budget = 200;

    InliningPolicy(TieringPolicy tiering) {
        this.tiering = tiering;
    }

    void choose(CompilationUnit root) {
        boolean loop = root.isLoop();
        choose(root, loop ? root.pc : 0, loop ? root.sites[root.pc].d : root.sites.length, 1);
    }

    private void choose(CompilationUnit caller, int start, int end, int level) {
        for (int pc = start; pc < end; pc++) {
            InstructionSite site = caller.sites[pc];
            if (site.calls < tiering.options.hotLoop / 8 || site.callees == null) {
                continue;
            }
            for (FunctionInfo callee : site.callees) {
                if (suits(callee, caller) || unrollsRecursion(callee, caller, site)) {
                    budget -= callee.sites().length;
                    tiering.number(callee);
                    CompilationUnit inlined = new CompilationUnit(callee, caller, site.op == Op.TAIL_CALL);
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
                || callee.neverCompile) {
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
