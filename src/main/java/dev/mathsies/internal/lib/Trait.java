package dev.mathsies.internal.lib;

import dev.mathsies.internal.vm.Builtin;

/**
 * What a {@link Declaration} can say about a library function.
 *
 * <p>Each function is either {@link #SANDBOXED} or names the grants that it needs, and a sandbox has it only with all of
 * those. No sandbox has a function that says neither.
 */
public enum Trait {
    /** Every sandbox has it. It reaches nothing outside the state, and there it gives the same results on every machine. */
    SANDBOXED,
    /** A sandbox has it only with {@code Grant.FILES}. */
    NEEDS_FILES,
    /** A sandbox has it only with {@code Grant.PROCESS}. */
    NEEDS_PROCESS,
    /** A sandbox has it only with {@code Grant.DEBUG}. */
    NEEDS_DEBUG,

    /** Its callers' frames are moved to the heap before each call: see {@link Builtin#needsFrames}. */
    NEEDS_FRAMES,

    /** It has direct methods, which compiled code calls without an array of arguments: see {@link LibraryFunction}. */
    DIRECT,
    /**
     * Its direct methods never read or charge the meter, and change no table. A compiled loop that calls only such
     * methods can pay for many iterations at once. It is always safe to leave this out.
     */
    UNMETERED,
    /** The interpreter may make a call of it twice, and takes a short cut to it: see {@link Builtin#isPure}. */
    PURE,

    /** The {@code int} parameters of its direct methods take any number, modulo 2^32. */
    WRAPS_INTS;

    /** A set of traits, as the bits of an int. */
    public static int setOf(Trait... traits) {
        int set = 0;
        for (Trait trait : traits) {
            set |= trait.bit();
        }
        return set;
    }

    public boolean isIn(int set) {
        return (set & bit()) != 0;
    }

    @SuppressWarnings("EnumOrdinal") // The bits are never stored.
    private int bit() {
        return 1 << ordinal();
    }
}
