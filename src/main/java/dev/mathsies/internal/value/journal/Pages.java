package dev.mathsies.internal.value.journal;

import java.lang.reflect.Array;
import java.util.Arrays;

/**
 * Logs a large object a piece at a time, so that one write does not cost its whole size. The pieces are its header,
 * and the pages of up to {@link #PARTS} arrays. Each piece has a stamp here.
 */
public final class Pages {
    public static final int PARTS = 4;

    private static final int ELEMENT_BITS = 6;
    private static final int BYTE_BITS = 9;

    private final Journal journal;

    /** The header's stamp is the only one of the last part. */
    private final int[][] stamps = new int[PARTS + 1][0];

    /** The epoch in which the whole object was made or last logged. */
    public int wholeStamp;

    private int writesEpoch;
    private int writes;

    public Pages(Journal journal) {
        this.journal = journal;
    }

    /** Counts a write, and gives how many this epoch has had. */
    public int countWrite() {
        writes = writesEpoch == journal.epoch ? writes + 1 : 1;
        writesEpoch = journal.epoch;
        return writes;
    }

    /** Comes before a change to the object's own fields, which the checkpoint covers. */
    public void beforeHeader(Rewindable header) {
        if (stampOf(PARTS, 0) < journal.epoch) {
            journal.add(new Piece(PARTS, 0) {
                private Runnable other = header.checkpoint();

                @Override
                void swapContents() {
                    Runnable present = header.checkpoint();
                    other.run();
                    other = present;
                }
            });
        }
    }

    /** Comes before a change to an array's elements from one index up to another. Those outside it are ignored. */
    public void beforeElements(int part, Object array, int from, int to) {
        int bits = array instanceof byte[] ? BYTE_BITS : ELEMENT_BITS;
        int length = Array.getLength(array);
        int end = Math.min(to, length);
        for (int page = Math.max(0, from) >> bits; from < end && page <= (end - 1) >> bits; page++) {
            if (stampOf(part, page) < journal.epoch) {
                int start = page << bits;
                journal.add(new SavedPage(part, page, array, start, Math.min(1 << bits, length - start)));
            }
        }
    }

    private int stampOf(int part, int page) {
        return page < stamps[part].length ? Math.max(wholeStamp, stamps[part][page]) : wholeStamp;
    }

    private abstract class Piece extends Change {
        private final int part;
        private final int page;
        private int stamp;

        Piece(int part, int page) {
            super(stampOf(part, page));
            this.part = part;
            this.page = page;
            if (page >= stamps[part].length) {
                stamps[part] = Arrays.copyOf(stamps[part], Math.max(page + 1, 2 * stamps[part].length));
            }
            stamp = stamps[part][page];
            stamps[part][page] = journal.epoch;
        }

        abstract void swapContents();

        @Override
        protected final void swap() {
            int present = stamps[part][page];
            stamps[part][page] = stamp;
            stamp = present;
            swapContents();
        }
    }

    private final class SavedPage extends Piece {
        private final Object array;
        private final int start;
        private final int length;
        private Object other;

        SavedPage(int part, int page, Object array, int start, int length) {
            super(part, page);
            this.array = array;
            this.start = start;
            this.length = length;
            other = copy();
        }

        private Object copy() {
            Object copy = Array.newInstance(array.getClass().getComponentType(), length);
            System.arraycopy(array, start, copy, 0, length);
            return copy;
        }

        @Override
        void swapContents() {
            Object present = copy();
            System.arraycopy(other, 0, array, start, length);
            other = present;
        }
    }
}
