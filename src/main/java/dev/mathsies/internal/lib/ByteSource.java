package dev.mathsies.internal.lib;

/** A value that keeps its text in a {@link ByteBuilder}, and so cannot be written to that same builder. */
public interface ByteSource {
    /** Throws an error about the argument at this position if the builder is this value's own. */
    void refuseAsSourceFor(ByteBuilder out, int position);
}
