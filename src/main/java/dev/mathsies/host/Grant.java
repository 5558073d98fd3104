package dev.mathsies.host;

/** Something that a sandbox lacks unless the host allows it. Each gives up part of isolation or of lockstep. */
public enum Grant {
    /** {@code os.clock}, {@code os.time} and {@code os.date} read the real clock and time zone. */
    CLOCK,
    /** {@code io}, {@code os.remove}, {@code os.rename} and {@code os.tmpname}, on any file that the game can reach. */
    FILES,
    /** {@code os.execute}, {@code os.getenv} and {@code os.exit}; with {@link #FILES}, also {@code io.popen}. */
    PROCESS,
    /** All of {@code debug} and {@code jit}. A script can use them to hide memory from its limit. */
    DEBUG,
    /** {@code luajava}, which reaches every class in the JVM, and {@code require} of a Java library by its class name. Not even a trusted mod has it unasked. */
    JAVA
}
