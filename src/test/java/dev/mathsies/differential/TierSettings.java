package dev.mathsies.differential;

import dev.mathsies.internal.vm.tiering.CompilerOptions;

/** A way to run a program. */
record TierSettings(boolean fuses, boolean compiles, int hotLoop, int longestRegion) {
    /** The plain meaning of a program, with which the other tiers are compared. */
    static final TierSettings STEPPED = new TierSettings(false, false, 0, 0);

    /** With no compiler to want samples, an instruction runs fused nearly always once it has run so often. */
    static TierSettings fusedAfter(int runs) {
        return new TierSettings(true, false, runs, 0);
    }

    static TierSettings compiledAfter(int runs) {
        return compiledInPieces(runs, CompilerOptions.DEFAULT_LONGEST_REGION);
    }

    static TierSettings compiledInPieces(int runs, int longestRegion) {
        return new TierSettings(true, true, runs, longestRegion);
    }

    void applyTo(CompilerOptions options) {
        options.fuses = fuses;
        options.enabled = compiles;
        options.hotLoop = hotLoop;
        options.longestRegion = longestRegion;
    }
}
