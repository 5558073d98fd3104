package dev.mathsies.internal.lib.string;

/** Numbered sets of bytes, as 256-bit maps in one array, with the classes of Lua patterns in the C locale. */
final class ByteSets {
    private static final int WORDS = 4;

    // Bytes 0 to 63.
    private static final long CONTROLS = 0xffff_ffffL;
    private static final long SPACES = (0x1fL << '\t') | (1L << ' ');
    private static final long DIGITS = 0x3ffL << '0';
    private static final long LOW_GRAPHICS = -1L << '!';
    // Bytes 64 to 127.
    private static final long UPPERS = 0x3ff_ffffL << ('A' - 64);
    private static final long LOWERS = UPPERS << ('a' - 'A');
    private static final long LETTERS = UPPERS | LOWERS;
    private static final long HEX_LETTERS = (0x3fL << ('A' - 64)) | (0x3fL << ('a' - 64));
    private static final long DELETE = 1L << 63;

    private final long[] words;

    ByteSets(int count) {
        words = new long[count * WORDS];
    }

    boolean contains(int set, byte c) {
        return (words[set * WORDS + ((c & 0xff) >> 6)] & (1L << c)) != 0;
    }

    /** The first position from {@code from} whose byte is outside the set, or {@code to}. */
    int span(int set, byte[] text, int from, int to) {
        int at = from;
        while (at < to && contains(set, text[at])) {
            at++;
        }
        return at;
    }

    /** The first position from {@code from} whose byte is in the set, or {@code to}. */
    int seek(int set, byte[] text, int from, int to) {
        int at = from;
        while (at < to && !contains(set, text[at])) {
            at++;
        }
        return at;
    }

    /** {@link #span} that also stops at a byte of a second set. */
    int spanUpTo(int set, int stops, byte[] text, int from, int to) {
        int at = from;
        while (at < to && contains(set, text[at]) && !contains(stops, text[at])) {
            at++;
        }
        return at;
    }

    /** The one byte of a set, or -1 if it has none or several. */
    int onlyMember(int set) {
        int count = 0;
        int member = -1;
        for (int i = 0; i < WORDS; i++) {
            long word = words[set * WORDS + i];
            count += Long.bitCount(word);
            member = word == 0 ? member : i * Long.SIZE + Long.numberOfTrailingZeros(word);
        }
        return count == 1 ? member : -1;
    }

    boolean disjoint(int first, int second) {
        long shared = 0;
        for (int i = 0; i < WORDS; i++) {
            shared |= words[first * WORDS + i] & words[second * WORDS + i];
        }
        return shared == 0;
    }

    void copy(int from, int to) {
        System.arraycopy(words, from * WORDS, words, to * WORDS, WORDS);
    }

    void addAll(int set, int other) {
        for (int i = 0; i < WORDS; i++) {
            words[set * WORDS + i] |= words[other * WORDS + i];
        }
    }

    boolean isEmpty(int set) {
        return disjoint(set, set);
    }

    void invert(int set) {
        for (int i = 0; i < WORDS; i++) {
            words[set * WORDS + i] ^= -1L;
        }
    }

    void add(int set, int c) {
        words[set * WORDS + (c >> 6)] |= 1L << c;
    }

    void addRange(int set, int first, int last) {
        for (int word = first >> 6; word <= last >> 6; word++) {
            long fromFirst = word == first >> 6 ? -1L << first : -1L;
            long toLast = word == last >> 6 ? -1L >>> (63 - (last & 63)) : -1L;
            words[set * WORDS + word] |= fromFirst & toLast;
        }
    }

    /** Adds what {@code %c} stands for: a class, the complement of one, or the byte itself. */
    void addEscape(int set, int c) {
        boolean complement = c >= 'A' && c <= 'Z';
        switch (complement ? c | 0x20 : c) {
            case 'a' -> addClass(set, 0, LETTERS, complement);
            case 'c' -> addClass(set, CONTROLS, DELETE, complement);
            case 'd' -> addClass(set, DIGITS, 0, complement);
            case 'g' -> addClass(set, LOW_GRAPHICS, ~DELETE, complement);
            case 'l' -> addClass(set, 0, LOWERS, complement);
            case 'p' -> addClass(set, LOW_GRAPHICS & ~DIGITS, ~(LETTERS | DELETE), complement);
            case 's' -> addClass(set, SPACES, 0, complement);
            case 'u' -> addClass(set, 0, UPPERS, complement);
            case 'w' -> addClass(set, DIGITS, LETTERS, complement);
            case 'x' -> addClass(set, DIGITS, HEX_LETTERS, complement);
            case 'z' -> addClass(set, 1, 0, complement);
            default -> addRange(set, c, c);
        }
    }

    private void addClass(int set, long low, long high, boolean complement) {
        long flip = complement ? -1L : 0;
        words[set * WORDS] |= low ^ flip;
        words[set * WORDS + 1] |= high ^ flip;
        words[set * WORDS + 2] |= flip;
        words[set * WORDS + 3] |= flip;
    }
}
