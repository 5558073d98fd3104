package dev.mathsies.bench;

import dev.mathsies.host.Mod;
import dev.mathsies.host.ModFunction;
import java.util.Arrays;
import java.util.concurrent.locks.LockSupport;

/** Times the frames of a sandboxed mod at 60 Hz, from a cold JVM: {@code Frames [ENTITIES [FRAMES [off]]]}. */
public final class Frames {
    private static final long PERIOD_NANOS = 1_000_000_000 / 60;
    private static final String SCRIPT = """
            local vec3 = require "mathsies.vec3"
            local entities = {}
            for i = 1, count do
              entities[i] = {position = vec3(i % 50, i % 7, i % 31), velocity = vec3(), goal = vec3(25, 3, 15)}
            end

            function update(id, dt)
              local entity = entities[id]
              local offset = entity.goal - entity.position
              if #offset < 1 then
                entity.goal = vec3(math.random(50), math.random(7), math.random(31))
              else
                entity.velocity = entity.velocity * 0.98 + vec3.normalise(offset) * (20 * dt)
              end
              entity.position = entity.position + entity.velocity * dt
            end
            """;

    private Frames() {}

    public static void main(String[] args) {
        int count = args.length > 0 ? Integer.parseInt(args[0]) : 1000;
        double[] millis = new double[args.length > 1 ? Integer.parseInt(args[1]) : 1200];
        ModFunction update = Mod.builder("frames")
                .script(SCRIPT)
                .global("count", count)
                .compiler(args.length < 3)
                .load()
                .function("update");
        Runnable frame = () -> {
            for (int id = 1; id <= count; id++) {
                update.call(id, 1 / 60.0);
            }
        };
        long start = System.nanoTime();
        for (int i = 0; i < millis.length; i++) {
            LockSupport.parkNanos(start + i * PERIOD_NANOS - System.nanoTime());
            millis[i] = Measure.millis(frame);
        }
        Measure.print(
                "%,d entities, %,d frames: first %.2f ms, median %.3f ms, 99th percentile %.2f ms, worst after the first %.2f ms",
                count,
                millis.length,
                millis[0],
                Measure.percentile(millis, 50),
                Measure.percentile(millis, 99),
                Measure.percentile(Arrays.copyOfRange(millis, 1, millis.length), 100));
    }
}
