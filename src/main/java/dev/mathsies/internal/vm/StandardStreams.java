package dev.mathsies.internal.vm;

import java.io.InputStream;
import java.io.OutputStream;

/** Where {@code print} and {@code io} read and write. Whoever makes the state may replace them at any time. */
public final class StandardStreams {
    public InputStream in = System.in;
    public OutputStream out = System.out;
    public OutputStream err = System.err;

    StandardStreams() {}
}
