package dev.mathsies.host;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.lang.management.ManagementFactory;
import java.lang.management.MemoryMXBean;
import java.lang.management.MemoryPoolMXBean;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.junit.jupiter.api.Test;

/** Reloads a mod whose code gets compiled, in a JVM of its own so that nothing else moves the figures. */
public class ReloadTest {
    private static final int RELOADS = 10_000;
    private static final String SOURCE = """
            state = {ticks = 0}
            function tick(turns)
              for _ = 1, turns do state.ticks = state.ticks + one(0) end
              return state.ticks
            end
            """;

    @Test
    void tenThousandReloadsLeaveTheJvmAsItWas() throws Exception {
        String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
        Process process = new ProcessBuilder(
                        java,
                        "-Xmx64m",
                        "-XX:+UseSerialGC",
                        "-XX:TieredStopAtLevel=1",
                        "-cp",
                        System.getProperty("java.class.path"),
                        ReloadTest.class.getName())
                .redirectErrorStream(true)
                .start();
        String output = new String(process.getInputStream().readAllBytes(), UTF_8);
        assertEquals(0, process.waitFor(), output);
        List<long[]> rows = output.lines()
                .map(line -> Arrays.stream(line.split(" "))
                        .mapToLong(Long::parseLong)
                        .toArray())
                .toList();
        long[] early = rows.get(0);
        long[] late = rows.get(1);
        assertTrue(late[0] - early[0] < 500_000, "heap\n" + output);
        assertTrue(late[1] - early[1] < 500_000, "metaspace\n" + output);
        assertTrue(late[2] <= early[2], "threads\n" + output);
        assertTrue(late[3] - early[3] > RELOADS / 20, "compiled classes were unloaded\n" + output);
        assertEquals(RELOADS / 10 * (100 + 9), late[4]);
    }

    /** Prints heap, metaspace, threads, unloaded classes and the mod's count, after a tenth of the reloads and at the end. */
    public static void main(String[] args) {
        Mod mod = Mod.builder("m")
                .script(SOURCE)
                .function("one", DoubleUnaryOperator.class, x -> x + 1)
                .hotLoop(20)
                .load();
        ModFunction tick = mod.function("tick");
        for (int reload = 1; reload <= RELOADS; reload++) {
            mod.reload();
            int ticks = tick.call(reload % 10 == 0 ? 100 : 1).toint();
            if (reload == RELOADS / 10 || reload == RELOADS) {
                report(ticks);
            }
        }
    }

    private static void report(int ticks) {
        MemoryMXBean memory = ManagementFactory.getMemoryMXBean();
        memory.gc();
        memory.gc();
        long metaspace = 0;
        for (MemoryPoolMXBean pool : ManagementFactory.getMemoryPoolMXBeans()) {
            metaspace += pool.getName().equals("Metaspace") ? pool.getUsage().getUsed() : 0;
        }
        System.out.println(String.join(
                " ",
                Long.toString(memory.getHeapMemoryUsage().getUsed()),
                Long.toString(metaspace),
                Long.toString(ManagementFactory.getThreadMXBean().getThreadCount()),
                Long.toString(ManagementFactory.getClassLoadingMXBean().getUnloadedClassCount()),
                Integer.toString(ticks)));
    }
}
