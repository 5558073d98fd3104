package dev.mathsies.bench;

import dev.mathsies.host.Mod;
import dev.mathsies.host.ModBuilder;
import java.util.stream.IntStream;

/** Prints what a state, a coroutine and a vector cost. */
public final class StartAndMemory {
    private static final ModBuilder TRUSTED = Mod.builder("bench").trusted();

    private StartAndMemory() {}

    public static void main(String[] args) {
        newState("trusted", TRUSTED);
        newState("sandboxed", Mod.builder("bench"));
        holds(
                "100,000 suspended coroutines",
                "for i = 1, 1e5 do t[i] = coroutine.create(function(n) coroutine.yield(n) end) coroutine.resume(t[i], i) end");
        holds("a million vec3s", "local vec3 = require 'mathsies.vec3' for i = 1, 1e6 do t[i] = vec3(i, i, i) end");
    }

    private static void newState(String kind, ModBuilder builder) {
        double millis = Measure.warmMillis(2000, builder::load);
        long bytes = Measure.retainedBytes(
                () -> IntStream.range(0, 500).mapToObj(i -> builder.load()).toList());
        Measure.print("a new %s state: %.3f ms, %.0f KB", kind, millis, bytes / 500e3);
    }

    private static void holds(String what, String script) {
        Mod mod = TRUSTED.load();
        Measure.print(
                "%s: %.1f MB",
                what, Measure.retainedBytes(() -> mod.run("local t = {} " + script + " return t")) / 1e6);
    }
}
