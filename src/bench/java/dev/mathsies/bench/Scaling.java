package dev.mathsies.bench;

import dev.mathsies.host.Mod;
import dev.mathsies.host.ModFunction;
import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * Prints how the time grows for ten times the entities, keys or source. Every turn handles as many items in all, in
 * small jobs or in large, so that each size pays its share of the JVM's collections.
 */
public final class Scaling {
    private static final int TURNS = 9;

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

    private Scaling() {}

    public static void main(String[] args) throws IOException {
        if (args.length > 0) {
            serve(args[0], Integer.parseInt(args[1]), Integer.parseInt(args[2]));
            return;
        }
        compare("entities", 500_000, 1_000, 10_000);
        compare("lines", 1_000_000, 1_000, 10_000);
        compare("keys", 2_000_000, 2_000, 20_000, 200_000);
        compare("LinkedHashMap", 2_000_000, 2_000, 20_000, 200_000);
    }

    private static void compare(String what, int itemsPerTurn, int... sizes) throws IOException {
        for (int size : sizes) {
            try (Jvm large = new Jvm(Scaling.class, what, "" + 10 * size, "" + itemsPerTurn);
                    Jvm small = new Jvm(Scaling.class, what, "" + size, "" + itemsPerTurn)) {
                Measure.print(
                        "%s, ten times %,d: %.1f times as long", what, size, 10 * large.warmTimeOver(small, TURNS));
            }
        }
    }

    private static void serve(String what, int size, int itemsPerTurn) throws IOException {
        Runnable job = job(what, size);
        Jvm.serve(() -> {
            for (int done = 0; done < itemsPerTurn; done += size) {
                job.run();
            }
        });
    }

    private static Runnable job(String what, int size) {
        Mod mod = Mod.builder("bench").trusted().load();
        if (what.equals("lines")) {
            String source = Loading.source(size);
            return () -> mod.globals().load(source, "big").call();
        }
        if (what.equals("LinkedHashMap")) {
            return () -> fillAndEmpty(size);
        }
        ModFunction function = mod.compile(what.equals("keys") ? KEYS : ENTITIES, what);
        return () -> function.call(size);
    }

    private static void fillAndEmpty(int keys) {
        Map<String, Double> map = new LinkedHashMap<>();
        for (int i = 1; i <= keys; i++) {
            map.put("key" + i, (double) i);
        }
        List.copyOf(map.keySet()).forEach(map::remove);
    }
}
