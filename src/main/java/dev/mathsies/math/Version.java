package dev.mathsies.math;

/** A version of Mathsies. They differ only in {@link Mat4}'s inverse and projections. */
public enum Version {
    /** As {@link #V11}, but the projections map depth differently. */
    V10(10),
    /** The same results as {@link #V12}. */
    V11(11),
    /** The newest published release. Its {@code inverse} is the adjugate. */
    V12(12),
    /** The default. Its {@code inverse} is the true inverse. */
    V13(13);

    private final int number;

    Version(int number) {
        this.number = number;
    }

    /** The version with this number, from 10 to 13. */
    public static Version of(int number) {
        for (Version version : values()) {
            if (version.number() == number) {
                return version;
            }
        }
        throw new IllegalArgumentException("no Mathsies version " + number + " (there are 10 to 13)");
    }

    public int number() {
        return number;
    }
}
