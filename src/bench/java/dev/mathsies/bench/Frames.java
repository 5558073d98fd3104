package dev.mathsies.bench;

import dev.mathsies.host.Mod;
import dev.mathsies.host.ModFunction;
import java.lang.management.GarbageCollectorMXBean;
import java.lang.management.ManagementFactory;
import java.lang.management.ThreadMXBean;
import java.util.concurrent.locks.LockSupport;

/**
 * Times the frames of a sandboxed mod at 60 Hz, from a cold JVM: {@code Frames [ENTITIES [FRAMES [off]]]}. The first
 * entity reaches its goal after half a second, in code that has never run, so the update is compiled twice. Nothing is
 * compiled in the second half of the run, whose worst frame therefore shows the machine's own noise.
 */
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
        ThreadMXBean threads = ManagementFactory.getThreadMXBean();
        double worstWithCollection = 0;
        double worstWhileWarming = 0;
        double worstWhenSettled = 0;
        double mostWork = 0;
        long start = System.nanoTime();
        for (int i = 0; i < millis.length; i++) {
            LockSupport.parkNanos(start + i * PERIOD_NANOS - System.nanoTime());
            long collections = collections();
            long worked = threads.getCurrentThreadCpuTime();
            millis[i] = Measure.millis(frame);
            if (i > 0) {
                mostWork = Math.max(mostWork, (threads.getCurrentThreadCpuTime() - worked) / 1e6);
                if (collections() > collections) {
                    worstWithCollection = Math.max(worstWithCollection, millis[i]);
                } else if (i < millis.length / 2) {
                    worstWhileWarming = Math.max(worstWhileWarming, millis[i]);
                } else {
                    worstWhenSettled = Math.max(worstWhenSettled, millis[i]);
                }
            }
        }
        Measure.print(
                "%,d entities, %,d frames, compiler %s: first %.1f ms, median %.2f, 99th percentile %.1f; after the first, "
                        + "most work %.1f, worst in the first half %.1f, in the second %.1f, with a pause by the JVM's collector %.1f",
                count,
                millis.length,
                args.length < 3 ? "on" : "off",
                millis[0],
                Measure.percentile(millis, 50),
                Measure.percentile(millis, 99),
                mostWork,
                worstWhileWarming,
                worstWhenSettled,
                worstWithCollection);
    }

    private static long collections() {
        long count = 0;
        for (GarbageCollectorMXBean collector : ManagementFactory.getGarbageCollectorMXBeans()) {
            count += collector.getCollectionCount();
        }
        return count;
    }
}
