package dev.mathsies.bench;

import dev.mathsies.host.Mod;
import java.io.IOException;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.luaj.vm2.Globals;
import org.luaj.vm2.lib.jse.JsePlatform;

/** Prints stock LuaJ's time over ours to load and run 10,000 lines: as a JVM's first chunk, and again when it is warm. */
public final class Loading {
    private static final int FRESH_JVMS = 31;
    private static final int WARM_TURNS = 151;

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

    private Loading() {}

    public static void main(String[] args) throws IOException {
        if (args.length > 0) {
            String source = source(10_000);
            Globals globals = args[0].equals("stock")
                    ? JsePlatform.standardGlobals()
                    : Mod.builder("bench").trusted().load().globals();
            Peer.serve(() -> globals.load(source, "big").call());
            return;
        }
        double[] ratios = new double[FRESH_JVMS];
        for (int i = 0; i < ratios.length; i++) {
            ratios[i] = firstMillis("stock") / firstMillis("ours");
        }
        try (Peer stock = Peer.jvm(Loading.class, "stock");
                Peer ours = Peer.jvm(Loading.class, "ours")) {
            Measure.print(
                    "10,000 lines, stock LuaJ's time over ours: %.2f the first time, %.2f when warm",
                    Measure.percentile(ratios, 50), stock.warmTimeOver(ours, WARM_TURNS));
        }
    }

    private static double firstMillis(String engine) throws IOException {
        try (Peer fresh = Peer.jvm(Loading.class, engine)) {
            return fresh.millis();
        }
    }

    static String source(int lines) {
        return IntStream.range(0, lines / 10)
                .mapToObj(i -> FUNCTION.replace("#", Integer.toString(i)))
                .collect(Collectors.joining());
    }
}
