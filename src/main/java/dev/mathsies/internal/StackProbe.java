package dev.mathsies.internal;

/** Finds out whether the current thread has some stack left. Java has no way to ask, so this uses that much and sees. */
public final class StackProbe {
    private static final int VALUES_PER_FRAME = 16;

    private StackProbe() {}

    /**
     * True only if at least this much is left. It may want up to three times as much, because the JVM's frames are
     * larger than the values in them. It takes some microseconds for 100 KB.
     */
    public static boolean hasBytes(int bytes) {
        try {
            // The result is used so that HotSpot cannot drop the work.
            return descend(new double[VALUES_PER_FRAME], bytes / (VALUES_PER_FRAME * Double.BYTES)) == 0;
        } catch (StackOverflowError full) {
            return false;
        }
    }

    /** No compiler may reorder a sum of doubles, so each frame has to keep all sixteen across the call. */
    @SuppressWarnings("MultiVariableDeclaration")
    private static double descend(double[] v, int frames) {
        if (frames == 0) {
            return 0;
        }
        double a = v[0], b = v[1], c = v[2], d = v[3], e = v[4], f = v[5], g = v[6], h = v[7];
        double i = v[8], j = v[9], k = v[10], l = v[11], m = v[12], n = v[13], o = v[14], p = v[15];
        return descend(v, frames - 1) + a + b + c + d + e + f + g + h + i + j + k + l + m + n + o + p;
    }
}
