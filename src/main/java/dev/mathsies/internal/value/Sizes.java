package dev.mathsies.internal.value;

/**
 * The sizes in bytes that a memory limit counts. They are close to those of a 64-bit HotSpot, but are fixed, so that a
 * limit is reached at the same point on every JVM.
 */
public final class Sizes {
    public static final int TABLE = 72;
    public static final int NUMBER = 24;
    public static final int STRING = 48;
    public static final int CLOSURE = 48;
    public static final int UPVALUE = 28;
    public static final int MATRIX = 168;
    public static final int FRAME = 56;
    public static final int REFERENCE = 4;

    /** What a new array item or slot is charged: itself, and a share for the number or vector that it may get. */
    public static final int ITEM = 24;

    /** A key of a private shape. */
    public static final int KEY = 20;

    private Sizes() {}
}
