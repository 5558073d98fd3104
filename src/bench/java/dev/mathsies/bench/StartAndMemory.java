package dev.mathsies.bench;

import dev.mathsies.host.Mod;
import dev.mathsies.host.ModBuilder;
import dev.mathsies.host.ModFunction;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.luaj.vm2.Globals;
import org.luaj.vm2.lib.jse.JsePlatform;

/** Prints what loading, a state, a coroutine and a vector cost, and how cost grows with size. */
public final class StartAndMemory {
    private static final ModBuilder TRUSTED = Mod.builder("bench").trusted();

    /** Ten lines. */
    private static final String FUNCTION = """
            function step#(entity, dt)
              local speed = entity.speed * dt + #
              if entity.health < 10 and speed > 0.5 then
                entity.state = "fleeing " .. entity.name
              end
              for i = 1, 3 do
                entity.trail[i] = {x = entity.x + speed, y = math.max(entity.y, i)}
              end
              return speed
            end
            """;

    private static final String ENTITIES = """
            local vec3, all = require "mathsies.vec3", {}
            for i = 1, ... do all[i] = {position = vec3(i, 0, 0), velocity = vec3(0, 1, 0)} end
            for _ = 1, 20 do
              for _, entity in ipairs(all) do entity.position = entity.position + entity.velocity * 0.1 end
            end
            """;

    private static final String KEYS = """
            local t = {}
            for i = 1, ... do t["key" .. i] = i end
            for key in pairs(t) do t[key] = nil end
            """;

    /** The same keys dealt among ten tables, which fill as much of the processor's cache as one large one does. */
    private static final String DEALT_KEYS = """
            local tables = {{}, {}, {}, {}, {}, {}, {}, {}, {}, {}}
            for i = 1, ... do tables[i % 10 + 1]["key" .. i] = i end
            for _, t in ipairs(tables) do
              for key in pairs(t) do t[key] = nil end
            end
            """;

    private StartAndMemory() {}

    public static void main(String[] args) {
        String source = source(10_000);
        Globals ours = TRUSTED.load().globals();
        Globals stock = JsePlatform.standardGlobals();
        Measure.print(
                "10,000 lines, first load: %.1f ms, stock LuaJ %.1f ms",
                Measure.millis(() -> ours.load(source, "big").call()),
                Measure.millis(() -> stock.load(source, "big").call()));
        Measure.print(
                "10,000 lines, warm: %.1f ms, stock LuaJ %.1f ms",
                Measure.warmMillis(30, () -> ours.load(source, "big").call()),
                Measure.warmMillis(30, () -> stock.load(source, "big").call()));

        newState("trusted", TRUSTED);
        newState("sandboxed", Mod.builder("bench"));
        holds(
                "100,000 suspended coroutines",
                "for i = 1, 1e5 do t[i] = coroutine.create(function(n) coroutine.yield(n) end) coroutine.resume(t[i], i) end");
        holds("a million vec3s", "local vec3 = require 'mathsies.vec3' for i = 1, 1e6 do t[i] = vec3(i, i, i) end");

        scales("entities", 10_000, size -> running(ENTITIES, size));
        for (int keys : new int[] {2_000, 20_000}) {
            scales("keys", keys, size -> running(KEYS, size));
            scales("keys in Java's LinkedHashMap", keys, size -> () -> fillAndEmpty(size));
        }
        Measure.print(
                "200,000 keys in one table: %.1f ms; in ten: %.1f ms",
                Measure.warmMillis(11, running(KEYS, 200_000)), Measure.warmMillis(11, running(DEALT_KEYS, 200_000)));
        scales("lines", 10_000, size -> {
            String text = source(size);
            return () -> ours.load(text, "big").call();
        });
    }

    private static void fillAndEmpty(int keys) {
        Map<String, Double> map = new LinkedHashMap<>();
        for (int i = 1; i <= keys; i++) {
            map.put("key" + i, (double) i);
        }
        List.copyOf(map.keySet()).forEach(map::remove);
    }

    private static String source(int lines) {
        return IntStream.range(0, lines / 10)
                .mapToObj(i -> FUNCTION.replace("#", Integer.toString(i)))
                .collect(Collectors.joining());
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

    private static Runnable running(String script, int size) {
        ModFunction function = TRUSTED.load().compile(script, "scaling");
        return () -> function.call(size);
    }

    private static void scales(String what, int size, IntFunction<Runnable> work) {
        Runnable few = work.apply(size);
        Runnable many = work.apply(10 * size);
        long warmUntil = System.nanoTime() + 2_000_000_000;
        while (System.nanoTime() < warmUntil) {
            few.run();
            many.run();
        }
        double[] smalls = new double[15];
        double[] larges = new double[smalls.length];
        for (int i = 0; i < smalls.length; i++) {
            smalls[i] = Measure.warmMillis(3, few);
            larges[i] = Measure.millis(many);
        }
        double small = Measure.percentile(smalls, 50);
        double large = Measure.percentile(larges, 50);
        Measure.print("%,d %s: %.1f ms; ten times as many: %.1f ms (x%.1f)", size, what, small, large, large / small);
    }
}
