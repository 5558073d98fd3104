package dev.mathsies.resty;

import org.bouncycastle.crypto.generators.SCrypt;
import org.jspecify.annotations.Nullable;

/** The parameters of scrypt, as RFC 7914 names them. Doubles, so that sizing up absurd ones cannot overflow. */
record Costs(double n, double r, double p) {
    static final Costs DEFAULT = new Costs(32768, 8, 1);
    static final long MOST_MEMORY = 256L << 20;
    static final long MOST_WORK = 5_000_000;

    /** The first and last stages, in units of n. */
    private static final int FIXED_WORK = 16;

    private static final int SALT_BYTES_PER_WORK = 64;
    private static final long LEAST_CALIBRATED_MEMORY = 1 << 20;
    private static final long MOST_CALIBRATED_CORES = 1 << 24;
    private static final long TIMING_NANOS = 20_000_000;

    boolean isValid() {
        return isWhole(n)
                && isWhole(r)
                && isWhole(p)
                && n >= 2
                && Long.bitCount((long) n) == 1
                && r * p < 0x1p30
                && Math.getExponent(n) < 16 * r;
    }

    private static boolean isWhole(double number) {
        return number >= 1 && number < 0x1p63 && number == Math.rint(number);
    }

    double memory() {
        return 128 * r * (n + p + 2);
    }

    /** In blocks mixed. The salt counts, since it is hashed again for each of the r * p. */
    double work(int saltBytes) {
        return r * p * (n + FIXED_WORK + (double) saltBytes / SALT_BYTES_PER_WORK);
    }

    /** Which cap these pass, if any. */
    @Nullable
    String excess(int saltBytes) {
        if (memory() > MOST_MEMORY) {
            return "scrypt may use at most " + (MOST_MEMORY >> 20) + " MB";
        }
        return work(saltBytes) > MOST_WORK ? "scrypt may do at most " + MOST_WORK + " units of work" : null;
    }

    byte[] derive(byte[] secret, byte[] salt, int keyBytes) {
        return SCrypt.generate(secret, salt, (int) n, (int) r, (int) p, keyBytes);
    }

    /** The costs that fill a budget of bytes and of Salsa20/8 cores, as far as the caps let them. */
    static Costs within(double bytes, double cores) {
        double memory = Math.max(LEAST_CALIBRATED_MEMORY, Math.min(bytes, MOST_MEMORY / 2.0));
        double work = Math.max(32768, Math.min(cores, MOST_CALIBRATED_CORES));
        if (work < memory / 32) {
            return new Costs((double) Long.highestOneBit((long) (work / 32)), 8, 1);
        }
        double n = (double) Long.highestOneBit((long) (memory / 1024));
        return new Costs(n, 8, Math.floor(work / (4 * n) / 8));
    }

    /** Measures this machine for a few hundredths of a second. */
    static double coresPerSecond() {
        Costs probe = new Costs(128, 1, 1);
        long start = System.nanoTime();
        long fastest = Long.MAX_VALUE;
        for (long before = start; before - start < TIMING_NANOS; ) {
            probe.derive(new byte[0], new byte[0], 16);
            long after = System.nanoTime();
            fastest = Math.min(fastest, Math.max(1, after - before));
            before = after;
        }
        return 512 * 1e9 / (double) fastest;
    }
}
