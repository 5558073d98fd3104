package dev.mathsies.internal.vm;

/** What a script's thread is busy with, for a profiler's thread to read. Ints, since storing one needs no barrier. */
public final class Activity {
    public static final int LUA = 0;
    public static final int LIBRARY = 1;
    public static final int COLLECTOR = 2;
    public static final int COMPILER = 3;

    private Activity() {}
}
