package dev.mathsies.internal.snapshot;

import java.nio.ByteBuffer;

/**
 * Sums the values of an image. Strings count by their content, and other records by the order in which this walk meets
 * them, so the details of an image have no effect.
 */
public final class ImageChecksum {
    private static final long MULTIPLIER = 0x9E3779B97F4A7C15L;

    private ImageChecksum() {}

    public static long of(Image image) {
        // For a string its sum, and for any other record its place in the queue, from 1.
        long[] known = new long[image.size()];
        int[] queue = new int[image.size()];
        int queued = 1;
        known[0] = 1;
        long sum = 0;
        for (int next = 0; next < queued; next++) {
            sum = mix(sum, ~image.kindOf(queue[next]).code());
            for (EntryCursor entry = image.open(queue[next]); entry.next(); ) {
                int record = entry.reference();
                if (record >= 0 && known[record] == 0 && image.isString(record)) {
                    known[record] = sumOf(image.stringOf(record)) | Long.MIN_VALUE;
                } else if (record >= 0 && known[record] == 0) {
                    queue[queued++] = record;
                    known[record] = queued;
                }
                long content = record >= 0 ? known[record] : entry.canonical();
                sum = mix(mix(sum, entry.tag), entry.tag == EntryCursor.BYTES ? sumOf(entry.bytes()) : content);
            }
        }
        return sum;
    }

    private static long sumOf(ByteBuffer bytes) {
        long sum = mix(0, bytes.remaining());
        while (bytes.hasRemaining()) {
            sum = mix(sum, bytes.remaining() >= Long.BYTES ? bytes.getLong() : bytes.get());
        }
        return sum;
    }

    private static long mix(long sum, long word) {
        long mixed = (sum + word + 1) * MULTIPLIER;
        mixed = (mixed ^ mixed >>> 32) * 0xBF58476D1CE4E5B9L;
        return mixed ^ mixed >>> 29;
    }
}
